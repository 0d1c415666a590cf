"""The forms of the network's tables. Times are in microseconds, and 0 means none."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ._protection import _Protection

NEVER = 1 << 64
US_PER_MS = 1000
US_PER_S = 1_000_000
ANY_SOURCE = 0xFE


@dataclass(frozen=True, eq=False)
class BusInfo:
    name: str
    bitrate: int
    data_bitrate: int
    # For J1939: an id whose masked bits are the key means the frame with that last id.
    routes: tuple[tuple[int, int, int | None], ...] = ()


@dataclass(frozen=True, eq=False)
class SignalInfo:
    key: int
    name: str
    kind: Literal["unsigned", "signed", "float", "bytes"]
    lowest_bit: int
    length: int
    is_big_endian: bool
    factor: float
    offset: float
    unit: str
    initial: float
    labels: tuple[tuple[str, int], ...] = ()
    multiplexer: int | None = None
    selected_by: tuple[tuple[int, int], ...] = ()
    # The messages that a change, a write and a return to the inactive value cause.
    rounds: tuple[int, int, int] = (0, 0, 0)
    inactive: float | None = None
    # The raw values that pass the range check, if there is one.
    allowed: tuple[tuple[float, float], ...] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class FrameInfo:
    bus: str
    name: str
    id: int
    size: int
    is_extended: bool
    is_fd: bool
    switches_bitrate: bool
    wire_bits: tuple[int, int]
    is_played: bool
    is_open: bool
    cycle: int = 0
    active_cycle: int = 0
    repeat_cycle: int = 0
    start_delay: int = 0
    min_delay: int = 0
    timeout: int = 0
    active_timeout: int = 0
    source: int | None = None
    signals: tuple[SignalInfo, ...] = ()
    # Each has the values of its multiplexers, by their keys.
    pages: tuple[tuple[tuple[int, int], ...], ...] = ()
    protection: _Protection | None = None
    counters: tuple[int, ...] = ()
    checksums: tuple[int, ...] = ()


def wire_size(size: int) -> int:
    """Return the size of the shortest frame that holds so many bytes."""
    step = 1 if size <= 8 else 4 if size <= 24 else 16
    return -(-size // step) * step
