# For each byte of a counter or checksum: its index, mask, shift and place in the value.
_Bits = tuple[tuple[int, int, int, int], ...]

CHECKSUM_FUNCTIONS: dict[str, Callable[[int, bytes], int]] = {}
"""Yours to fill for the algorithm `function`. Each takes the id and the bytes."""


class CheckResult(Enum):
    """What a receiver makes of a frame. Only OK is true."""

    OK = "ok"
    CHECKSUM = "checksum"
    REPEATED = "repeated"
    LOST = "lost"

    def __bool__(self) -> bool:
        return self is CheckResult.OK


def _read_bits(data: bytes | bytearray, bits: _Bits) -> int:
    return sum((data[at] & mask) >> shift << place for at, mask, shift, place in bits)


def _write_bits(data: bytearray, bits: _Bits, value: int) -> None:
    for at, mask, shift, place in bits:
        data[at] = data[at] & ~mask | (value >> place << shift) & mask


def _reflected(value: int, width: int) -> int:
    return int(f"{value:0{width}b}"[::-1], 2)


class _Counter(NamedTuple):
    bits: _Bits
    values: range
    max_delta: int


class _Checksum(NamedTuple):
    bits: _Bits
    mask: int
    method: str
    # Each is (index, mask), or the constants that the count chooses from.
    inputs: tuple[tuple[int, int] | bytes, ...]
    width: int
    poly: int = 0
    init: int = 0
    xor_out: int = 0
    reflect_in: bool = False
    reflect_out: bool = False
    negate: bool = False
    presets: tuple[tuple[int, int, int], ...] = ()
    counted_by: _Bits = ()
    function: str = ""

    def of(self, can_id: int, data: bytes | bytearray) -> int:
        count = _read_bits(data, self.counted_by)
        covered = bytes(
            part[count % len(part)]
            if isinstance(part, bytes)
            else data[part[0]] & part[1]
            for part in self.inputs
        )
        if self.function:
            if self.function not in CHECKSUM_FUNCTIONS:
                raise LookupError(f"CHECKSUM_FUNCTIONS lacks '{self.function}'")
            return CHECKSUM_FUNCTIONS[self.function](can_id, covered) & self.mask
        total = self.init
        for byte in covered:
            total = self._step(total, byte) & ((1 << self.width) - 1)
        total = _reflected(total, self.width) if self.reflect_out else total
        total = -total % (1 << self.width) if self.negate else total
        return (total ^ self.xor_out) & self.mask

    def _step(self, total: int, byte: int) -> int:
        if self.method == "crc":
            for bit in range(8) if self.reflect_in else range(7, -1, -1):
                carry = (total >> (self.width - 1) ^ byte >> bit) & 1
                total = total << 1 ^ (self.poly if carry else 0)
            return total
        if self.method == "nibbles":
            return total + (byte >> 4) + (byte & 0xF)
        if self.method == "ones":
            return total + byte.bit_count()
        return total ^ byte if self.method == "xor" else total + byte


class _Protection(NamedTuple):
    """Where a state is needed, it has the place of each counter's next value."""

    counters: tuple[_Counter, ...] = ()
    checksums: tuple[_Checksum, ...] = ()

    def write_counts(self, data: bytearray, state: dict[int, int]) -> None:
        for key, counter in enumerate(self.counters):
            place = state.get(key, 0)
            _write_bits(data, counter.bits, counter.values[place])
            state[key] = (place + 1) % len(counter.values)

    def seal(self, can_id: int, data: bytearray) -> None:
        for checksum in self.checksums:
            for at, mask, value in checksum.presets:
                data[at] = data[at] & ~mask | value
            _write_bits(data, checksum.bits, checksum.of(can_id, data))

    def check(self, can_id: int, data: bytes, state: dict[int, int]) -> CheckResult:
        for checksum in self.checksums:
            is_set = all(data[at] & mask == to for at, mask, to in checksum.presets)
            found = _read_bits(data, checksum.bits)
            if not is_set or found != checksum.of(can_id, data):
                return CheckResult.CHECKSUM
        faults = []
        for key, (bits, values, max_delta) in enumerate(self.counters):
            count = _read_bits(data, bits)
            if count not in values:
                faults.append(CheckResult.LOST)
                continue
            place = values.index(count)
            lost = (place - state.get(key, place)) % len(values)
            state[key] = (place + 1) % len(values)
            if lost >= max_delta:
                is_same = lost == len(values) - 1
                faults.append(CheckResult.REPEATED if is_same else CheckResult.LOST)
        return faults[0] if faults else CheckResult.OK
