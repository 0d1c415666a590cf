/* The condition SIGNAL OP VALUE. */
#include "scenario.h"

static bool is_old(const command_t *command, const target_t *target)
{
    return command->wants_new && restbus_serial_of(&host.sim, target->signal) == target->old_serial;
}

static bool holds(const command_t *command)
{
    const target_t *target = present_target(command);
    if (target == NULL || !restbus_has_value(&host.sim, target->signal) || is_old(command, target)) {
        return false;
    }
    if (!target->fits) {
        return (command->accepted & IF_UNORDERED) != 0u;
    }
    const double difference = compare_signal(target->signal, &target->values[0]);
    const unsigned relation = difference < 0    ? IF_BELOW
                              : difference > 0  ? IF_ABOVE
                              : difference == 0 ? IF_EQUAL
                                                : IF_UNORDERED;
    return (command->accepted & relation) != 0u;
}

/* The value that this message replaces has stood since the one before. */
static void review(command_t *command, const arrival_t *arrival)
{
    if (arrival->frame != command->frame) {
        return;
    }
    if (holds(command)) {
        command->may_have_held = true;
    } else if (touches_window(command, command->reviewed_until, arrival->latest)) {
        command->may_have_failed = true;
    }
    command->reviewed_until = arrival->earliest;
}

static void begin(command_t *command)
{
    const arrival_t now = { command->frame, host.time, host.time };
    review(command, &now);
    /* If this line is late, so was the request before it. */
    command->start = host.time;
    for (target_t *target = command->targets; target < command->targets + command->target_count; target++) {
        target->old_serial = restbus_serial_of(&host.sim, target->signal);
    }
}

static uint64_t deadline(const command_t *command)
{
    return command->holds_since != NEVER ? command->holds_since + command->span : command->start + command->within;
}

static void notice(command_t *command, const arrival_t *arrival)
{
    if (arrival->frame == command->frame && straddles(arrival, deadline(command))) {
        command->is_estimated = true;
    }
}

static outcome_t judge(command_t *command, bool is_final)
{
    uint64_t time = host.time;
    if (!is_final && !restbus_frames[command->frame].is_played) {
        time = later(last_arrival_of(command->frame), command->start);
        if (time > deadline(command)) {
            /* It was read after a stall, and came when the matter was already decided. */
            return command->holds_since == NEVER ? HAS_FAILED : HAS_HELD;
        }
    }
    if (holds(command)) {
        command->holds_since = earlier(command->holds_since, time);
        return command->span == 0u || (is_final && time >= deadline(command)) ? HAS_HELD : IS_OPEN;
    }
    const bool is_broken = is_final || command->holds_since != NEVER;
    command->holds_since = NEVER;
    return is_broken && time >= deadline(command) ? HAS_FAILED : IS_OPEN;
}

static void explain(const command_t *command, FILE *reason)
{
    const target_t *target = present_target(command);
    if (command->wants_new && command->within == 0u) {
        fputs("a new message needs time to come; add within SECONDS", reason);
    } else if (target == NULL) {
        fputs("the signal is not on the latest page of its frame", reason);
    } else if (!restbus_has_value(&host.sim, target->signal)) {
        fputs("the signal has not arrived, or has timed out", reason);
    } else if (is_old(command, target)) {
        fputs("no new message has brought the signal", reason);
    } else {
        print_signal(reason, target->signal);
        fputs(holds(command) ? ", but too late" : "", reason);
    }
}

const condition_t comparison_condition = { begin, judge, deadline, explain, notice, review };
