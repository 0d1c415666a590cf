"""What has happened on a bus, beyond its played and watched frames."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

# After the checksum, with the pause that follows a frame.
TRAILER_BITS = 13


@dataclass
class Bus:
    is_judged: bool = True
    events: Counter[str] = field(default_factory=Counter)
    # As for a frame.
    new_events: Counter[str] = field(default_factory=Counter)
    muted_events: int = 0
    raw_frames: int = 0
    # Of all but the played frames, at each of the two bit rates.
    nominal_bits: int = 0
    data_bits: int = 0

    def count_bits(
        self, size: int, *, is_extended: bool, is_fd: bool, switches_bitrate: bool
    ) -> None:
        """With the most stuff bits that such a message can have."""
        if not is_fd:
            head = 54 if is_extended else 34
            self.nominal_bits += _stuffed(head + 8 * size) + TRAILER_BITS
            return
        self.nominal_bits += _stuffed(36 if is_extended else 17) + TRAILER_BITS
        data_bits = _stuffed(5 + 8 * size) + (32 if size > 16 else 27)
        if switches_bitrate:
            self.data_bits += data_bits
        else:
            self.nominal_bits += data_bits


def _stuffed(bits: int) -> int:
    return bits + (bits - 1) // 4
