static void unpack_fields(void *dst, const uint8_t *src, const uint32_t *table)
{
    for (size_t field = FIELD_COUNT(table[0]); field > 0u; field--) {
        const uint32_t entry = table[field];
        const unsigned length = LENGTH(entry);
        size_t index = LOWEST_BYTE(entry);
        uint64_t bits = (unsigned)src[index] >> LOWEST_SHIFT(entry);
        for (unsigned done = 8u - LOWEST_SHIFT(entry); done < length; done += 8u) {
            index = NEXT_BYTE(entry, index);
            bits |= (uint64_t)src[index] << done;
        }
        const uint64_t mask = UINT64_MAX >> (64u - length);
        bits &= mask;
        if ((entry & SIGNED) != 0u && bits > mask / 2u) {
            bits |= ~mask;
        }

        member_t member;
        switch (member_size(length)) {
        case 1u: member.u8 = (uint8_t)bits; break;
        case 2u: member.u16 = (uint16_t)bits; break;
        case 4u: member.u32 = (uint32_t)bits; break;
        default: member.u64 = bits; break;
        }
        memcpy((uint8_t *)dst + OFFSET(entry), &member, member_size(length));
    }
}
