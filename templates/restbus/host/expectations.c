/* Keeps `expect` and `wait` open until they have held or failed. */
#include "scenario.h"

typedef enum { IS_OPEN, HAS_HELD, HAS_FAILED } outcome_t;

static command_t *first_open;
static command_t **end_of_open = &first_open;

static bool holds(const command_t *command)
{
    const target_t *target = present_target(command);
    if (target == NULL || !restbus_has_value(&host.sim, target->signal)) {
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

static outcome_t judge_signal(command_t *command, bool is_final)
{
    if (holds(command)) {
        command->holds_since = earlier(command->holds_since, host.time);
        const bool is_long_enough =
            command->span == 0u || (is_final && host.time >= command->holds_since + command->span);
        return is_long_enough ? HAS_HELD : IS_OPEN;
    }
    const bool is_broken = is_final || command->holds_since != NEVER;
    command->holds_since = NEVER;
    return is_broken && host.time >= command->time + command->within ? HAS_FAILED : IS_OPEN;
}

/* A fault ends it at once. Signs of life may take all of its time. */
static outcome_t judge_health(const command_t *command, bool is_final)
{
    if (has_shown_fault(command->frame, NULL)) {
        return HAS_FAILED;
    }
    if (!is_final || host.time < command->time + command->span) {
        return IS_OPEN;
    }
    if (!lacks_evidence(command->frame, NULL)) {
        return HAS_HELD;
    }
    return host.time >= command->time + command->span + command->within ? HAS_FAILED : IS_OPEN;
}

static void explain(const command_t *command, FILE *reason)
{
    if (command->verb == DO_EXPECT_HEALTHY) {
        (void)(has_shown_fault(command->frame, reason) || lacks_evidence(command->frame, reason));
        return;
    }
    const target_t *target = present_target(command);
    if (target == NULL) {
        fputs("the signal is not on the latest page of its frame", reason);
    } else if (restbus_has_value(&host.sim, target->signal)) {
        print_signal(reason, target->signal);
    } else {
        fputs("the signal has not arrived, or has timed out", reason);
    }
}

static void conclude(command_t *command, const char *failure)
{
    const char *source = command->script->source;
    if (failure == NULL) {
        host.held++;
    } else {
        host.failed++;
        fprintf(stderr, "%s:%u: failed at %.3f s: %s: %s\n", source, command->line, (double)host.time / 1e6,
                command->text, failure);
    }
    add_test_case(source, command->line, command->text, host.time - earlier(command->time, host.time), failure);
    if (command->is_wait) {
        end_wait(command->script);
    }
    free_command(command);
}

static outcome_t judge(command_t *command, bool is_final)
{
    return command->verb == DO_EXPECT ? judge_signal(command, is_final) : judge_health(command, is_final);
}

static void finish(command_t *command, outcome_t outcome)
{
    char text[1024] = "";
    FILE *reason = outcome == HAS_FAILED ? fmemopen(text, sizeof text - 1u, "w") : NULL;
    if (reason != NULL) {
        explain(command, reason);
        fclose(reason);
    }
    conclude(command, outcome == HAS_FAILED ? text : NULL);
}

void open_expectation(command_t *command)
{
    command->holds_since = NEVER;
    const outcome_t outcome = judge(command, true);
    if (outcome == IS_OPEN) {
        *end_of_open = command;
        end_of_open = &command->next;
    } else {
        finish(command, outcome);
    }
}

void settle_expectations(bool is_final)
{
    command_t **link = &first_open;
    while (*link != NULL) {
        command_t *command = *link;
        const outcome_t outcome = judge(command, is_final);
        if (outcome == IS_OPEN) {
            link = &command->next;
        } else {
            *link = command->next;
            finish(command, outcome);
        }
    }
    end_of_open = link;
}

static uint64_t deadline_of(const command_t *command)
{
    if (command->verb == DO_EXPECT_HEALTHY) {
        const uint64_t end = command->time + command->span;
        return host.time < end ? end : end + command->within;
    }
    return command->holds_since != NEVER ? command->holds_since + command->span : command->time + command->within;
}

uint64_t next_deadline(void)
{
    uint64_t next = NEVER;
    for (const command_t *command = first_open; command != NULL; command = command->next) {
        next = earlier(next, deadline_of(command));
    }
    return next;
}

void abandon_expectation(command_t *command)
{
    conclude(command, "the run ended first");
}

void abandon_open_expectations(void)
{
    while (first_open != NULL) {
        command_t *command = first_open;
        first_open = command->next;
        abandon_expectation(command);
    }
    end_of_open = &first_open;
}
