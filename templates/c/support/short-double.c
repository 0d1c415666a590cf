/* This compiler's double has 32 bits. What it cannot hold is cut off, and subnormal values become 0. */
ALWAYS_INLINE uint64_t bits_of_double(const double *src)
{
    uint32_t bits;
    (void)memcpy((uint8_t *)&bits, (const uint8_t *)src, sizeof bits);
    const uint32_t exponent = (bits >> 23) & 0xFFu;
    const uint64_t sign = ((uint64_t)bits >> 31) << 63;
    const uint32_t wide = (exponent == 0xFFu) ? 0x7FFu : (exponent + 896u);
    const uint64_t fraction = (uint64_t)bits & 0x7FFFFFu;
    return (exponent == 0u) ? sign : (sign | ((uint64_t)wide << 52) | (fraction << 29));
}

ALWAYS_INLINE void set_double(double *dst, uint64_t bits)
{
    const uint32_t exponent = (uint32_t)(bits >> 52) & 0x7FFu;
    uint32_t narrow = (uint32_t)(bits >> 63) << 31;
    if (exponent == 0x7FFu) {
        narrow |= (bits << 12) != 0u ? 0x7FC00000u : 0x7F800000u;
    } else if (exponent >= 896u + 0xFFu) {
        narrow |= 0x7F7FFFFFu;
    } else if (exponent > 896u) {
        narrow |= ((exponent - 896u) << 23) | ((uint32_t)(bits >> 29) & 0x7FFFFFu);
    } else {
        /* Only the sign is left. */
    }
    (void)memcpy((uint8_t *)dst, (const uint8_t *)&narrow, sizeof narrow);
}
