typedef union {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
} integer_t;

uint64_t restbus_read_integer(const uint8_t *member, size_t size)
{
    integer_t integer = { 0 };
    memcpy(&integer, member, size < sizeof integer ? size : sizeof integer);
    return size == 1u ? integer.u8 : size == 2u ? integer.u16 : size == 4u ? integer.u32 : integer.u64;
}

void restbus_write_integer(uint8_t *member, size_t size, uint64_t value)
{
    integer_t integer;
    switch (size) {
    case 1u: integer.u8 = (uint8_t)value; break;
    case 2u: integer.u16 = (uint16_t)value; break;
    case 4u: integer.u32 = (uint32_t)value; break;
    default: integer.u64 = value; break;
    }
    memcpy(member, &integer, size < sizeof integer ? size : sizeof integer);
}

static uint8_t *member_of(restbus_t *sim, restbus_signal_t signal)
{
    return (uint8_t *)&sim->values + restbus_signals[signal].position;
}

static uint64_t read_integer(restbus_t *sim, restbus_signal_t signal)
{
    return restbus_read_integer(member_of(sim, signal), restbus_signals[signal].size);
}

static void write_integer(restbus_t *sim, restbus_signal_t signal, uint64_t value)
{
    restbus_write_integer(member_of(sim, signal), restbus_signals[signal].size, value);
}
