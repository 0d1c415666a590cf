"""What a played and a watched frame share: values, and their places in the payload."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from ._tables import US_PER_MS, FrameInfo, SignalInfo
from ._values import bits_of, is_allowed, raw_of


@dataclass
class Statistics:
    """What has become of one frame."""

    frames: int = 0
    """Sent or received."""
    missed: int = 0
    """Cycles left out because the adapter was full or the thread came late."""
    shortest_gap_ms: int = 0
    longest_gap_ms: int = 0
    events: Counter[str] = field(default_factory=Counter)
    """By kind, such as "time-out"."""


class Signal:
    def __init__(self, info: SignalInfo, frame: Frame) -> None:
        self.info = info
        self.frame = frame
        self.bits = bits_of(info, info.initial)
        self.is_held = False
        self.is_received = False
        # It counts the good messages that have carried it.
        self.serial = 0
        byte, bit = divmod(info.lowest_bit, 8)
        # Its place in the payload, read as one number in its own byte order.
        self.shift = (
            8 * (frame.info.size - 1 - byte if info.is_big_endian else byte) + bit
        )
        self.mask = (1 << info.length) - 1

    def __str__(self) -> str:
        return f"{self.frame}.{self.info.name}"

    @property
    def multiplexer(self) -> Signal | None:
        key = self.info.multiplexer
        return None if key is None else self.frame.signals[key]

    def is_selected_by(self, multiplexer: Signal) -> bool:
        raw = raw_of(multiplexer.info, multiplexer.bits)
        return any(low <= raw <= high for low, high in self.info.selected_by)

    def is_present(self) -> bool:
        outer = self.multiplexer
        return outer is None or (self.is_selected_by(outer) and outer.is_present())

    def is_active(self) -> bool:
        return self.info.inactive not in (None, raw_of(self.info, self.bits))

    def has_value(self) -> bool:
        return self.frame.info.is_played or self.is_received

    def read(self, data: bytes | bytearray) -> int:
        payload = data[: self.frame.info.size]
        whole = int.from_bytes(payload, "big" if self.info.is_big_endian else "little")
        return whole >> self.shift & self.mask

    def write(self, data: bytearray, bits: int) -> None:
        size, is_big = self.frame.info.size, self.info.is_big_endian
        whole = int.from_bytes(data[:size], "big" if is_big else "little")
        whole = whole & ~(self.mask << self.shift) | bits << self.shift
        data[:size] = whole.to_bytes(size, "big" if is_big else "little")


def _depth(signal: Signal) -> int:
    return 0 if signal.multiplexer is None else 1 + _depth(signal.multiplexer)


class Frame:
    def __init__(self, info: FrameInfo) -> None:
        self.info = info
        self.signals = {signal.key: Signal(signal, self) for signal in info.signals}
        self.statistics = Statistics()
        self.is_judged = True
        # The events since the last `watch`, and how many `unwatch` has kept from being any.
        self.new_events: Counter[str] = Counter()
        self.muted_events = 0
        self.has_message = False
        self.last = info.start_delay
        self._outer_first = sorted(self.signals.values(), key=_depth)
        self._checked = [
            one for one in self._outer_first if one.info.allowed is not None
        ]
        self._activators = [
            one for one in self._outer_first if one.info.inactive is not None
        ]

    def __str__(self) -> str:
        return f"{self.info.bus}.{self.info.name}"

    def count(self, now: int) -> None:
        statistics = self.statistics
        gap = (now - self.last + US_PER_MS // 2) // US_PER_MS
        if statistics.frames == 1 or (
            statistics.frames > 1 and gap < statistics.shortest_gap_ms
        ):
            statistics.shortest_gap_ms = gap
        if statistics.frames > 0:
            statistics.longest_gap_ms = max(statistics.longest_gap_ms, gap)
        statistics.frames += 1
        self.last, self.has_message = now, True

    def forget(self) -> None:
        """Keep nothing of an earlier test."""
        self.statistics = Statistics()
        self.new_events.clear()

    def is_active(self) -> bool:
        """A sender knows the signals of all pages; a receiver only those of the latest."""
        return self.info.active_cycle > 0 and any(
            signal.is_active() and (self.info.is_played or signal.is_present())
            for signal in self._activators
        )

    def is_in_range(self) -> bool:
        return all(
            is_allowed(one.info, one.bits) for one in self._checked if one.is_present()
        )

    def pack(self, unused_byte: int) -> bytearray:
        # Each is by byte order: Intel, then Motorola.
        values, used = [0, 0], [0, 0]
        for signal in self._outer_first:
            if signal.info.multiplexer is None or signal.is_present():
                values[signal.info.is_big_endian] |= signal.bits << signal.shift
                used[signal.info.is_big_endian] |= signal.mask << signal.shift
        size = self.info.size
        value, mask = (
            intel | int.from_bytes(motorola.to_bytes(size, "big"), "little")
            for intel, motorola in (values, used)
        )
        filler = int.from_bytes(bytes([unused_byte]) * size, "little")
        return bytearray((value | filler & ~mask).to_bytes(size, "little"))

    def unpack(self, data: bytes) -> bool:
        """Return False, and keep the old values, if the range check fails."""
        before = [signal.bits for signal in self._outer_first] if self._checked else []
        payload = data[: self.info.size]
        wholes = int.from_bytes(payload, "little"), int.from_bytes(payload, "big")
        for signal in self._outer_first:
            if signal.is_present():
                signal.bits = (
                    wholes[signal.info.is_big_endian] >> signal.shift & signal.mask
                )
        if self.is_in_range():
            return True
        for signal, bits in zip(self._outer_first, before):
            signal.bits = bits
        return False
