def _double_of(bits: int) -> float:
    return float(struct.unpack("<d", bits.to_bytes(8, "little"))[0])


def _double_bits(value: float) -> int:
    return int.from_bytes(struct.pack("<d", value), "little")
