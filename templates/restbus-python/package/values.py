"""A signal's value as bits, as a raw or physical number, and as text."""

from __future__ import annotations

import math
import re
import struct
from collections.abc import Callable
from typing import Literal, NamedTuple, TypeVar

from ._tables import SignalInfo

Value = float | str | bytes
FLOAT_MAX = 3.4028234663852886e38
# As C's strtod and strtoull read them.
WHOLE = re.compile(r"[+-]?(\d+|0x[\da-f]+)", re.ASCII | re.IGNORECASE)
DECIMAL = re.compile(
    r"[+-]?(inf(inity)?|(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?)", re.ASCII | re.IGNORECASE
)
HEXADECIMAL = re.compile(
    r"[+-]?0x([\da-f]+(\.[\da-f]*)?|\.[\da-f]+)(p[+-]?\d+)?", re.ASCII | re.IGNORECASE
)

Key = TypeVar("Key")
Result = TypeVar("Result")


class Wanted(NamedTuple):
    """A value to set or to expect. It has bits if it was given as such."""

    physical: float
    bits: int | None = None


class Label(str):
    """A text that is a label even if it looks like a number."""


def _float_format(info: SignalInfo) -> str:
    return "<f" if info.length == 32 else "<d"


def _order(info: SignalInfo) -> Literal["big", "little"]:
    return "big" if info.is_big_endian else "little"


