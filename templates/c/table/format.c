/* A table is one entry with the number of its fields and the frame's size, then one entry for each field. */
#define FIELDS(count, size) (((uint32_t)(count) << 8) | (size))
#define FIELD(type, member, lowest_bit, length, flags) \
    (((uint32_t)offsetof(type, member) << 17) | ((uint32_t)(lowest_bit) << 8) | ((length)-1u) | (flags))
#define INTEL 0x00u
#define MOTOROLA 0x40u
#define SIGNED 0x80u

#define FIELD_COUNT(entry) ((entry) >> 8)
#define FRAME_SIZE(entry) ((entry)&0xFFu)
#define OFFSET(entry) ((entry) >> 17)
#define LOWEST_BYTE(entry) (((entry) >> 11) & 0x3Fu)
#define LOWEST_SHIFT(entry) (((entry) >> 8) & 7u)
#define LENGTH(entry) (((entry)&0x3Fu) + 1u)
#define NEXT_BYTE(entry, index) ((((entry)&MOTOROLA) != 0u) ? ((index)-1u) : ((index) + 1u))

static uint64_t mask_of(uint32_t length)
{
    const uint32_t spare = 64u - length;
    return UINT64_MAX >> spare;
}
