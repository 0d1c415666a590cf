/* Sets and gets what a name means, which may be a signal on each of several multiplex pages. */
#include "scenario.h"

/* False if a multiplexer is held at a value that selects another page. */
static bool can_be_sent(restbus_signal_t signal)
{
    static restbus_values_t values;
    const restbus_signal_info_t *inner = &restbus_signals[signal];
    if (inner->multiplexer == RESTBUS_NO_SIGNAL) {
        return true;
    }
    values = host.sim.values;
    for (; inner->multiplexer != RESTBUS_NO_SIGNAL; inner = &restbus_signals[inner->multiplexer]) {
        const restbus_signal_info_t *outer = &restbus_signals[inner->multiplexer];
        if (!restbus_is_held(&host.sim, inner->multiplexer)) {
            restbus_write_integer((uint8_t *)&values + outer->position, outer->size, inner->selector);
        }
    }
    return restbus_is_present(&values, signal);
}

static void set_target(const command_t *command, const target_t *target)
{
    const value_t *value = &target->values[0];
    stop_wave(target->signal);
    if (command->verb == DO_RELEASE) {
        restbus_release(&host.sim, target->signal);
    } else if (command->verb != DO_SET) {
        start_wave(command, target);
    } else if (value->is_raw) {
        restbus_set_raw(&host.sim, target->signal, value->raw);
    } else {
        restbus_set(&host.sim, target->signal, value->physical);
    }
}

void run_set(const command_t *command)
{
    const target_t *const end = command->targets + command->target_count;
    bool is_selected = false;
    for (const target_t *target = command->targets; target < end; target++) {
        is_selected = is_selected || can_be_sent(target->signal);
    }
    for (const target_t *target = command->targets; target < end; target++) {
        if (!target->fits && (!is_selected || can_be_sent(target->signal))) {
            fprintf(stderr,
                    "%s:%u:1: error: on one of its pages the signal cannot hold that; set the multiplexer first\n",
                    command->script->source, command->line);
            /* A person sees the message and tries again. */
            raise_status(command->script->is_typed ? 0 : EXIT_USAGE);
            return;
        }
    }
    for (const target_t *target = command->targets; target < end; target++) {
        if (!is_selected || can_be_sent(target->signal)) {
            set_target(command, target);
        }
    }
}

const target_t *present_target(const command_t *command)
{
    for (size_t i = 0; i < command->target_count; i++) {
        if (command->target_count == 1u || restbus_is_present(&host.sim.values, command->targets[i].signal)) {
            return &command->targets[i];
        }
    }
    return NULL;
}

void run_get(const command_t *command)
{
    const target_t *target = present_target(command);
    print_time(answers());
    if (target == NULL) {
        fprintf(answers(), "%s is not on the latest page\n", signal_texts[command->targets[0].signal].name);
    } else {
        print_signal(answers(), target->signal);
        fputs(restbus_has_value(&host.sim, target->signal) ? "\n" : ", but not received lately\n", answers());
    }
    fflush(answers());
}
