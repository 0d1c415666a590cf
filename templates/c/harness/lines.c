static bool answer_on_bus(size_t bus, wire_frame_t *frame, const char *mode)
{
    if (strcmp(mode, "stamp") == 0 || strcmp(mode, "check") == 0) {
        return buses[bus].answer_guard(frame, strcmp(mode, "stamp") == 0);
    }
    return buses[bus].answer_frame(frame, strcmp(mode, "recode") == 0);
}

/* With the digits of the log, which a double could change. */
static void remark_time(const char *word)
{
    char whole[21], fraction[21], end = '\0';
    if (sscanf(word, "(%20[0-9].%20[0-9]%c", whole, fraction, &end) == 3 && end == ')') {
        const size_t zeros = strspn(whole, "0");
        snprintf(remarks, sizeof remarks, ",\"time\":%s.%s", whole[zeros] == '\0' ? "0" : &whole[zeros], fraction);
    }
}

static bool refuse_id(const wire_frame_t *frame)
{
    printf("{\"error\":\"no such frame\",\"id\":\"%0*" PRIX32 "\"%s}\n", frame->is_extended ? 8 : 3, frame->id,
           remarks);
    return true;
}

static bool answer_frame(char **words, size_t count, const char *mode)
{
    static wire_frame_t frame;
    /* candump -L puts a time and an interface first. */
    const bool is_logged = count >= 3u && words[0][0] == '(';
    if (is_logged) {
        remark_time(words[0]);
    }
    if ((!is_logged && count != 1u) || !parse_frame(words[is_logged ? 2 : 0], &frame)) {
        return refuse("expected a frame such as 123#1122");
    }
    for (size_t bus = 0; is_logged && bus < BUS_COUNT; bus++) {
        if (strcmp(words[1], buses[bus].name) == 0) {
            return answer_on_bus(bus, &frame, mode) || refuse_id(&frame);
        }
    }
    for (size_t bus = 0; bus < BUS_COUNT; bus++) {
        if (answer_on_bus(bus, &frame, mode)) {
            return true;
        }
    }
    return refuse_id(&frame);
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
    return is_request ? answer_request(words, count) || refuse("no such frame") : answer_frame(words, count, mode);
}

static bool is_mode(const char *word)
{
    static const char *const modes[] = { "decode", "recode", "encode", "stamp", "check" };
    for (size_t i = 0; i < sizeof modes / sizeof modes[0]; i++) {
        if (strcmp(word, modes[i]) == 0) {
            return true;
        }
    }
    return false;
}

int main(int argc, char **argv)
{
    static char line[1u << 18];
    if (argc != 2 || !is_mode(argv[1])) {
        fputs("usage: harness decode|recode|encode|stamp|check\n", stderr);
        return 2;
    }
    while (fgets(line, sizeof line, stdin) != NULL) {
        remarks[0] = '\0';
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
