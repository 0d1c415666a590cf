"""The forms of the network's tables. Times are in microseconds, and 0 means none."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ._protection import _Protection

NEVER = 1 << 64
US_PER_MS = 1000
US_PER_S = 1_000_000
ANY_ADDRESS = 0xFE


class ListedId(NamedTuple):
    """The file knows a message whose id, masked, is the key."""

    name: str
    key: int
    mask: int
    is_extended: bool
    # Its frame is played or watched.
    is_simulated: bool

    @property
    def is_j1939(self) -> bool:
        return self.is_extended and self.mask != 0x1FFFFFFF


@dataclass(frozen=True, eq=False)
class BusInfo:
    name: str
    bitrate: int
    data_bitrate: int
    # For J1939: an id whose masked bits are the key means the frame with that last id.
    routes: tuple[tuple[int, int, int | None], ...] = ()
    listed_ids: tuple[ListedId, ...] = ()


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
    page_timeout: int = 0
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
    # Of a played frame: its id on the wire, its senders, and what fills its unused bits.
    sent_id: int = 0
    nodes: tuple[str, ...] = ()
    unused_byte: int = 0
    cycle: int = 0
    active_cycle: int = 0
    repeat_cycle: int = 0
    start_delay: int = 0
    min_delay: int = 0
    timeout: int = 0
    active_timeout: int = 0
    # Of a watched J1939 frame.
    source: int | None = None
    destination: int = ANY_ADDRESS
    signals: tuple[SignalInfo, ...] = ()
    # Each has the values of its multiplexers, by their keys.
    pages: tuple[tuple[tuple[int, int], ...], ...] = ()
    protection: _Protection | None = None
    counters: tuple[int, ...] = ()
    checksums: tuple[int, ...] = ()

    @property
    def has_events(self) -> bool:
        return any(any(signal.rounds[:2]) for signal in self.signals)


def wire_size(size: int) -> int:
    """Return the size of the shortest frame that holds so many bytes."""
    step = 1 if size <= 8 else 4 if size <= 24 else 16
    return -(-size // step) * step
