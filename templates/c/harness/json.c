static void print_string(const char *text)
{
    putchar('"');
    for (; *text != '\0'; text++) {
        const unsigned char c = (unsigned char)*text;
        if (c < 0x20u || c == '"' || c == '\\') {
            printf("\\u%04x", (unsigned)c);
        } else {
            putchar(c);
        }
    }
    putchar('"');
}

/* With no more digits than it takes to read back the same double. */
static void print_real(double value)
{
    char text[32] = "null";
    for (int digits = 15; digits <= 17 && isfinite(value); digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value) {
            break;
        }
    }
    fputs(text, stdout);
}

static void print_key(const char *name, bool *is_first)
{
    fputs(*is_first ? "" : ",", stdout);
    *is_first = false;
    print_string(name);
    putchar(':');
}

/* Further members for the object that answers the line at hand. */
static char remarks[96];

static bool refuse(const char *why)
{
    printf("{\"error\":\"%s\"%s}\n", why, remarks);
    return true;
}
