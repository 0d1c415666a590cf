/* The condition `silent`. */
#include "scenario.h"

static bool is_meant(const command_t *command, int frame)
{
    return command->frame == RESTBUS_NO_FRAME ? !restbus_frames[frame].is_played : (int)command->frame == frame;
}

static uint64_t count_messages(const command_t *command)
{
    uint64_t count = 0;
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        count += is_meant(command, frame) ? host.sim.statistics[frame].frames : 0u;
    }
    return command->means_strays ? count_strays() : count;
}

static restbus_frame_t latest_frame(const command_t *command)
{
    restbus_frame_t latest = RESTBUS_NO_FRAME;
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        const restbus_frame_t frame = (restbus_frame_t)index;
        if (is_meant(command, index) &&
            (latest == RESTBUS_NO_FRAME || last_arrival_of(frame) > last_arrival_of(latest))) {
            latest = frame;
        }
    }
    return latest;
}

static void begin(command_t *command)
{
    command->may_have_held = true;
    command->holds_since = command->start;
    command->known_count = count_messages(command);
}

static uint64_t deadline(const command_t *command)
{
    return command->holds_since + command->span;
}

static bool is_broken_by(const command_t *command, const arrival_t *arrival)
{
    if (arrival->frame == RESTBUS_NO_FRAME) {
        return command->means_strays;
    }
    return !command->means_strays && is_meant(command, (int)arrival->frame);
}

static void notice(command_t *command, const arrival_t *arrival)
{
    if (is_broken_by(command, arrival) &&
        (straddles(arrival, command->start + command->within) || straddles(arrival, deadline(command)))) {
        command->is_estimated = true;
    }
}

static void review(command_t *command, const arrival_t *arrival)
{
    if (is_broken_by(command, arrival) && touches_window(command, arrival->earliest, arrival->latest)) {
        command->may_have_failed = true;
    }
}

static outcome_t judge(command_t *command, bool is_final)
{
    const uint64_t messages = count_messages(command);
    if (command->span == 0u) {
        return HAS_HELD;
    }
    if (messages != command->known_count) {
        const uint64_t arrival =
            command->means_strays ? time_of_latest_stray() : last_arrival_of(latest_frame(command));
        /* Its arrival may be a guess, but it was read after the line began. */
        const uint64_t heard = later(arrival, later(command->start + 1u, command->holds_since));
        if (heard > deadline(command)) {
            return HAS_HELD;
        }
        if (heard > command->start + command->within) {
            return HAS_FAILED;
        }
        command->holds_since = heard;
        command->known_count = messages;
    }
    return is_final && host.time >= deadline(command) ? HAS_HELD : IS_OPEN;
}

static void explain(const command_t *command, FILE *reason)
{
    if (command->means_strays) {
        print_latest_stray(reason);
    } else {
        print_frame_name(reason, latest_frame(command));
    }
    fputs(" was heard", reason);
}

const condition_t silence_condition = { begin, judge, deadline, explain, notice, review };
