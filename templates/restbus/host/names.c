/* Finds frames and signals by name: BUS.FRAME.SIGNAL, of which the first parts may be left out. */
#include "scenario.h"

#include <ctype.h>

#define NAME_ROOM 512

typedef struct {
    const char *noun;
    int count;
    const char *(*own_name)(int index);
    /* Writes the last `parts` parts of the name. */
    void (*spell)(char *name, int index, int parts);
    int parts;
    int *sorted; /* By their own names, so that a long scenario loads quickly. */
} catalogue_t;

static const char *frame_name(int frame)
{
    return restbus_frames[frame].name;
}

static const char *signal_name(int signal)
{
    return signal_texts[signal].name;
}

static bool share_frame(int a, int b)
{
    return restbus_signals[a].frame == restbus_signals[b].frame;
}

static void spell_frame(char *name, int frame, int parts)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    snprintf(name, NAME_ROOM, "%s%s%s", parts > 1 ? restbus_buses[info->bus].name : "", parts > 1 ? "." : "",
             info->name);
}

static void spell_signal(char *name, int signal, int parts)
{
    name[0] = '\0';
    if (parts > 1) {
        spell_frame(name, (int)restbus_signals[signal].frame, parts - 1);
    }
    const size_t length = strlen(name);
    snprintf(name + length, NAME_ROOM - length, "%s%s", parts > 1 ? "." : "", signal_texts[signal].name);
}

/* The number of edits from one text to the other, ignoring letter case. */
static size_t distance(const char *name, const char *other)
{
    size_t row[NAME_ROOM];
    const size_t length = strlen(name);
    for (size_t i = 0; i <= length; i++) {
        row[i] = i;
    }
    for (; *other != '\0'; other++) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i <= length; i++) {
            const size_t swap =
                diagonal + (tolower((unsigned char)name[i - 1u]) != tolower((unsigned char)*other) ? 1u : 0u);
            const size_t gap = (row[i] < row[i - 1u] ? row[i] : row[i - 1u]) + 1u;
            diagonal = row[i];
            row[i] = swap < gap ? swap : gap;
        }
    }
    return row[length];
}

typedef struct {
    const char *word;
    size_t least_edits;
    char text[NAME_ROOM + 32]; /* Empty while no name is near. */
} hint_t;

static hint_t hint_for(const char *word)
{
    return (hint_t){ word, 2u + strlen(word) / 4u, "" };
}

static void consider(hint_t *hint, const char *name)
{
    const size_t edits = strlen(name) < NAME_ROOM ? distance(name, hint->word) : SIZE_MAX;
    if (edits < hint->least_edits) {
        hint->least_edits = edits;
        snprintf(hint->text, sizeof hint->text, "; did you mean '%s'?", name);
    }
}

static bool refuse_unknown(const line_t *line, const catalogue_t *catalogue)
{
    char name[NAME_ROOM];
    hint_t hint = hint_for(line->word);
    for (int index = 0; index < catalogue->count; index++) {
        for (int parts = 1; parts <= catalogue->parts; parts++) {
            catalogue->spell(name, index, parts);
            consider(&hint, name);
        }
    }
    return refuse(line, "no %s '%s' is played or watched%s", catalogue->noun, line->word,
                  hint.text[0] != '\0' ? hint.text : "; 'statistics' lists the frames");
}

static const catalogue_t *being_sorted;

static int compare_entries(const void *a, const void *b)
{
    const int first = *(const int *)a;
    const int second = *(const int *)b;
    const int order = strcmp(being_sorted->own_name(first), being_sorted->own_name(second));
    return order != 0 ? order : first - second;
}

