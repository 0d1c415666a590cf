/* The commands `expect` and `wait`. */
#include "scenario.h"

/* So that a test of a dead device ends. */
#define DEFAULT_WAIT_US (10u * US_PER_S)

/* Its IF_ flags; 0 for a word that is no relation. */
static unsigned relation_of(const char *word)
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
    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        if (strcmp(word, relations[i].word) == 0) {
            return relations[i].accepted;
        }
    }
    return 0;
}

/* Before a relation, the word is the name of a signal. */
static bool takes_keyword(line_t *line, const char *keyword)
{
    return comes_next(line, keyword) && relation_of(word_ahead(line, 1)) == 0u && takes(line, keyword);
}

static bool parse_comparison(line_t *line, command_t *command)
{
    command->wants_new = takes_keyword(line, "new");
    if (!read_targets(line, command)) {
        return false;
    }
    command->frame = restbus_signals[command->targets[0].signal].frame;
    if (command->wants_new && !check_watched(line, command->frame)) {
        return false;
    }
    command->accepted = relation_of(next_word(line));
    return command->accepted != 0u ? read_value(line, command, 0) : refuse(line, "expected ==, !=, <, <=, > or >=");
}

static bool parse_subject(line_t *line, command_t *command)
{
    return is_at_end(line) || comes_next(line, "within") || comes_next(line, "for") ||
           (read_frame(line, &command->frame) && check_watched(line, command->frame));
}

static bool parse_silence(line_t *line, command_t *command)
{
    command->means_strays = takes(line, "strays");
    return command->means_strays ||
           (parse_subject(line, command) &&
            (has_watched_frames() || refuse(line, "no frame is watched, so silence would prove nothing")));
}

static bool parse_condition(line_t *line, command_t *command)
{
    if (takes_keyword(line, "healthy")) {
        command->condition = &health_condition;
        return parse_subject(line, command);
    }
    if (takes_keyword(line, "silent")) {
        command->condition = &silence_condition;
        return parse_silence(line, command);
    }
    command->condition = &comparison_condition;
    return parse_comparison(line, command);
}

bool parse_expect(line_t *line, command_t *command)
{
    if (command->is_wait) {
        takes_keyword(line, "until");
    }
    if (!parse_condition(line, command)) {
        return false;
    }
    command->within = command->is_wait && command->condition != &silence_condition ? DEFAULT_WAIT_US : 0u;
    if (takes(line, "within") && !parse_seconds(next_word(line), &command->within)) {
        return refuse(line, "expected a time in seconds, such as 0.5");
    }
    if (takes(line, "for")) {
        return read_span(line, &command->span);
    }
    if (command->condition == &silence_condition && is_at_end(line)) {
        fprintf(stderr, "%s:%u: note: without for SECONDS, silence holds at once\n", line->source, line->number);
    }
    return true;
}
