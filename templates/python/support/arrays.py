def _sized(name: str, value: bytes, size: int) -> bytes:
    if len(value) != size:
        raise OutOfRangeError(f"{name} needs {size} bytes, not {len(value)}")
    return value


def _merge(data: bytearray, start: int, value: bytes) -> None:
    for index, byte in enumerate(value, start):
        data[index] |= byte
