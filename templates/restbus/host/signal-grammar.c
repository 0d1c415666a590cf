/* The commands that set a signal, and the names and values of signals in all. */
#include "scenario.h"

bool read_targets(line_t *line, command_t *command)
{
    restbus_signal_t first;
    if (!read_signal(line, &first)) {
        return false;
    }
    for (restbus_signal_t signal = first; signal != RESTBUS_NO_SIGNAL; signal = next_namesake(signal)) {
        command->targets = resize(command->targets, ++command->target_count * sizeof *command->targets);
        command->targets[command->target_count - 1u] = (target_t){ .signal = signal, .fits = true };
    }
    return true;
}

static bool read_played(line_t *line, command_t *command)
{
    return read_targets(line, command) && check_played(line, restbus_signals[command->targets[0].signal].frame);
}

static bool is_wave(const command_t *command)
{
    return command->verb == DO_RAMP || command->verb == DO_SINE || command->verb == DO_RANDOM;
}

static bool check_end_of_wave(const line_t *line, restbus_signal_t signal, double physical)
{
    /* A label may lie beyond the limits, but the way to it may not. */
    const value_t number = { .physical = physical };
    return physical > -1e300 && physical < 1e300 ? check_fit(line, signal, &number)
                                                 : refuse(line, "expected a finite number");
}

static bool parse_value_for(const line_t *line, const command_t *command, restbus_signal_t signal, value_t *value)
{
    if (!parse_value(line, signal, value)) {
        return false;
    }
    if (is_wave(command)) {
        return check_end_of_wave(line, signal, value->physical);
    }
    return command->verb == DO_EXPECT || check_fit(line, signal, value);
}

/* The value must suit one of the targets at least; the last one that is left may say why it does not. */
bool read_value(line_t *line, command_t *command, size_t which)
{
    size_t left = 0;
    for (size_t i = 0; i < command->target_count; i++) {
        left += command->targets[i].fits ? 1u : 0u;
    }
    next_word(line);
    for (target_t *target = command->targets; target < command->targets + command->target_count; target++) {
        if (target->fits) {
            line->is_quiet = left > 1u;
            target->fits = parse_value_for(line, command, target->signal, &target->values[which]);
            left -= target->fits ? 0u : 1u;
        }
    }
    line->is_quiet = false;
    return left > 0u;
}

bool read_span(line_t *line, uint64_t *span)
{
    return (parse_seconds(next_word(line), span) && *span > 0u) ||
           refuse(line, "expected a time in seconds above 0, such as 0.5");
}

bool parse_set(line_t *line, command_t *command)
{
    if (!read_played(line, command)) {
        return false;
    }
    if (takes(line, "auto")) {
        command->verb = DO_RELEASE;
        return true;
    }
    takes(line, "=");
    return read_value(line, command, 0);
}

bool parse_wave(line_t *line, command_t *command)
{
    if (!read_played(line, command)) {
        return false;
    }
    if (signal_texts[command->targets[0].signal].kind == KIND_BYTES) {
        return refuse(line, "%s is a byte array, which can only be set", line->word);
    }
    if (!read_value(line, command, 0) || !read_value(line, command, 1)) {
        return false;
    }
    if (command->verb != DO_RANDOM && !read_span(line, &command->span)) {
        return false;
    }
    for (;;) {
        if (takes(line, "every")) {
            if (!read_span(line, &command->step)) {
                return false;
            }
        } else if (command->verb != DO_RANDOM || !takes(line, "seed")) {
            return true;
        } else if (!parse_count(next_word(line), &command->argument)) {
            return refuse(line, "expected a whole number as the seed");
        }
    }
}
