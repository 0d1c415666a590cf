/* Runs commands when their time has come. */
#include "scenario.h"

/* Raw frames that their port has yet to take. */
static command_t *first_raw;
static command_t *last_raw;

void free_command(command_t *command)
{
    free(command->targets);
    free(command);
}

static void send_raw_frames(void)
{
    while (first_raw != NULL && transmit(&first_raw->message)) {
        command_t *command = first_raw;
        first_raw = command->next;
        host.ports[command->message.bus].raw_frames++;
        add_to_load(&command->message, false);
        free_command(command);
    }
}

static void switch_playing(const command_t *command, int (*turn)(restbus_t *sim, restbus_frame_t frame))
{
    if (command->node.name == NULL) {
        turn(&host.sim, command->frame);
        return;
    }
    for (const sender_t *sender = node_senders; sender->node != NULL; sender++) {
        if (is_sent_by(sender, &command->node)) {
            turn(&host.sim, sender->frame);
        }
    }
}

static void inject(const command_t *command)
{
    /* For each frame, the number of the first message that can carry its latest fault. */
    static uint64_t first_carrier[RESTBUS_FRAME_COUNT];
    const restbus_frame_t frame = command->frame;
    const uint32_t sent = host.sim.statistics[frame].frames;
    restbus_inject(&host.sim, frame, command->fault, command->argument);
    host.injected += command->fault != RESTBUS_FAULT_NONE ? 1u : 0u;
    if (command->fault == RESTBUS_FAULT_NONE) {
        if (sent < first_carrier[frame]) {
            complain("no message of %s.%s has carried its fault; let time pass before none",
                     restbus_buses[restbus_frames[frame].bus].name, restbus_frames[frame].name);
        }
        first_carrier[frame] = 0;
    } else if (command->fault != RESTBUS_FAULT_STOP && command->fault != RESTBUS_FAULT_CYCLE) {
        first_carrier[frame] = (uint64_t)sent + 1u;
    }
}

static void run(command_t *command, prelude_t *prelude)
{
    prelude->has_acted = prelude->has_acted || command->verb != DO_EXPECT;
    switch (command->verb) {
    case DO_SET:
    case DO_RELEASE:
    case DO_RAMP:
    case DO_SINE:
    case DO_RANDOM: run_set(command); break;
    case DO_GET: run_get(command); break;
    case DO_SEND: restbus_trigger(&host.sim, command->frame); break;
    case DO_STOP: switch_playing(command, restbus_stop); break;
    case DO_START: switch_playing(command, restbus_start); break;
    case DO_WATCH: begin_judging(command->frame); break;
    case DO_UNWATCH: end_judging(command->frame); break;
    case DO_STATISTICS: print_statistics(command->frame); break;
    case DO_QUIT: host.is_over = true; break;
    case DO_FAULT: inject(command); break;
    case DO_SEND_RAW:
        *(first_raw == NULL ? &first_raw : &last_raw->next) = command;
        last_raw = command;
        send_raw_frames();
        return;
    case DO_EXPECT: open_expectation(command, prelude); return;
    }
    free_command(command);
}

void run_commands(void)
{
    /* In real time the steps are a few milliseconds apart, and in virtual time no line is late. */
    static uint64_t last_step;
    prelude_t prelude = { .has_stalled = is_stall(last_step, host.time) };
    last_step = host.time;
    send_raw_frames();
    run_waves();
    settle_expectations(true);
    while (time_of_next_command() <= host.time && !host.is_over) {
        run(take_next_command(), &prelude);
    }
}

uint64_t next_attention(void)
{
    const uint64_t retry = first_raw != NULL ? host.time + RETRY_US : NEVER;
    return earlier(earlier(time_of_next_command(), next_deadline()), earlier(retry, end_of_ramps()));
}

void drop_commands(void)
{
    unsigned left_out = 0;
    abandon_open_expectations();
    while (time_of_next_command() != NEVER) {
        command_t *command = take_next_command();
        if (command->verb == DO_EXPECT) {
            abandon_expectation(command);
        } else {
            left_out += command->verb != DO_QUIT ? 1u : 0u;
            free_command(command);
        }
    }
    if (left_out > 0u) {
        complain("commands that the run did not reach: %u", left_out);
    }
    if (first_raw != NULL) {
        complain("%s:%u: the frame was never sent: %s", first_raw->script->source, first_raw->line, first_raw->text);
        raise_status(EXIT_TRANSPORT);
    }
}
