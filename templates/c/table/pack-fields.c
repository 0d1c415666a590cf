static void pack_fields(uint8_t *dst, const void *src, const uint32_t *table)
{
    for (size_t field = FIELD_COUNT(table[0]); field > 0u; field--) {
        const uint32_t entry = table[field];
        const unsigned length = LENGTH(entry);
        const size_t size = member_size(length);
        member_t member = { 0 };
        memcpy(&member, (const uint8_t *)src + OFFSET(entry), size);
        uint64_t bits = size == 1u ? member.u8 : size == 2u ? member.u16 : size == 4u ? member.u32 : member.u64;
        bits &= UINT64_MAX >> (64u - length);

        size_t index = LOWEST_BYTE(entry);
        unsigned done = 8u - LOWEST_SHIFT(entry);
        dst[index] |= (uint8_t)(bits << LOWEST_SHIFT(entry));
        for (; done < length; done += 8u) {
            index = NEXT_BYTE(entry, index);
            dst[index] |= (uint8_t)(bits >> done);
        }
    }
}
