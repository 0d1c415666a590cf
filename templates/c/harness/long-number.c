/* A byte array in decimal, by long division. */
static void print_long_number(const uint8_t *bytes, size_t size, bool is_big_endian)
{
    static uint8_t high_first[MAX_SIZE];
    static char digits[3u * MAX_SIZE];
    size_t count = 0;
    for (size_t i = 0; i < size; i++) {
        high_first[i] = bytes[is_big_endian ? i : size - 1u - i];
    }
    for (bool is_left = true; is_left;) {
        unsigned rest = 0;
        is_left = false;
        for (size_t i = 0; i < size; i++) {
            rest = rest * 256u + high_first[i];
            high_first[i] = (uint8_t)(rest / 10u);
            rest %= 10u;
            is_left = is_left || high_first[i] != 0u;
        }
        digits[count++] = (char)('0' + rest);
    }
    while (count > 0u) {
        putchar(digits[--count]);
    }
}