/* The first place in the sorted catalogue whose name is not before this one. */
static int place_of(catalogue_t *catalogue, const char *name)
{
    int low = 0;
    if (catalogue->sorted == NULL) {
        catalogue->sorted = resize(NULL, ((size_t)catalogue->count + 1u) * sizeof *catalogue->sorted);
        for (int index = 0; index < catalogue->count; index++) {
            catalogue->sorted[index] = index;
        }
        being_sorted = catalogue;
        qsort(catalogue->sorted, (size_t)catalogue->count, sizeof *catalogue->sorted, compare_entries);
    }
    for (int high = catalogue->count; low < high;) {
        const int middle = (low + high) / 2;
        if (strcmp(catalogue->own_name(catalogue->sorted[middle]), name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool is_called(const catalogue_t *catalogue, int index, const char *word)
{
    char name[NAME_ROOM];
    for (int parts = 1; parts <= catalogue->parts; parts++) {
        catalogue->spell(name, index, parts);
        if (strcmp(name, word) == 0) {
            return true;
        }
    }
    return false;
}

static bool find(line_t *line, catalogue_t *catalogue, int *found)
{
    char name[NAME_ROOM];
    char other[NAME_ROOM];
    const char *word = next_word(line);
    const char *own_name = strrchr(word, '.') != NULL ? strrchr(word, '.') + 1 : word;
    if (*word == '\0') {
        return refuse(line, "expected the name of a %s", catalogue->noun);
    }
    for (int place = place_of(catalogue, own_name); place < catalogue->count; place++) {
        const int index = catalogue->sorted[place];
        if (strcmp(catalogue->own_name(index), own_name) != 0) {
            break;
        }
        if (!is_called(catalogue, index, word)) {
            continue;
        }
        *found = *found < 0 ? index : *found;
        catalogue->spell(name, *found, catalogue->parts);
        catalogue->spell(other, index, catalogue->parts);
        if (index != *found && !(catalogue->own_name == signal_name && share_frame(*found, index))) {
            return refuse(line, "several %ss are called '%s'; say which, such as %s or %s", catalogue->noun, word, name,
                          other);
        }
    }
    return *found >= 0 || refuse_unknown(line, catalogue);
}

static catalogue_t frames = { "frame", RESTBUS_FRAME_COUNT, frame_name, spell_frame, 2, NULL };

bool read_frame(line_t *line, restbus_frame_t *frame)
{
    int index = -1;
    const bool is_found = find(line, &frames, &index);
    *frame = (restbus_frame_t)index;
    return is_found;
}

static const char *bus_of(const sender_t *sender)
{
    return restbus_buses[restbus_frames[sender->frame].bus].name;
}

bool is_sent_by(const sender_t *sender, const node_t *node)
{
    return strcmp(sender->node, node->name) == 0 && (node->bus == NULL || node->bus == bus_of(sender));
}

bool read_frame_or_node(line_t *line, restbus_frame_t *frame, node_t *node)
{
    char name[NAME_ROOM];
    const char *word = word_ahead(line, 0);
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        if (is_called(&frames, index, word)) {
            return read_frame(line, frame) && check_played(line, *frame);
        }
    }
    hint_t hint = hint_for(next_word(line));
    for (const sender_t *sender = node_senders; sender->node != NULL; sender++) {
        snprintf(name, sizeof name, "%s.%s", bus_of(sender), sender->node);
        const bool names_bus = strcmp(line->word, name) == 0;
        if (names_bus || strcmp(line->word, sender->node) == 0) {
            *node = (node_t){ sender->node, names_bus ? bus_of(sender) : NULL };
            return true;
        }
        consider(&hint, sender->node);
        consider(&hint, frame_name((int)sender->frame));
    }
    return refuse(line, "'%s' is neither a played frame nor a node that sends one%s", line->word, hint.text);
}

bool read_signal(line_t *line, restbus_signal_t *signal)
{
    static catalogue_t signals = { "signal", RESTBUS_SIGNAL_COUNT, signal_name, spell_signal, 3, NULL };
    int index = -1;
    const bool is_found = find(line, &signals, &index);
    *signal = (restbus_signal_t)index;
    return is_found;
}

restbus_signal_t next_namesake(restbus_signal_t signal)
{
    for (int other = (int)signal + 1; other < RESTBUS_SIGNAL_COUNT && share_frame(signal, other); other++) {
        if (strcmp(signal_name(signal), signal_name(other)) == 0) {
            return (restbus_signal_t)other;
        }
    }
    return RESTBUS_NO_SIGNAL;
}

void print_frame_name(FILE *stream, restbus_frame_t frame)
{
    char name[NAME_ROOM];
    spell_frame(name, (int)frame, 2);
    fputs(name, stream);
}
