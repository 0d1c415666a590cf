static uint64_t read_member(const uint8_t *member, uint32_t length)
{
    uint64_t bits;
    if (length <= 8u) {
        bits = *member;
    } else if (length <= 16u) {
        uint16_t narrow;
        (void)memcpy((uint8_t *)&narrow, member, sizeof narrow);
        bits = narrow;
    } else if (length <= 32u) {
        uint32_t narrow;
        (void)memcpy((uint8_t *)&narrow, member, sizeof narrow);
        bits = narrow;
    } else {
        (void)memcpy((uint8_t *)&bits, member, sizeof bits);
    }
    return bits;
}

static void pack_fields(uint8_t *dst, const void *src, const uint32_t *table)
{
    for (uint32_t field = FIELD_COUNT(table[0]); field > 0u; field--) {
        const uint32_t entry = table[field];
        const uint32_t length = LENGTH(entry);
        const uint32_t shift = LOWEST_SHIFT(entry);
        const uint64_t bits = read_member(&((const uint8_t *)src)[OFFSET(entry)], length) & mask_of(length);

        uint32_t index = LOWEST_BYTE(entry);
        dst[index] |= (uint8_t)(bits << shift);
        for (uint32_t done = 8u - shift; done < length; done += 8u) {
            index = NEXT_BYTE(entry, index);
            dst[index] |= (uint8_t)(bits >> done);
        }
    }
}
