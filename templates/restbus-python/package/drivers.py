"""How each python-can interface sends and receives."""

from __future__ import annotations

import re
import select
import socket
import struct
import time
from collections import deque
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast
from weakref import WeakKeyDictionary

import can

from ._bit_rates import Pace, Settings
from ._clocks import RestbusError
from ._engine import Message
from ._messages import from_can, to_can
from ._tables import US_PER_S, BusInfo, wire_size
from ._timer import Stopwatch

# An adapter that has taken nothing for so long is not just busy.
STUCK_US = 250_000
# One that takes frames but sends none may be waiting for a device that wakes late.
UNSENT_US = 2_000_000
SEND_SECONDS = 0.05
MOST_STALE_MESSAGES = 100_000
MOST_ECHOES = 4096
# A driver stamps a message a little before we can read it, or by a coarse clock.
STAMP_SLACK_US = 20_000
PROMPT_US = 5000
SHORTEST_FRAME_US = 100
MOST_FILTERED = 10_000
ANSWER_SECONDS = 0.1

# SocketCAN's classes of error frames.
BUS_OFF = 0x40
RESTARTED = 0x100

# The rates of the buses that we have opened, which python-can does not keep.
_opened_as: WeakKeyDictionary[can.BusABC, BusInfo] = WeakKeyDictionary()


class Driver:
    """Any interface. No call waits for the bus, so one thread can serve them all."""

    has_stamps = False
    has_own_clock = False
    must_open_for_fd = False

    def __init__(
        self, info: BusInfo, bus: can.BusABC, watch: Stopwatch, notes: dict[str, str]
    ) -> None:
        self.name = info.name
        self.is_off = False
        # When it was last known to have nothing for us.
        self.empty_at = 0
        self._bus = bus
        self._watch = watch
        self._notes = notes
        self._lag = 0.0
        self._sent: deque[Message] = deque(maxlen=MOST_ECHOES)
        self._has_sent = False
        self._refused_since: int | None = None
        self._unsent_since: int | None = None
        self._reason = ""
        self._prepare(info)

    def _prepare(self, info: BusInfo) -> None:
        """Set up what a kind of driver adds."""

    def drop_stale(self) -> None:
        """What arrived before this run is no sign of life."""
        for _ in range(MOST_STALE_MESSAGES):
            if self._read_or_fail() is None:
                return

    def receive(self) -> tuple[Message, int, int] | None:
        """Return the next message, with the earliest and latest time of its arrival."""
        before = self._watch.read()
        while (received := self._read_or_fail()) is not None:
            message = self._convert(received)
            if not self._is_echo(received, message):
                self._hear(message)
                return message, *self._arrival(received.timestamp)
        self.empty_at = before
        return None

    def send(self, message: Message, now: int) -> bool:
        """Return whether the driver has the message."""
        if message.is_fd and self.must_open_for_fd and not self._has_fd():
            self._note(
                "its adapter was opened without fd=True, so it cannot send CAN FD"
            )
        try:
            self._write(to_can(message), now)
        except can.CanError as error:
            self._reason = str(error)
            if not self._has_queued(error):
                if self._refused_since is None:
                    self._refused_since = now
                self._check(self._refused_since, now, STUCK_US)
                return False
            if self._unsent_since is None:
                self._unsent_since = now
        except OSError as error:
            raise self._loss(error) from error
        self._has_sent = self._has_sent or self._unsent_since is None
        self._refused_since = None
        self._sent.append(message)
        self._check(self._unsent_since, now, UNSENT_US)
        return True

    def finish(self, now: int) -> None:
        """Fail if a run was too short to be stopped, but none of its frames went out."""
        if not self._has_sent:
            self._check(self._refused_since, now, 0)
            self._check(self._unsent_since, now, STUCK_US)

    def _read(self) -> can.Message | None:
        # python-can also returns None for each message that its filters hold back.
        could_wait = (self._watch.peek() - self.empty_at) // SHORTEST_FRAME_US
        is_filtered = getattr(self._bus, "filters", None)
        for _ in range(min(could_wait, MOST_FILTERED) if is_filtered else 0):
            if (message := self._bus.recv(0)) is not None:
                return message
        return self._bus.recv(0)

    def _write(self, message: can.Message, now: int) -> None:
        # Given a time-out, several drivers queue a message first, and raise later.
        self._bus.send(message, timeout=0)

    def _has_queued(self, error: can.CanError) -> bool:
        return False

    def _convert(self, received: can.Message) -> Message:
        return from_can(self.name, received)

    def _may_be_echo(self, received: can.Message) -> bool:
        """The flag alone does not tell: other programs on this computer have it too."""
        return not received.is_rx

    def _is_echo(self, received: can.Message, message: Message) -> bool:
        if self._may_be_echo(received) and message in self._sent:
            self._sent.remove(message)
            return True
        return False

    def _hear(self, message: Message) -> None:
        if not message.is_error or message.id & RESTARTED:
            self.is_off = False
        if message.is_error and message.id & BUS_OFF:
            self.is_off = True

    def _arrival(self, stamp: float) -> tuple[int, int]:
        age, now = time.time() - stamp, self._watch.read()
        if self.has_own_clock and now - self.empty_at <= PROMPT_US:
            # That clock begins anywhere and drifts, so each prompt message sets ours.
            self._lag = age
        stamped = now - (age - self._lag) * US_PER_S
        is_possible = self.empty_at - STAMP_SLACK_US <= stamped <= now + STAMP_SLACK_US
        if self.has_stamps and is_possible:
            arrival = min(max(round(stamped), self.empty_at), now)
            return arrival, arrival
        return self.empty_at, now

    def _read_or_fail(self) -> can.Message | None:
        try:
            return self._read()
        except Exception as error:
            raise self._loss(error) from error

    def _has_fd(self) -> bool:
        return self._bus.protocol is not can.CanProtocol.CAN_20

    def _check(self, since: int | None, now: int, patience: int) -> None:
        if since is not None and now - since >= patience and not self.is_off:
            raise RestbusError(
                f"the adapter of bus {self.name} has sent no frame since "
                f"{since / US_PER_S:.3f} s ({self._reason}); "
                "check the wiring, the bit rate and that the device is on"
            )

    def _loss(self, error: Exception) -> RestbusError:
        return RestbusError(f"lost the adapter of bus {self.name}: {error}")

    def _note(self, text: str, subject: str = "adapter") -> None:
        self._notes[f"{self.name}, {subject}"] = f"{self.name}: {text}"


