/* The verdicts as a JUnit report: a test case for each expectation, and one for all else that can fail a run. */
#include "host.h"

static FILE *file;
static FILE *cases;
static char *cases_text;
static size_t cases_size;

/* Of a character that XML allows, in UTF-8; 0 for anything else. */
static size_t length_of_character(const unsigned char *text)
{
    static const uint32_t least[] = { 0, 0x20, 0x80, 0x800, 0x10000 };
    const size_t length = text[0] < 0x80u   ? 1u
                          : text[0] < 0xC0u ? 0u
                          : text[0] < 0xE0u ? 2u
                          : text[0] < 0xF0u ? 3u
                                            : 4u;
    uint32_t code = text[0] & (0xFFu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0u) != 0x80u) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3Fu);
    }
    const bool is_excluded = (code >= 0xD800u && code <= 0xDFFFu) || code == 0xFFFEu || code == 0xFFFFu;
    return code >= least[length] && code <= 0x10FFFFu && !is_excluded ? length : 0u;
}

static void print_escaped(FILE *stream, const char *text)
{
    while (*text != '\0') {
        const size_t length = length_of_character((const unsigned char *)text);
        if (strchr("<>&\"\t", *text) != NULL) {
            fprintf(stream, "&#%d;", *text);
        } else if (length == 0u) {
            fputs("&#xFFFD;", stream);
        } else {
            fwrite(text, 1, length, stream);
        }
        text += length > 0u ? length : 1u;
    }
}

static void end_case(uint64_t duration, const char *element, const char *message)
{
    fprintf(cases, "\" time=\"%.3f\"", (double)duration / 1e6);
    if (message == NULL) {
        fputs("/>\n", cases);
        return;
    }
    fprintf(cases, ">\n      <%s message=\"", element);
    print_escaped(cases, message);
    fputs("\"/>\n    </testcase>\n", cases);
}

bool open_junit(void)
{
    if (host.junit == NULL) {
        return true;
    }
    cases = open_memstream(&cases_text, &cases_size);
    file = cases != NULL ? fopen(host.junit, "w") : NULL;
    return file != NULL || complain("cannot write %s: %s", host.junit, strerror(errno));
}

void add_test_case(const char *source, unsigned line, const char *name, uint64_t duration, const char *failure)
{
    if (file != NULL) {
        fputs("    <testcase classname=\"", cases);
        print_escaped(cases, source);
        fprintf(cases, "\" name=\"line %u: ", line);
        print_escaped(cases, name);
        end_case(duration, "failure", failure);
    }
}

void close_junit(void)
{
    static const char *const troubles[] = {
        NULL,
        "frames that were due could not be sent; see standard error",
        "a mistake in the flags, the commands or the replay; see standard error",
        "an interface, an adapter or the log failed; see standard error",
    };
    if (file == NULL) {
        return;
    }
    fputs("    <testcase classname=\"restbus\" name=\"the run", cases);
    end_case(host.time, "error", troubles[host.status]);
    fclose(cases);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"", file);
    print_escaped(file, host.scenario != NULL ? host.scenario : "restbus");
    fprintf(file, "\" tests=\"%u\" failures=\"%u\" errors=\"%d\" time=\"%.3f\">\n%s  </testsuite>\n</testsuites>\n",
            host.held + host.failed + 1u, host.failed, host.status != 0, (double)host.time / 1e6, cases_text);
    free(cases_text);
    const bool has_failed = ferror(file) != 0;
    if (fclose(file) != 0 || has_failed) {
        end_run(EXIT_TRANSPORT, "cannot write %s: %s", host.junit, strerror(errno));
    }
}
