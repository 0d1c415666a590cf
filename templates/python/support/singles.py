def _single_of(bits: int) -> float:
    return float(struct.unpack("<f", bits.to_bytes(4, "little"))[0])


def _single_bits(value: float) -> int:
    if math.isfinite(value):
        value = max(-3.4028234663852886e38, min(value, 3.4028234663852886e38))
    return int.from_bytes(struct.pack("<f", value), "little")


def _single(value: float) -> float:
    return _single_of(_single_bits(value))
