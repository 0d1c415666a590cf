static void write_member(uint8_t *member, uint32_t length, uint64_t bits)
{
    if (length <= 8u) {
        *member = (uint8_t)bits;
    } else if (length <= 16u) {
        const uint16_t narrow = (uint16_t)bits;
        (void)memcpy(member, (const uint8_t *)&narrow, sizeof narrow);
    } else if (length <= 32u) {
        const uint32_t narrow = (uint32_t)bits;
        (void)memcpy(member, (const uint8_t *)&narrow, sizeof narrow);
    } else {
        (void)memcpy(member, (const uint8_t *)&bits, sizeof bits);
    }
}

static void unpack_fields(void *dst, const uint8_t *src, const uint32_t *table)
{
    for (uint32_t field = FIELD_COUNT(table[0]); field > 0u; field--) {
        const uint32_t entry = table[field];
        const uint32_t length = LENGTH(entry);
        const uint32_t shift = LOWEST_SHIFT(entry);
        uint32_t index = LOWEST_BYTE(entry);
        uint64_t bits = (uint64_t)src[index] >> shift;
        for (uint32_t done = 8u - shift; done < length; done += 8u) {
            index = NEXT_BYTE(entry, index);
            bits |= (uint64_t)src[index] << done;
        }
        const uint64_t mask = mask_of(length);
        bits &= mask;
        if (((entry & SIGNED) != 0u) && (bits > (mask / 2u))) {
            bits |= ~mask;
        }
        write_member(&((uint8_t *)dst)[OFFSET(entry)], length, bits);
    }
}