class Virtual(Driver):
    has_stamps = True


class Multicast(Driver):
    def _may_be_echo(self, received: can.Message) -> bool:
        """It hears all that it sends, and does not mark it."""
        return True


class Canalyst(Driver):
    def _write(self, message: can.Message, now: int) -> None:
        # Here 0 is a time-out like any other.
        self._bus.send(message, timeout=None)


class SocketCan(Driver):
    has_stamps = must_open_for_fd = True

    SOL_CAN_RAW, RECV_OWN_MSGS = 101, 4
    SO_MEMINFO, MEMINFO = 55, struct.Struct("32xI")
    QUEUE_BYTES = 1 << 22

    def _prepare(self, info: BusInfo) -> None:
        self._socket = cast(Any, getattr(self._bus, "socket", None))
        self._has_echoes = False
        with suppress(AttributeError, OSError):
            option = self.SOL_CAN_RAW, self.RECV_OWN_MSGS
            self._has_echoes = bool(self._socket.getsockopt(*option))
            # As much as the kernel allows, for the frames that come during a stall.
            self._socket.setsockopt(
                socket.SOL_SOCKET, socket.SO_RCVBUF, self.QUEUE_BYTES
            )
        self._dropped_before = self._count_dropped()

    def _count_dropped(self) -> int:
        with suppress(AttributeError, OSError, TypeError, struct.error):
            option = socket.SOL_SOCKET, self.SO_MEMINFO, self.MEMINFO.size
            return int(self.MEMINFO.unpack(self._socket.getsockopt(*option))[0])
        return 0

    def _read(self) -> can.Message | None:
        message = self._bus.recv(0)
        if message is None and self._watch.peek() - self.empty_at > PROMPT_US:
            self._note_dropped()
        return message

    def _note_dropped(self) -> None:
        if dropped := self._count_dropped() - self._dropped_before:
            self._note(
                f"the kernel dropped {dropped} frames that were not read in time, "
                "so a time-out or a lost count may not be the device's",
                "dropped frames",
            )

    def finish(self, now: int) -> None:
        self._note_dropped()
        super().finish(now)

    def _convert(self, received: can.Message) -> Message:
        if not received.is_error_frame:
            return super()._convert(received)
        classes, details = received.arbitration_id, bytes(received.data)
        return Message(self.name, classes, details, is_error=True)

    def _may_be_echo(self, received: can.Message) -> bool:
        return self._has_echoes and not received.is_rx