def raw_of(info: SignalInfo, bits: int) -> float:
    if info.kind == "float":
        data = bits.to_bytes(info.length // 8, "little")
        return float(struct.unpack(_float_format(info), data)[0])
    is_negative = info.kind == "signed" and bits >> (info.length - 1)
    return bits - (1 << info.length) if is_negative else bits


def bits_of(info: SignalInfo, raw: float) -> int:
    if info.kind != "float":
        return int(raw) & ((1 << info.length) - 1)
    if info.length == 32 and math.isfinite(raw):
        raw = max(-FLOAT_MAX, min(raw, FLOAT_MAX))
    return int.from_bytes(struct.pack(_float_format(info), raw), "little")


def physical_of(info: SignalInfo, bits: int) -> float:
    raw = raw_of(info, bits)
    is_plain = info.kind == "bytes" or (info.factor, info.offset) == (1, 0)
    return raw if is_plain else raw * info.factor + info.offset


def value_of(info: SignalInfo, bits: int) -> float | bytes:
    if info.kind == "bytes":
        return bits.to_bytes((info.length + 7) // 8, _order(info))
    return physical_of(info, bits)


def label_of(info: SignalInfo, bits: int) -> str | None:
    raw = raw_of(info, bits)
    return next((label for label, value in info.labels if value == raw), None)


def text_of(info: SignalInfo, bits: int) -> str:
    value = value_of(info, bits)
    if isinstance(value, bytes):
        return value.hex().upper()
    digits = 7 if (info.kind, info.length) == ("float", 32) else 12
    number = str(value) if isinstance(value, int) else f"{value + 0.0:.{digits}g}"
    label = label_of(info, bits)
    return " ".join(filter(None, [number, info.unit, label and f"({label})"]))


def _raw_range(info: SignalInfo) -> tuple[int, int]:
    size = 1 << (info.length - (info.kind == "signed"))
    return -size if info.kind == "signed" else 0, size - 1


def nearest_bits(info: SignalInfo, physical: float) -> int:
    """Round half away from zero, which round() does not, and saturate."""
    steps = (physical - info.offset) / (info.factor or 1)
    if info.kind == "float":
        return bits_of(info, steps)
    lowest, highest = _raw_range(info)
    steps = max(lowest, min(steps, highest))
    whole = int(steps)
    return bits_of(info, whole + (steps - whole >= 0.5) - (steps - whole <= -0.5))


def is_allowed(info: SignalInfo, bits: int) -> bool:
    raw = raw_of(info, bits)
    return info.allowed is None or any(low <= raw <= high for low, high in info.allowed)


def number_of(text: str) -> float | None:
    """Read a number as a scenario spells it."""
    if not HEXADECIMAL.fullmatch(text):
        return float(text) if DECIMAL.fullmatch(text) else None
    try:
        return float.fromhex(text)
    except OverflowError:
        return -math.inf if text.startswith("-") else math.inf


def _whole_of(text: str) -> int | None:
    return (
        int(text, 16 if "x" in text.lower() else 10) if WHOLE.fullmatch(text) else None
    )


def for_each_that_suits(
    namesakes: list[Key], read: Callable[[Key], Result]
) -> dict[Key, Result]:
    """A value must suit one of them at least; else the last says why it does not."""
    results: dict[Key, Result] = {}
    for one in namesakes:
        try:
            results[one] = read(one)
        except ValueError:
            if not results and one is namesakes[-1]:
                raise
    return results


def _wanted_raw(info: SignalInfo, raw: float | None) -> Wanted:
    if info.kind == "float":
        raise ValueError(f"{info.name} is a float; give its physical value")
    lowest, highest = _raw_range(info)
    if not isinstance(raw, int) or not lowest <= raw <= highest:
        raise ValueError(
            f"expected a whole number that fits the {info.length} bits of {info.name}"
        )
    return Wanted(physical_of(info, bits_of(info, raw)), bits_of(info, raw))


def _wanted_bytes(info: SignalInfo, value: Value) -> Wanted:
    size = (info.length + 7) // 8
    if isinstance(value, str) and re.fullmatch(r"(raw=)?([\dA-Fa-f]{2})*", value):
        value = bytes.fromhex(value.removeprefix("raw="))
    if not isinstance(value, (bytes, bytearray)) or len(value) != size:
        raise ValueError(f"expected {size} bytes for {info.name}")
    return Wanted(math.nan, bits_of(info, int.from_bytes(value, _order(info))))


def wanted(info: SignalInfo, value: Value) -> Wanted:
    """Read a number, a label, `raw=NUMBER` or bytes."""
    if info.kind == "bytes":
        return _wanted_bytes(info, value)
    if isinstance(value, str) and value.startswith("raw="):
        return _wanted_raw(info, _whole_of(value[4:]))
    number = (
        None
        if isinstance(value, (Label, bytes))
        else number_of(value)
        if isinstance(value, str)
        else value
    )
    if isinstance(number, (int, float)) and not math.isnan(number):
        is_plain = info.kind != "float" and (info.factor, info.offset) == (1, 0)
        if is_plain and abs(number) >= 1 << 53:
            # Beyond doubles, only a whole number is exact.
            return _wanted_raw(
                info, _whole_of(value) if isinstance(value, str) else number
            )
        return Wanted(number)
    for label, raw in info.labels:
        if label == value:
            return _wanted_raw(info, raw)
    example = f' or a label, such as "{info.labels[0][0]}",' if info.labels else ""
    raise ValueError(f"expected a number{example} for {info.name}, not {value!r}")


def fitting_bits(info: SignalInfo, value: Wanted) -> int:
    """Return the bits to send, or raise if the signal cannot hold the value."""
    if value.bits is None and info.kind == "float":
        size = abs((value.physical - info.offset) / (info.factor or 1))
        if info.length == 32 and FLOAT_MAX * (1 + 2**-25) < size < math.inf:
            raise ValueError(f"this is too large for the float {info.name}")
    elif value.bits is None:
        low, high = sorted(raw * info.factor + info.offset for raw in _raw_range(info))
        slack = abs(info.factor) / 2
        if not low - slack <= value.physical <= high + slack:
            raise ValueError(f"{info.name} can hold only {low:.12g} to {high:.12g}")
    bits = nearest_bits(info, value.physical) if value.bits is None else value.bits
    if not is_allowed(info, bits):
        raise ValueError(
            f"this is outside the DBC's limits for {info.name}, which the option rangeChecks enforces"
        )
    return bits


def difference(info: SignalInfo, bits: int, value: Wanted) -> float:
    """Return 0 within the signal's resolution, and NaN if they differ but have no order."""
    physical = math.nan if info.kind == "bytes" else physical_of(info, bits)
    if value.bits is not None:
        return 0 if bits == value.bits else (physical - value.physical) or math.nan
    slack = abs(info.factor) / 2
    if info.kind == "float":
        slack = abs(value.physical) * (1e-7 if info.length == 32 else 1e-15)
    is_equal = physical == value.physical or abs(physical - value.physical) < slack
    return 0 if is_equal else physical - value.physical
