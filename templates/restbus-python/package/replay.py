"""Plays a log as the device's traffic."""

from __future__ import annotations

import os
import stat
from collections.abc import Callable, Iterator, Mapping
from contextlib import nullcontext
from io import FileIO

from ._asc import AscReader, is_asc_heading
from ._engine import Message
from ._lines import Fields, Waiting, open_to_read, read_lines
from ._logs import NAMES_IN_LOG, Entry, parse_candump_line
from ._network import BUSES
from ._tables import NEVER, US_PER_S

# A log that begins later than this has the time of day, and is moved to 0.
LATEST_START_US = 1_000_000 * US_PER_S
# Where the C host's logs of virtual time begin.
VIRTUAL_EPOCH = 1_000_000_000 * US_PER_S
# Frames of several interfaces may be recorded a little out of order.
LARGEST_STEP_BACK_US = 100_000
LATE_START_US = 60 * US_PER_S
MOST_NAMED_CHANNELS = 16


def _origin_of(first: int) -> int:
    if 0 <= first - VIRTUAL_EPOCH <= LATEST_START_US:
        return VIRTUAL_EPOCH
    return first if first > LATEST_START_US else 0


class Replay:
    """It holds one frame at a time. A mistake in the log raises a ValueError."""

    def __init__(
        self,
        path: str,
        channels: Mapping[str, str],
        at: int | None,
        say: Callable[[str], None],
        waiting: Waiting = nullcontext,
    ) -> None:
        """`channels` has the bus of each channel that was chosen, and `at` the first frame's time."""
        self._path = path
        self._at = at
        self._say = say
        self._waiting = waiting
        self._has_chosen = bool(channels)
        self._buses = {
            name: bus
            for bus, logged in NAMES_IN_LOG.items()
            for name in (bus, logged)
            if bus not in channels.values()
        } | dict(channels)
        self._only_channel: str | None = None
        self._left_out: set[str] = set()
        self._was_checked = False
        self._frames = self._play()
        self._next = next(self._frames, None)
        if self._next is None:
            say(f"restbus: {path} has no frame to replay, so the device is silent")
        elif at is None and self.next_time() > LATE_START_US:
            say(
                f"restbus: the first frame of {path} comes at {self.next_time() / US_PER_S:.3f} s; "
                "to begin with it, give --replay-at 0"
            )

    def next_time(self) -> int:
        return self._next[0] if self._next else NEVER

    def deliver_next(self, receive: Callable[[Message], object]) -> None:
        """The frame after it is read only then, so that a mistake there takes nothing away."""
        taken, self._next = self._next, None
        try:
            if taken:
                receive(taken[1])
        finally:
            self._next = next(self._frames, None)

    def _play(self) -> Iterator[tuple[int, Message]]:
        with open_to_read(self._path) as file:
            # A second interface, say, must show before the first is judged as the device.
            # A pipe is checked as it is played.
            if stat.S_ISREG(os.fstat(file.fileno()).st_mode):
                for _ in self._placed_frames(file):
                    pass
                self._was_checked = True
                file.seek(0)
            yield from self._placed_frames(file)

    def _placed_frames(self, file: FileIO) -> Iterator[tuple[int, Message]]:
        origin: int | None = None
        latest = 0
        for fields, entry in self._entries(file):
            if entry.time + LARGEST_STEP_BACK_US < latest:
                raise fields.mistake(
                    "the time goes back here; sort the log by time", -1
                )
            latest = max(latest, entry.time)
            if origin is None and self._at is None:
                origin = _origin_of(latest)
            if (bus := self._bus_of(fields, entry)) is not None:
                if origin is None:
                    origin = latest - (self._at or 0)
                yield latest - origin, entry.message._replace(bus=bus)

    def _entries(self, file: FileIO) -> Iterator[tuple[Fields, Entry]]:
        parse: Callable[[Fields], Entry | None] | None = None
        for number, line in enumerate(read_lines(file, self._waiting), 1):
            fields = Fields(self._path, number, line)
            if not fields.words:
                continue
            if parse is None:
                is_asc = is_asc_heading(fields.at(0))
                parse = AscReader().parse_line if is_asc else parse_candump_line
            if entry := parse(fields):
                yield fields, entry
            elif fields.at(0) == "DROPCOUNT:" and not self._was_checked:
                self._say(
                    f"{fields.place}: note: candump dropped frames here, so a lost count may not be the device's"
                )

    def _bus_of(self, fields: Fields, entry: Entry) -> str | None:
        """Return None if others were chosen."""
        name, first_bus = entry.message.bus, BUSES[0].name
        example = f"as in --channel {first_bus}={name}"
        if len(BUSES) == 1 and not self._has_chosen:
            self._only_channel = self._only_channel or name
            if name == self._only_channel:
                return first_bus
            raise fields.mistake(
                f"the log has both {self._only_channel} and {name}; say which is the device's bus, {example}",
                entry.channel_index,
            )
        if name in self._buses:
            return self._buses[name]
        if not self._has_chosen:
            raise fields.mistake(
                f"no bus is called '{name}'; say which it is, {example}",
                entry.channel_index,
            )
        if name not in self._left_out and len(self._left_out) < MOST_NAMED_CHANNELS:
            self._left_out.add(name)
            self._say(
                f"restbus: {self._path} has frames of {name}, which are left out since no --channel names it"
            )
        return None
