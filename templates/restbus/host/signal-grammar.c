/* The commands that name a signal. */
#include "scenario.h"

/* So that a test of a dead device ends. */
#define DEFAULT_WAIT_US (10u * US_PER_S)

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

/* The value must suit one of the targets at least; the last one that is left may say why it does not. */
static bool read_value(line_t *line, command_t *command, size_t which)
{
    size_t left = 0;
    for (size_t i = 0; i < command->target_count; i++) {
        left += command->targets[i].fits ? 1u : 0u;
    }
    next_word(line);
    for (target_t *target = command->targets; target < command->targets + command->target_count; target++) {
        if (target->fits) {
            line->is_quiet = left > 1u;
            target->fits = parse_value(line, target->signal, &target->values[which]) &&
                           (command->verb == DO_EXPECT || check_fit(line, target->signal, &target->values[which]));
            left -= target->fits ? 0u : 1u;
        }
    }
    line->is_quiet = false;
    return left > 0u;
}

static bool read_span(line_t *line, uint64_t *span)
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
    for (size_t end = 0; end < 2u; end++) {
        if (!read_value(line, command, end)) {
            return false;
        }
        for (const target_t *target = command->targets; target < command->targets + command->target_count; target++) {
            const double physical = target->values[end].physical;
            const value_t number = { .physical = physical };
            /* A label may lie beyond the limits, but the way to it may not. */
            if (target->fits && !check_fit(line, target->signal, &number)) {
                return false;
            }
            if (!(physical > -1e300 && physical < 1e300)) {
                return refuse(line, "expected a finite number");
            }
        }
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

static bool parse_comparison(line_t *line, command_t *command)
{
    static const struct {
        const char *word;
        unsigned accepted;
    } relations[] = {
        { "==", IF_EQUAL },
        { "=", IF_EQUAL },
        { "!=", IF_BELOW | IF_ABOVE | IF_UNORDERED },
        { "<", IF_BELOW },
        { "<=", IF_BELOW | IF_EQUAL },
        { ">", IF_ABOVE },
        { ">=", IF_ABOVE | IF_EQUAL },
    };
    if (!read_targets(line, command)) {
        return false;
    }
    next_word(line);
    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        if (strcmp(line->word, relations[i].word) == 0) {
            command->accepted = relations[i].accepted;
            return read_value(line, command, 0);
        }
    }
    return refuse(line, "expected ==, !=, <, <=, > or >=");
}

static bool parse_health(line_t *line, command_t *command)
{
    command->verb = DO_EXPECT_HEALTHY;
    if (is_at_end(line) || comes_next(line, "within") || comes_next(line, "for")) {
        return true;
    }
    return read_frame(line, &command->frame) &&
           (!restbus_frames[command->frame].is_played ||
            refuse(line, "the simulation plays frame %s, so it says nothing of the device", line->word));
}

bool parse_expect(line_t *line, command_t *command)
{
    command->within = command->is_wait ? DEFAULT_WAIT_US : 0u;
    if (command->is_wait) {
        takes(line, "until");
    }
    if (!(takes(line, "healthy") ? parse_health(line, command) : parse_comparison(line, command))) {
        return false;
    }
    if (takes(line, "within") && !parse_seconds(next_word(line), &command->within)) {
        return refuse(line, "expected a time in seconds, such as 0.5");
    }
    return !takes(line, "for") || read_span(line, &command->span);
}
