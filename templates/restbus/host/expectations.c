/* Keeps `expect` and `wait` open until they have held or failed. */
#include "scenario.h"

static command_t *first_open;
static command_t **end_of_open = &first_open;

static void conclude(command_t *command, const char *failure)
{
    const char *source = command->script->source;
    if (failure == NULL) {
        host.held++;
        if (command->is_estimated) {
            fprintf(stderr, "%s:%u: note: this held only by an estimate, since the bench stalled\n", source,
                    command->line);
        }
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

static void finish(command_t *command, outcome_t outcome)
{
    if (command->is_unproved) {
        conclude(command, "the bench stalled for all of its time, and what came meanwhile does not prove it");
        return;
    }
    char text[1024] = "";
    FILE *reason = outcome == HAS_FAILED ? fmemopen(text, sizeof text - 1u, "w") : NULL;
    if (reason != NULL) {
        command->condition->explain(command, reason);
        fclose(reason);
    }
    conclude(command, outcome == HAS_FAILED ? text : NULL);
}

void open_expectation(command_t *command, const prelude_t *prelude)
{
    const bool is_late = prelude->has_stalled && command->time < host.time && command->condition->review != NULL;
    command->start = is_late && prelude->has_acted ? host.time : command->time;
    command->holds_since = NEVER;
    command->condition->begin(command);
    outcome_t outcome = is_late ? judge_backlog(command, prelude->has_acted) : IS_OPEN;
    if (outcome == IS_OPEN) {
        outcome = command->condition->judge(command, true);
    }
    if (outcome == IS_OPEN) {
        *end_of_open = command;
        end_of_open = &command->next;
    } else {
        finish(command, outcome);
    }
}

void announce_arrival(const arrival_t *arrival)
{
    for (command_t *command = first_open; command != NULL; command = command->next) {
        if (command->condition->notice != NULL) {
            command->condition->notice(command, arrival);
        }
    }
    review_overdue_commands(arrival);
}

void settle_expectations(bool is_final)
{
    command_t **link = &first_open;
    while (*link != NULL) {
        command_t *command = *link;
        const outcome_t outcome = command->condition->judge(command, is_final);
        if (outcome == IS_OPEN) {
            link = &command->next;
        } else {
            *link = command->next;
            finish(command, outcome);
        }
    }
    end_of_open = link;
}

uint64_t next_deadline(void)
{
    uint64_t next = NEVER;
    for (const command_t *command = first_open; command != NULL; command = command->next) {
        next = earlier(next, command->condition->deadline(command));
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
