/* What a run cannot send or judge, said before it begins. */
#include "host.h"

static bool cannot_time_out(const restbus_frame_info_t *info)
{
    return !info->is_played && info->limits.timeout == 0u;
}

static bool has_unknown_source(const restbus_frame_info_t *info)
{
    return !info->is_played && info->is_j1939 && info->source == RESTBUS_ANY_ADDRESS;
}

/* Gives the first that it names, if any. */
static const restbus_frame_info_t *name_those(bool (*is_meant)(const restbus_frame_info_t *), const char *heading)
{
    const restbus_frame_info_t *first = NULL;
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        if (is_meant(&restbus_frames[frame])) {
            fprintf(stderr, first == NULL ? "restbus: %s: " : ", ", heading);
            print_frame_name(stderr, (restbus_frame_t)frame);
            first = first == NULL ? &restbus_frames[frame] : first;
        }
    }
    fputs(first != NULL ? "\n" : "", stderr);
    return first;
}

static void check_for_idleness(void)
{
    bool has_played = false;
    bool has_cycle = false;
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        const restbus_frame_info_t *info = &restbus_frames[frame];
        has_played = has_played || info->is_played;
        has_cycle = has_cycle || (info->is_played && (info->timing.cycle > 0u || info->timing.active_cycle > 0u));
    }
    if (!has_watched_frames()) {
        complain("no frame is watched; generate with -inv, and with -me and a node that sends frames in the DBC");
    }
    if (!has_played) {
        complain("no frame is played; if the DBC names no receivers, generate with -op playAll");
    } else if (!has_cycle) {
        complain("no played frame has a cycle, so only commands send any; to give all one, generate with "
                 "--set '.*:GenMsgCycleTime=100'");
    }
}

void print_notices(void)
{
    check_for_idleness();
    const restbus_frame_info_t *first =
        name_those(cannot_time_out, "these have no cycle, so they can fall silent without a time-out");
    if (first != NULL && first->is_open) {
        fprintf(stderr, "  to give one a cycle, generate with --set '%s:GenMsgCycleTime=100'\n", first->name);
    }
    if (name_those(has_unknown_source, "the DBC gives these no J1939 source address, so a stranger's count too") !=
        NULL) {
        fputs("  to give the device's address, generate with -op sourceAddress -ov NUMBER\n", stderr);
    }
}
