/* What can still be said of an expectation when the bench has stalled. */
#include "scenario.h"

#define SHORTEST_STALL_US 100000u

bool is_stall(uint64_t from, uint64_t until)
{
    return until >= from + SHORTEST_STALL_US;
}

bool straddles(const arrival_t *arrival, uint64_t time)
{
    return is_stall(arrival->earliest, arrival->latest) && arrival->earliest <= time && time < arrival->latest;
}

static uint64_t end_of_window(const command_t *command)
{
    return command->time + command->within + command->span;
}

bool touches_window(const command_t *command, uint64_t from, uint64_t until)
{
    return until > command->time + command->within && from <= end_of_window(command);
}

outcome_t judge_backlog(command_t *command, bool has_acted)
{
    const bool is_proved = command->may_have_held && !command->may_have_failed;
    const bool is_missed = command->span > 0u && end_of_window(command) <= host.time;
    if (is_missed && command->may_have_held && command->may_have_failed) {
        command->is_unproved = true;
        return HAS_FAILED;
    }
    /* The backlog cannot show how the device takes a command that was late as well. */
    if (is_missed && !has_acted && !(is_proved && command->wants_new)) {
        return is_proved ? HAS_HELD : HAS_FAILED;
    }
    command->is_estimated = command->span > 0u || !(is_proved || has_acted);
    return IS_OPEN;
}
