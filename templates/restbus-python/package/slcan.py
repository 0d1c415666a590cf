"""An SLCAN adapter, through python-can."""

from __future__ import annotations

import re
import select
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import can

from ._bit_rates import Pace
from ._clocks import RestbusError
from ._driver import SEND_SECONDS, Driver
from ._engine import Message
from ._tables import US_PER_S, BusInfo, wire_size


@contextmanager
def without_flush(bus: can.BusABC) -> Iterator[None]:
    """python-can flushes the port after each line. That has no time-out, raises after
    a pause of the process although the line is out, and takes 50 ms on Windows."""
    port: Any = getattr(bus, "serialPortOrig", None)
    if port is None:
        yield
        return
    flush, port.flush = port.flush, lambda: None
    try:
        yield
    finally:
        port.flush = flush


class Slcan(Driver):
    """Cuts the lines itself. python-can hides refusals, raises for some damaged
    lines, takes others for short frames, and waits for a byte in every call."""

    ENDS = re.compile(rb"([\r\n\a])")
    FRAME = re.compile(
        rb"(?P<kind>[tdbr](?=[0-7])|[TDBRx](?=[01]))"
        rb"(?:(?<=[tdbr])[0-9A-Fa-f]{3}|(?<=[TDBRx])[0-9A-Fa-f]{8})"
        rb"(?P<code>[0-9A-Fa-f])(?P<rest>(?:[0-9A-Fa-f]{2})*)"
    )
    SIZES = sorted({wire_size(size) for size in range(65)})
    MOST_STAMP_BYTES = 4
    SHORTEST_FRAME_LINE = 5
    LINE_ROOM = 160
    MOST_READS = 64
    # Up to three of python-can's commands may draw a bell from a sound adapter.
    SETUP_BELLS, SETUP_US = 3, 100_000
    CLOSING_SECONDS = 0.2

    def _prepare(self, info: BusInfo) -> None:
        self._pace = Pace(info)
        self._port: Any = getattr(self._bus, "serialPortOrig", None)
        # python-can parses what is in here before it looks at the port.
        self._inbox: Any = getattr(self._bus, "_queue", None)
        self._lines: deque[bytes] = deque()
        self._rest = b""
        self._is_judging = False
        self._damaged = self._refused = self._setup_bells = 0

    def drop_stale(self) -> None:
        super().drop_stale()
        self._is_judging = True

    def send(self, message: Message, now: int) -> bool:
        is_taken = self._pace.has_room(now) and super().send(message, now)
        if is_taken:
            self._pace.add(message)
        return is_taken

    def finish(self, now: int) -> None:
        super().finish(now)
        if self._refused:
            raise RestbusError(
                f"the adapter of bus {self.name} has refused {self._refused} frames; "
                "its queue may be full because no device answers, or it may lack CAN FD"
            )
        # Closing the channel would drop what is still in the adapter.
        time.sleep(min(self._pace.time_left(now) / US_PER_S, self.CLOSING_SECONDS))

    def _write(self, message: can.Message, now: int) -> None:
        if not self._has_room():
            raise can.CanOperationError("its serial port is full")
        with without_flush(self._bus):
            # With 0, pyserial may write a part of the line and call that done.
            self._bus.send(message, timeout=SEND_SECONDS)
        self._unsent_since = None

    def _has_room(self) -> bool:
        descriptor = getattr(self._port, "fd", None)
        return not isinstance(descriptor, int) or bool(
            select.select([], [descriptor], [], 0)[1]
        )

    def _has_queued(self, error: can.CanError) -> bool:
        """pyserial looks at its clock after the write, so a stall makes it raise."""
        return type(error.__cause__).__name__ == "SerialTimeoutException"

    def _hear(self, message: Message) -> None:
        self._pace.hear(message)

    def _read(self) -> can.Message | None:
        if self._port is None or self._inbox is None:
            return self._parse()
        if not self._lines:
            self._read_port()
        while self._lines:
            self._inbox.put(self._lines.popleft().decode() + "\r")
            if (message := self._parse()) is not None:
                return message
        return None

    def _parse(self) -> can.Message | None:
        try:
            return self._bus.recv(0)
        except (ValueError, LookupError):
            self._count_damaged()
            return None

    def _read_port(self) -> None:
        for _ in range(self.MOST_READS):
            if self._lines or not (count := self._count_waiting()):
                return
            *parts, rest = self.ENDS.split(self._rest + self._port.read(count))
            self._rest = rest[: self.LINE_ROOM]
            for line, end in zip(parts[::2], parts[1::2], strict=True):
                self._take_line(line, is_bell=end == b"\a")

    def _count_waiting(self) -> int:
        descriptor = getattr(self._port, "fd", None)
        if not isinstance(descriptor, int):
            return int(self._port.in_waiting)
        # Only this makes Linux bring up the next part of a long backlog.
        is_readable = select.select([descriptor], [], [], 0)[0]
        return max(1, int(self._port.in_waiting)) if is_readable else 0

    def _take_line(self, line: bytes, *, is_bell: bool) -> None:
        if is_bell and not line:
            self._take_bell()
        elif not is_bell and self._is_whole(line):
            self._lines.append(line)
        elif len(line) >= self.SHORTEST_FRAME_LINE or re.match(rb"[tTdDbB]", line):
            self._count_damaged()

    def _is_whole(self, line: bytes) -> bool:
        match = self.FRAME.fullmatch(line)
        if match is None:
            return False
        size = 0 if match["kind"] in b"rR" else self.SIZES[int(match["code"], 16)]
        if match["kind"] in b"tTx":
            size = min(size, 8)
        return 0 <= len(match["rest"]) // 2 - size <= self.MOST_STAMP_BYTES

    def _take_bell(self) -> None:
        is_early = self._watch.peek() < self.SETUP_US
        if is_early and self._setup_bells < self.SETUP_BELLS:
            self._setup_bells += 1
        else:
            self._refused += self._is_judging

    def _count_damaged(self) -> None:
        if self._is_judging:
            self._damaged += 1
            self._note(
                f"{self._damaged} frames were damaged on the serial line, "
                "so a lost count may not be the device's",
                "serial line",
            )
