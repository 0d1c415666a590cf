/* The condition `healthy`. Where `reason` is not NULL, it is told why an answer is yes. */
#include "scenario.h"

/* Whether none of the frames that it asks about is judged. */
static bool is_unwatched(restbus_frame_t only)
{
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        if ((only == RESTBUS_NO_FRAME || (int)only == frame) && restbus_is_judged(&host.sim, (restbus_frame_t)frame)) {
            return false;
        }
    }
    return true;
}

/* An unwatched frame is left out while others are judged. */
static bool is_left_out(restbus_frame_t frame, bool are_all_unwatched)
{
    return host.sim.frames[frame].is_unwatched && !are_all_unwatched;
}

static bool has_shown_fault(restbus_frame_t only, FILE *reason)
{
    if (only != RESTBUS_NO_FRAME) {
        return has_frame_fault(only, reason);
    }
    const bool are_all_unwatched = is_unwatched(only);
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        const restbus_frame_t frame = (restbus_frame_t)index;
        if (!is_left_out(frame, are_all_unwatched) && has_frame_fault(frame, reason)) {
            return true;
        }
    }
    return has_bus_fault(reason);
}

static bool says_lifeless(FILE *reason, restbus_frame_t frame, const char *rest)
{
    if (reason != NULL) {
        const bool was_heard = host.sim.statistics[frame].frames > 0u;
        print_frame_name(reason, frame);
        fprintf(reason, " %s%s", was_heard ? "has had no good message lately" : "was never heard", rest);
    }
    return true;
}

/* A frame that is sent only on occasion may stay silent, but not the whole device. */
static bool lacks_evidence_on(restbus_bus_t bus, FILE *reason)
{
    const bool are_all_unwatched = is_unwatched(RESTBUS_NO_FRAME);
    restbus_frame_t silent = RESTBUS_NO_FRAME;
    bool shows_life = false;
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        const restbus_frame_t frame = (restbus_frame_t)index;
        const restbus_frame_info_t *info = &restbus_frames[frame];
        if (info->bus != bus || info->is_played || is_left_out(frame, are_all_unwatched)) {
            continue;
        }
        if (restbus_is_alive(&host.sim, frame)) {
            shows_life = true;
        } else if (info->limits.timeout > 0u) {
            return says_lifeless(reason, frame, "");
        } else if (silent == RESTBUS_NO_FRAME) {
            silent = frame;
        }
    }
    return !shows_life && silent != RESTBUS_NO_FRAME &&
           says_lifeless(reason, silent, ", and no other watched frame on that bus shows life");
}

static bool lacks_evidence(restbus_frame_t only, FILE *reason)
{
    if (only != RESTBUS_NO_FRAME) {
        return !restbus_is_alive(&host.sim, only) && says_lifeless(reason, only, "");
    }
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        if (lacks_evidence_on((restbus_bus_t)bus, reason)) {
            return true;
        }
    }
    if (!has_watched_frames() && reason != NULL) {
        fputs("no frame is watched, so nothing is known of a device", reason);
    }
    return !has_watched_frames();
}

static uint64_t latest_end(const command_t *command)
{
    return command->start + command->within + command->span;
}

/* No time-out vouches for the time before an unwatched device has woken. */
static uint64_t earliest_end(const command_t *command)
{
    if (is_unwatched(command->frame)) {
        return earlier(command->holds_since, command->start + command->within) + command->span;
    }
    return command->start + command->span;
}

/* An unwatched device has one time-out to show itself, as a watched one has. */
static uint64_t latest_waking(const command_t *command)
{
    uint64_t longest = 0;
    if (command->holds_since != NEVER || !is_unwatched(command->frame)) {
        return NEVER;
    }
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        if (command->frame == RESTBUS_NO_FRAME || (int)command->frame == frame) {
            longest = later(longest, restbus_frames[frame].limits.timeout);
        }
    }
    return longest > 0u ? command->start + command->within + longest : NEVER;
}

static bool has_relapsed(const command_t *command)
{
    return command->holds_since != NEVER && is_unwatched(command->frame) &&
           count_muted_events(command->frame) > command->known_count;
}

static void begin(command_t *command)
{
    command->known_count = count_muted_events(command->frame);
}

/* A fault ends it at once. Signs of life may take all of its time. */
static outcome_t judge(command_t *command, bool is_final)
{
    if (has_shown_fault(command->frame, NULL) || has_relapsed(command)) {
        return HAS_FAILED;
    }
    command->known_count = count_muted_events(command->frame);
    if (command->holds_since == NEVER && !lacks_evidence(command->frame, NULL)) {
        command->holds_since = host.time;
    }
    if (is_final && host.time >= latest_waking(command)) {
        return HAS_FAILED;
    }
    if (!is_final || host.time < earliest_end(command)) {
        return IS_OPEN;
    }
    if (!lacks_evidence(command->frame, NULL)) {
        return HAS_HELD;
    }
    return host.time >= latest_end(command) ? HAS_FAILED : IS_OPEN;
}

static uint64_t deadline(const command_t *command)
{
    const uint64_t end = earliest_end(command);
    return earlier(host.time < end ? end : latest_end(command), latest_waking(command));
}

static void explain(const command_t *command, FILE *reason)
{
    if (!has_shown_fault(command->frame, reason) && !lacks_evidence(command->frame, reason)) {
        fputs("there was a fault, which unwatch keeps out of the summary", reason);
    }
}

const condition_t health_condition = { begin, judge, deadline, explain, NULL, NULL };
