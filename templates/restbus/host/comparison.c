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

static void begin(command_t *command)
{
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

const condition_t comparison_condition = { begin, judge, deadline, explain };
