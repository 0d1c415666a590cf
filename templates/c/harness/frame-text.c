typedef struct {
    uint32_t id;
    bool is_extended;
    size_t size;
    uint8_t data[MAX_SIZE];
} wire_frame_t;

/* Pairs of hex digits, perhaps with dots between them. */
static bool parse_bytes(const char *text, uint8_t *dst, size_t capacity, size_t *size)
{
    for (*size = 0; *text != '\0'; text += *text == '.' ? 1 : 2) {
        if (*text == '.') {
            continue;
        }
        if (*size == capacity || !isxdigit((unsigned char)text[0]) || !isxdigit((unsigned char)text[1])) {
            return false;
        }
        const char pair[] = { text[0], text[1], '\0' };
        dst[(*size)++] = (uint8_t)strtoul(pair, NULL, 16);
    }
    return true;
}

/* 123#1122, 12345678#1122 or 123##01122. */
static bool parse_frame(const char *text, wire_frame_t *frame)
{
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    if ((digits != 3u && digits != 8u) || text[digits] != '#') {
        return false;
    }
    frame->id = (uint32_t)strtoul(text, NULL, 16);
    frame->is_extended = digits == 8u;
    text += digits + 1u;
    if (text[0] == '#' && isxdigit((unsigned char)text[1])) {
        text += 2;
    }
    return parse_bytes(text, frame->data, sizeof frame->data, &frame->size);
}

static void print_bytes(const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        printf("%02X", (unsigned)data[i]);
    }
}

static void print_frame(uint32_t id, bool is_extended, bool is_fd, const uint8_t *data, size_t size)
{
    printf("%0*" PRIX32 "%s", is_extended ? 8 : 3, id, is_fd ? "##0" : "#");
    print_bytes(data, size);
    putchar('\n');
}
