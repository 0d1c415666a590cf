/* The verdicts as a JUnit report: a test case for each expectation, and one for all else that can fail a run. */
#include "host.h"

#include <fcntl.h>
#include <stdarg.h>
#include <sys/stat.h>

typedef struct {
    char *bytes;
    size_t length;
    size_t room;
} xml_t;

static xml_t cases;
/* Open from the start if the report goes to a pipe or a device, which can take only one. */
static int stream = -1;

static void append(xml_t *xml, const char *bytes, size_t length)
{
    if (xml->length + length >= xml->room) {
        xml->room = 2u * (xml->length + length) + 1u;
        xml->bytes = resize(xml->bytes, xml->room);
    }
    memcpy(xml->bytes + xml->length, bytes, length);
    xml->length += length;
}

/* For markup and numbers, which are short. */
static void append_markup(xml_t *xml, const char *format, ...) PRINTS(2);

static void append_markup(xml_t *xml, const char *format, ...)
{
    char text[256];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    append(xml, text, strlen(text));
}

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

static void append_escaped(xml_t *xml, const char *text)
{
    while (*text != '\0') {
        const size_t length = length_of_character((const unsigned char *)text);
        if (strchr("<>&\"\t", *text) != NULL) {
            append_markup(xml, "&#%d;", *text);
        } else if (length == 0u) {
            append_markup(xml, "&#xFFFD;");
        } else {
            append(xml, text, length);
        }
        text += length > 0u ? length : 1u;
    }
}

static void end_case(xml_t *xml, uint64_t duration, const char *element, const char *message)
{
    append_markup(xml, "\" time=\"%.3f\"", (double)duration / 1e6);
    if (message == NULL) {
        append_markup(xml, "/>\n");
        return;
    }
    append_markup(xml, ">\n      <%s message=\"", element);
    append_escaped(xml, message);
    append_markup(xml, "\"/>\n    </testcase>\n");
}

static xml_t compose(bool has_cases, const char *trouble)
{
    xml_t xml = { 0 };
    append_markup(&xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"");
    append_escaped(&xml, host.scenario != NULL ? host.scenario : "restbus");
    append_markup(&xml, "\" tests=\"%u\" failures=\"%u\" errors=\"%d\" time=\"%.3f\">\n",
                  has_cases ? host.held + host.failed + 1u : 1u, has_cases ? host.failed : 0u, trouble != NULL,
                  (double)host.time / 1e6);
    if (has_cases && cases.length > 0u) {
        append(&xml, cases.bytes, cases.length);
    }
    append_markup(&xml, "    <testcase classname=\"restbus\" name=\"the run");
    end_case(&xml, host.time, "error", trouble);
    append_markup(&xml, "  </testsuite>\n</testsuites>\n");
    return xml;
}

static bool write_and_close(int descriptor, const xml_t *xml)
{
    size_t done = 0;
    while (descriptor >= 0 && done < xml->length) {
        const ssize_t count = write(descriptor, xml->bytes + done, xml->length - done);
        if (count <= 0) {
            break;
        }
        done += (size_t)count;
    }
    return descriptor >= 0 && close(descriptor) == 0 && done == xml->length;
}

/* So that the file is whole at every moment. A link, or a file in a folder that is not ours, cannot be replaced. */
static bool replace_file(const char *path, const xml_t *xml)
{
    struct stat status;
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return false;
    }
    const size_t room = strlen(path) + 32u;
    char *draft = resize(NULL, room);
    snprintf(draft, room, "%s.%ld.tmp", path, (long)getpid());
    const int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL, 0666);
    const bool is_replaced = write_and_close(descriptor, xml) && rename(draft, path) == 0;
    if (!is_replaced && descriptor >= 0) {
        unlink(draft);
    }
    free(draft);
    return is_replaced;
}

static bool write_report(const char *path, bool has_cases, const char *trouble)
{
    xml_t xml = compose(has_cases, trouble);
    const bool is_written =
        stream >= 0 ? write_and_close(stream, &xml)
                    : replace_file(path, &xml) || write_and_close(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666), &xml);
    if (!is_written) {
        complain("cannot write %s: %s", path, strerror(errno));
    }
    free(xml.bytes);
    return is_written;
}

/* No report is better than an old one, or half of one. */
static bool write_error_or_remove(const char *path, const char *trouble)
{
    struct stat status;
    const bool is_written = write_report(path, false, trouble);
    if (!is_written && lstat(path, &status) == 0 && S_ISREG(status.st_mode)) {
        unlink(path);
    }
    return is_written;
}

static bool is_stream(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

bool open_junit(void)
{
    if (host.junit != NULL && is_stream(host.junit)) {
        stream = open(host.junit, O_WRONLY);
        return stream >= 0 || complain("cannot write %s: %s", host.junit, strerror(errno));
    }
    return host.junit == NULL || write_error_or_remove(host.junit, "the run has not ended, or was killed");
}

void withdraw_junit(const char *path)
{
    char head[256] = "";
    FILE *file = is_stream(path) ? NULL : fopen(path, "r");
    if (file == NULL) {
        return;
    }
    const bool is_report =
        fread(head, 1, sizeof head - 1u, file) > 0u && head[0] == '<' && strstr(head, "<testsuite") != NULL;
    fclose(file);
    if (is_report) {
        write_error_or_remove(path, "a mistake in the flags; see standard error");
    }
}

void add_test_case(const char *source, unsigned line, const char *name, uint64_t duration, const char *failure)
{
    if (host.junit != NULL) {
        append_markup(&cases, "    <testcase classname=\"");
        append_escaped(&cases, source);
        append_markup(&cases, "\" name=\"line %u: ", line);
        append_escaped(&cases, name);
        end_case(&cases, duration, "failure", failure);
    }
}

void close_junit(const char *trouble)
{
    static const char *const troubles[] = {
        NULL,
        "frames that were due could not be sent; see standard error",
        "a mistake in the flags, the commands or the replay; see standard error",
        "an interface, an adapter or the log failed; see standard error",
    };
    if (host.junit != NULL && !write_report(host.junit, true, trouble != NULL ? trouble : troubles[host.status])) {
        raise_status(EXIT_TRANSPORT);
        if (stream < 0) {
            write_error_or_remove(host.junit, "the whole report could not be written; see standard error");
        }
    }
}
