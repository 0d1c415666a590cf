static bool answer_frame(char **words, size_t count, bool recodes)
{
    static wire_frame_t frame;
    /* candump -L puts a time and an interface first. */
    const bool is_logged = count >= 3u && words[0][0] == '(';
    if ((!is_logged && count != 1u) || !parse_frame(words[is_logged ? 2 : 0], &frame)) {
        return refuse("expected a frame such as 123#1122");
    }
    for (size_t bus = 0; is_logged && bus < BUS_COUNT; bus++) {
        if (strcmp(words[1], buses[bus].name) == 0) {
            return buses[bus].answer_frame(&frame, recodes);
        }
    }
    for (size_t bus = 0; bus < BUS_COUNT; bus++) {
        if (buses[bus].answer_frame(&frame, recodes)) {
            return true;
        }
    }
    return false;
}

static bool answer_request(char **words, size_t count)
{
    for (size_t bus = 0; bus < BUS_COUNT; bus++) {
        if (buses[bus].answer_request(words, count)) {
            return true;
        }
    }
    return false;
}

static bool answer(const char *mode, char *line)
{
    static char *words[8192];
    size_t count = 0;
    for (char *word = strtok(line, " \t\r\n"); word != NULL; word = strtok(NULL, " \t\r\n")) {
        if (count == sizeof words / sizeof words[0]) {
            return refuse("the line is too long");
        }
        words[count++] = word;
    }
    if (count == 0u) {
        return refuse("the line is empty");
    }
    const bool is_request = strcmp(mode, "encode") == 0;
    return (is_request ? answer_request(words, count) : answer_frame(words, count, strcmp(mode, "recode") == 0)) ||
           refuse("no such frame");
}

int main(int argc, char **argv)
{
    static char line[1u << 18];
    if (argc != 2 ||
        (strcmp(argv[1], "decode") != 0 && strcmp(argv[1], "recode") != 0 && strcmp(argv[1], "encode") != 0)) {
        fputs("usage: harness decode|recode|encode\n", stderr);
        return 2;
    }
    while (fgets(line, sizeof line, stdin) != NULL) {
        if (strlen(line) == sizeof line - 1u && line[sizeof line - 2u] != '\n') {
            for (int c = 0; c != '\n' && c != EOF; c = getchar()) {
            }
            refuse("the line is too long");
        } else {
            answer(argv[1], line);
        }
        fflush(stdout);
    }
    return 0;
}
