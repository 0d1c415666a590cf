/* A table is one entry with the number of its fields and the frame's size, then one entry for each field. */
#define FIELDS(count, size) (((uint32_t)(count) << 8) | (size))
#define FIELD(type, member, lowest_bit, length, flags) \
    (((uint32_t)offsetof(type, member) << 17) | ((uint32_t)(lowest_bit) << 8) | ((length)-1u) | (flags))
#define INTEL 0x00u
#define MOTOROLA 0x40u
#define SIGNED 0x80u

#define FIELD_COUNT(entry) ((size_t)((entry) >> 8))
#define FRAME_SIZE(entry) ((size_t)((entry)&0xFFu))
#define OFFSET(entry) ((size_t)((entry) >> 17))
#define LOWEST_BYTE(entry) ((size_t)(((entry) >> 11) & 0x3Fu))
#define LOWEST_SHIFT(entry) ((unsigned)(((entry) >> 8) & 7u))
#define LENGTH(entry) ((unsigned)((entry)&0x3Fu) + 1u)
#define NEXT_BYTE(entry, index) (((entry)&MOTOROLA) != 0u ? (index)-1u : (index) + 1u)

typedef union {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
} member_t;

static size_t member_size(unsigned length)
{
    return length <= 8u ? 1u : length <= 16u ? 2u : length <= 32u ? 4u : 8u;
}
