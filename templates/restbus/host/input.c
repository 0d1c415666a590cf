/* Lines of commands, from a scenario file and from standard input. */
#include "scenario.h"

#include <sys/stat.h>

static script_t input_script = { .source = "stdin" };
static lines_t input_lines;

FILE *open_to_read(const char *path)
{
    struct stat own;
    struct stat input;
    FILE *file = fopen(path, "r");
    if (file == NULL && !was_interrupted()) {
        complain("cannot read %s: %s", path, strerror(errno));
    }
    if (file != NULL && fstat(fileno(file), &own) == 0 && fstat(STDIN_FILENO, &input) == 0 &&
        own.st_dev == input.st_dev && own.st_ino == input.st_ino && !isatty(STDIN_FILENO)) {
        host.has_input = false;
    }
    return file;
}

static bool is_command(const char *text)
{
    const char first = text[strspn(text, " \t")];
    return first != '\0' && first != '#';
}

/* It would run at whatever time the simulation has raced to, or never. */
static void fail_as_late(const command_t *command)
{
    if (host.trouble == NULL) {
        host.trouble = "commands came too late; give them with --scenario";
        complain("%s:%u: %s", command->script->source, command->line, host.trouble);
        raise_status(EXIT_EXPECTATION);
    }
}

static bool take_line(script_t *script, const lines_t *lines)
{
    const char *text = lines->text + strspn(lines->text, " \t");
    const size_t size = strlen(text) + 1u;
    command_t *command = memset(resize(NULL, sizeof *command + size), 0, sizeof *command);
    line_t line = { .source = script->source,
                    .number = lines->number,
                    .start = lines->text,
                    .rest = lines->text,
                    .word = lines->text };
    memcpy(command->text, text, size);
    command->script = script;
    command->line = lines->number;
    if (!parse_command(&line, command)) {
        free_command(command);
        return false;
    }
    if (host.has_given_up_input && command->verb != DO_QUIT) {
        fail_as_late(command);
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
    FILE *file = open_to_read(path);
    if (file == NULL) {
        return false;
    }
    script.source = path;
    while (!was_interrupted() && read_line(&lines, file)) {
        if (is_command(lines.text)) {
            has_command = true;
            is_good = take_line(&script, &lines) && is_good;
        }
    }
    is_good = !was_interrupted() && check_read(&lines, file, path) && is_good &&
              (has_command || complain("%s has no command, so it would test nothing", path));
    free(lines.text);
    fclose(file);
    return is_good;
}

/* False if no more is to be read. */
static bool take_input_byte(int byte)
{
    if (!add_byte(&input_lines, byte)) {
        return true;
    }
    if (input_lines.is_binary) {
        raise_status(EXIT_USAGE);
        return complain("standard input is not text at line %u, so no more of it is read", input_lines.number);
    }
    /* A person sees the message and tries again. In a pipeline, a mistyped expectation must not pass. */
    if (is_command(input_lines.text) && !take_line(&input_script, &input_lines) && !input_script.is_typed) {
        raise_status(EXIT_USAGE);
    }
    return true;
}

void end_input(void)
{
    take_input_byte(EOF);
}

bool read_input(void)
{
    unsigned char chunk[4096];
    const ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
        return true;
    }
    if (count <= 0) {
        end_input();
        return false;
    }
    input_script.is_typed = isatty(STDIN_FILENO);
    for (ssize_t i = 0; i < count; i++) {
        if (!take_input_byte(chunk[i])) {
            return false;
        }
    }
    return true;
}
