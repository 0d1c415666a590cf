/* Accounts for the messages that belong to no watched frame. */
#include "host.h"

/* A device that sends random ids must not fill the memory, or the screen. */
#define MOST_KEPT 4096u
#define MOST_SHOWN 32u
#define WHOLE_EXTENDED_ID 0x1FFFFFFFu
#define SOURCE_BITS 0xFFu

typedef struct {
    restbus_bus_t bus;
    uint32_t id;
    bool is_extended;
    bool is_remote;
    const char *name; /* NULL if the file lacks it. */
    bool is_stray;    /* Else it is one of the file's frames that are neither played nor watched. */
    uint64_t count;
} sighting_t;

/* In the order of their keys. */
static sighting_t sightings[MOST_KEPT];
static size_t kept;
static uint64_t totals[RESTBUS_BUS_COUNT][2];
static sighting_t latest_stray;
static uint64_t latest_arrival;

static uint64_t key_of(const sighting_t *seen)
{
    return (uint64_t)seen->bus << 34 | (uint64_t)seen->is_extended << 33 | (uint64_t)seen->id << 1 | seen->is_remote;
}

static const char *name_if_played(const sighting_t *seen)
{
    for (const restbus_frame_info_t *info = restbus_frames; info < restbus_frames + RESTBUS_FRAME_COUNT; info++) {
        if (info->is_played && info->bus == seen->bus && info->id == seen->id &&
            info->is_extended == seen->is_extended) {
            return info->name;
        }
    }
    return NULL;
}

/* Of several J1939 frames, the one that states most of its addresses. */
static const listed_id_t *find_listed(const sighting_t *seen, bool takes_any_source)
{
    const listed_id_t *best = NULL;
    for (const listed_id_t *listed = listed_ids; listed->name != NULL; listed++) {
        const bool is_j1939 = listed->is_extended && listed->mask != WHOLE_EXTENDED_ID;
        const uint32_t mask = takes_any_source && is_j1939 ? listed->mask & ~SOURCE_BITS : listed->mask;
        if (listed->bus == seen->bus && listed->is_extended == seen->is_extended &&
            ((seen->id ^ listed->key) & mask) == 0u && (best == NULL || listed->mask > best->mask)) {
            best = listed;
        }
    }
    return best;
}

static void identify(sighting_t *seen)
{
    seen->is_stray = true;
    seen->name = name_if_played(seen);
    if (seen->name == NULL) {
        const listed_id_t *listed = find_listed(seen, false);
        seen->is_stray = listed == NULL || listed->is_simulated || seen->is_remote;
        listed = listed != NULL ? listed : find_listed(seen, true);
        seen->name = listed != NULL ? listed->name : NULL;
    }
}

/* Gives its entry, or the sighting itself if there is no room for one. */
static sighting_t *keep(sighting_t *seen)
{
    size_t place = 0;
    for (size_t end = kept; place < end;) {
        const size_t middle = (place + end) / 2u;
        if (key_of(&sightings[middle]) < key_of(seen)) {
            place = middle + 1u;
        } else {
            end = middle;
        }
    }
    if (place == kept || key_of(&sightings[place]) != key_of(seen)) {
        identify(seen);
        if (kept == MOST_KEPT) {
            return seen;
        }
        memmove(&sightings[place + 1u], &sightings[place], (kept++ - place) * sizeof *sightings);
        sightings[place] = *seen;
    }
    return &sightings[place];
}

void take_other(const restbus_message_t *head, bool is_remote, uint64_t arrival)
{
    sighting_t seen = { .bus = head->bus, .id = head->id, .is_extended = head->is_extended, .is_remote = is_remote };
    sighting_t *entry = keep(&seen);
    entry->count++;
    totals[entry->bus][entry->is_stray]++;
    if (entry->is_stray) {
        latest_stray = *entry;
        latest_arrival = arrival;
    }
}

uint64_t count_strays(void)
{
    uint64_t count = 0;
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        count += totals[bus][true];
    }
    return count;
}

uint64_t time_of_latest_stray(void)
{
    return latest_arrival;
}

static void print_sighting(FILE *stream, const sighting_t *seen)
{
    fprintf(stream, "0x%0*" PRIX32 "%s%s%s", seen->is_extended ? 8 : 3, seen->id, seen->name != NULL ? " " : "",
            seen->name != NULL ? seen->name : "", seen->is_remote ? " remote" : "");
}

void print_latest_stray(FILE *stream)
{
    fputs("the stray ", stream);
    print_sighting(stream, &latest_stray);
    fprintf(stream, " on %s", restbus_buses[latest_stray.bus].name);
}

static int compare_by_count(const void *a, const void *b)
{
    const sighting_t *first = a;
    const sighting_t *second = b;
    if (first->count != second->count) {
        return first->count > second->count ? -1 : 1;
    }
    return (key_of(first) > key_of(second)) - (key_of(first) < key_of(second));
}

/* The most frequent come first. */
static void print_list(restbus_bus_t bus, bool is_stray, const char *heading)
{
    static sighting_t own[MOST_KEPT];
    size_t count = 0;
    uint64_t rest = totals[bus][is_stray];
    if (rest == 0u) {
        return;
    }
    for (size_t i = 0; i < kept; i++) {
        if (sightings[i].bus == bus && sightings[i].is_stray == is_stray) {
            own[count++] = sightings[i];
        }
    }
    qsort(own, count, sizeof *own, compare_by_count);
    fprintf(stderr, "  %s: %s: ", restbus_buses[bus].name, heading);
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++) {
        rest -= own[i].count;
        print_sighting(stderr, &own[i]);
        fprintf(stderr, " (%" PRIu64 ")%s", own[i].count, rest > 0u ? ", " : "\n");
    }
    if (rest > 0u) {
        fprintf(stderr, "other ids (%" PRIu64 ")\n", rest);
    }
}

void print_others(restbus_bus_t bus)
{
    print_list(bus, true, "strays");
    print_list(bus, false, "neither played nor watched");
}