class Kvaser(Driver):
    has_stamps = has_own_clock = must_open_for_fd = True

    PROBE_US = 100_000

    def _prepare(self, info: BusInfo) -> None:
        self._next_probe = 0

    def _write(self, message: can.Message, now: int) -> None:
        """A time-out waits for an empty queue, the only sign that frames go out."""
        if now < self._next_probe:
            super()._write(message, now)
            return
        self._next_probe = now + self.PROBE_US
        self._bus.send(message, timeout=SEND_SECONDS)
        self._unsent_since = None

    def _has_queued(self, error: can.CanError) -> bool:
        return "canWriteSync" in str(error)


class Vector(Driver):
    has_stamps = has_own_clock = must_open_for_fd = True

    def _read(self) -> can.Message | None:
        if not hasattr(self._bus, "event_handle"):
            return super()._read()
        # With 0 it spins until time.time() moves on. An event that is no message
        # also ends a call, so one None does not prove that the queue is empty.
        return self._bus.recv(-1) or self._bus.recv(-1)


class Pcan(Driver):
    has_stamps = has_own_clock = must_open_for_fd = True

    MOST_OVERRUNS = 16

    def _prepare(self, info: BusInfo) -> None:
        self._state = ""

    def drop_stale(self) -> None:
        super().drop_stale()
        self._state = ""

    def _read(self) -> can.Message | None:
        """It raises for the state of its controller, with only a text to tell which."""
        try:
            message = self._read_past_overruns()
        except can.CanOperationError as error:
            text = str(error).lower()
            if "bus-off" not in text and "passive" not in text:
                raise
            is_new, self._state = text != self._state, text
            return can.Message(is_error_frame=True) if is_new else None
        if message is None or not message.is_error_frame:
            self._state, self.is_off = "", False
        return message

    def _read_past_overruns(self) -> can.Message | None:
        for _ in range(self.MOST_OVERRUNS):
            try:
                return super()._read()
            except can.CanOperationError as error:
                if "too late" not in str(error):
                    raise
            self._note(
                "the driver dropped frames that were not read in time, "
                "so a time-out or a lost count may not be the device's",
                "dropped frames",
            )
        return None

    def _convert(self, received: can.Message) -> Message:
        message = super()._convert(received)
        is_going_off = "bus-off" in self._state and not self.is_off
        return message._replace(id=BUS_OFF) if is_going_off else message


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


DRIVERS: dict[str, type[Driver]] = {
    "VirtualBus": Virtual,
    "UdpMulticastBus": Multicast,
    "CANalystIIBus": Canalyst,
    "SocketcanBus": SocketCan,
    "KvaserBus": Kvaser,
    "VectorBus": Vector,
    "PcanBus": Pcan,
    "slcanBus": Slcan,
}


def _kind_of(bus: can.BusABC) -> type[Driver]:
    """By names, since importing a back end loads its vendor's library."""
    # Unlike type(), __class__ sees through a ThreadSafeBus.
    names = (kind.__name__ for kind in bus.__class__.__mro__)
    return next((DRIVERS[name] for name in names if name in DRIVERS), Driver)


def driver_for(
    info: BusInfo, bus: can.BusABC, watch: Stopwatch, notes: dict[str, str]
) -> Driver:
    kind = _kind_of(bus)
    return kind(_opened_as.get(bus, info) if kind is Slcan else info, bus, watch, notes)


def check_opened(bus: can.BusABC, info: BusInfo, settings: Settings) -> None:
    """Raise if an SLCAN adapter has refused a rate, and keep the rates for its pace."""
    if _kind_of(bus) is not Slcan:
        return
    timing = settings.get("timing")
    is_fd = isinstance(timing, can.BitTimingFd)
    rate = getattr(timing, "nom_bitrate" if is_fd else "bitrate", None)
    _opened_as[bus] = replace(
        info,
        bitrate=rate or settings.get("bitrate") or info.bitrate,
        data_bitrate=getattr(timing, "data_bitrate", info.data_bitrate),
    )
    time.sleep(ANSWER_SECONDS)
    port: Any = getattr(bus, "serialPortOrig", None)
    text = port.read(port.in_waiting) if port else b""
    answers = re.findall(rb"\a|(?<![^\r\a])\r", text)
    # Those to C, the rates, and O twice. With fewer, we cannot tell which is which.
    if len(answers) >= 4 and b"\a" in answers[1 : 3 if is_fd else 2]:
        what = "set the bit rate" if answers[1] == b"\a" else "use CAN FD"
        raise ValueError(f"the adapter refuses to {what}")
