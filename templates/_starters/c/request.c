#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const char *mode, *separator;
static char line[1 << 16];
static uint8_t data[2048];
static int size;

static bool is_mode(const char *name)
{
    return strcmp(mode, name) == 0;
}

static bool read_line(void)
{
    if (fgets(line, sizeof line, stdin) == NULL) {
        return false;
    }
    const char *hex = strstr(line, "##") != NULL ? strstr(line, "##") + 2 : strchr(line, '#');
    for (size = 0; hex != NULL && size < (int)sizeof data && sscanf(hex + 1 + 2 * size, "%2hhx", &data[size]) == 1;
         size++) {
    }
    return true;
}

static bool is_about(const char *name, const char *id)
{
    const char *word = is_mode("encode") ? name : id;
    return strcspn(line, "# \n") == strlen(word) && strncmp(line, word, strlen(word)) == 0;
}

static void assign(const char *name, double *value)
{
    char start[256];
    snprintf(start, sizeof start, " %s=", name);
    if (strstr(line, start) != NULL) {
        *value = strtod(strstr(line, start) + strlen(start), NULL);
    }
}

static void print_frame(const char *id, int count)
{
    printf("%s%s", id, count > 8 ? "##0" : "#");
    for (int at = 0; at < count; at++) {
        printf("%02X", data[at]);
    }
    puts("");
}

static void begin(const char *text)
{
    fputs(text, stdout);
    separator = "";
}

static void print(const char *name, const char *format, ...)
{
    va_list value;
    va_start(value, format);
    printf("%s\"%s\":", separator, name);
    vprintf(format, value);
    va_end(value);
    separator = ",";
}
