/* Lines of commands, from a scenario file and from standard input. */
#include "scenario.h"

static bool is_command(const char *text)
{
    const char first = text[strspn(text, " \t")];
    return first != '\0' && first != '#';
}

static bool take_line(script_t *script, const lines_t *lines)
{
    const char *text = lines->text + strspn(lines->text, " \t");
    const size_t size = strlen(text) + 1u;
    command_t *command = memset(resize(NULL, sizeof *command + size), 0, sizeof *command);
    line_t line = { script->source, lines->number, lines->text, lines->text, lines->text, false };
    memcpy(command->text, text, size);
    command->script = script;
    command->line = lines->number;
    if (!parse_command(&line, command)) {
        free_command(command);
        return false;
    }
    schedule(command);
    return true;
}

bool read_scenario(const char *path)
{
    static script_t script;
    lines_t lines = { 0 };
    bool is_good = true;
    bool has_command = false;
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return complain("cannot read %s: %s", path, strerror(errno));
    }
    script.source = path;
    while (read_line(&lines, file)) {
        if (is_command(lines.text)) {
            has_command = true;
            is_good = take_line(&script, &lines) && is_good;
        }
    }
    is_good = check_read(&lines, file, path) && is_good &&
              (has_command || complain("%s has no command, so it would test nothing", path));
    free(lines.text);
    fclose(file);
    return is_good;
}

bool read_input(void)
{
    static script_t script = { .source = "stdin" };
    static lines_t lines;
    unsigned char chunk[4096];
    const ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
        return true;
    }
    script.is_typed = isatty(STDIN_FILENO);
    for (ssize_t i = 0; i < (count > 0 ? count : 1); i++) {
        if (!add_byte(&lines, count > 0 ? chunk[i] : EOF)) {
            continue;
        }
        if (lines.is_binary) {
            raise_status(EXIT_USAGE);
            return complain("standard input is not text at line %u, so no more of it is read", lines.number);
        }
        /* A person sees the message and tries again. In a pipeline, a mistyped expectation must not pass. */
        if (is_command(lines.text) && !take_line(&script, &lines) && !script.is_typed) {
            raise_status(EXIT_USAGE);
        }
    }
    return count > 0;
}
