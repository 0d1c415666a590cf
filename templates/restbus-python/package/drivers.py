"""How each python-can interface sends and receives."""

from __future__ import annotations

import errno
import re
import socket
import struct
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, cast
from weakref import WeakKeyDictionary

import can

from ._bit_rates import Settings
from ._clocks import RestbusError
from ._driver import PROMPT_US, RESTARTED, SEND_SECONDS, Driver
from ._engine import BUS_OFF, Message
from ._slcan import Slcan
from ._tables import BusInfo
from ._timer import Stopwatch

ANSWER_SECONDS = 0.1

# The rates of the buses that we have opened, which python-can does not keep.
_opened_as: WeakKeyDictionary[can.BusABC, BusInfo] = WeakKeyDictionary()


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
    # With no number, python-can has found the socket full.
    BUSY = (None, errno.EAGAIN, errno.ENOBUFS, errno.EINTR)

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

    def _write(self, message: can.Message, now: int) -> None:
        try:
            super()._write(message, now)
        except can.CanError as error:
            if error.error_code in self.BUSY:
                raise
            if error.error_code == errno.EINVAL and message.is_fd:
                raise RestbusError(
                    f"the interface of bus {self.name} refuses CAN FD; open it with "
                    "fd=True, and give ip link a dbitrate and 'fd on', or for vcan 'mtu 72'"
                ) from error
            raise self._loss(error) from error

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


class StateChange(can.Message):
    """Its id is a class of SocketCAN's error frames. It has no stamp."""


class PcanLibrary:
    """PEAK's library, with its status reports taken out of what is read. python-can
    would raise for some of them, hide others, and take the rest for frames."""

    STATUS_MESSAGE = 0x80
    LAST_ID_OF_ALL_CLEAR = 1
    EMPTY = 0x20
    OFF, TROUBLE, OVERRUN = 0x10, 0x4000C, 0x42
    MOST_REPORTS = 256

    def __init__(self, library: Any, take_status: Callable[[int], None]) -> None:
        self._library = library
        self._take_status = take_status

    def __getattr__(self, name: str) -> Any:
        member = getattr(self._library, name)
        return partial(self._sift, member) if name in ("Read", "ReadFD") else member

    def _sift(self, read: Callable[[Any], Any], channel: Any) -> Any:
        last_result = 0
        for _ in range(self.MOST_REPORTS):
            result, message, _ = answer = read(channel)
            if result & (self.OFF | self.TROUBLE | self.OVERRUN):
                self._take_status(result)
                # A lasting state may be given in the place of EMPTY.
                if result == last_result:
                    break
            elif result == 0 and message.MSGTYPE & self.STATUS_MESSAGE:
                status = int.from_bytes(bytes(message.DATA[:4]), "big")
                # On Linux, news of the queues may have no flag either.
                if status or message.ID <= self.LAST_ID_OF_ALL_CLEAR:
                    self._take_status(status)
            else:
                return answer
            last_result = result
        return self.EMPTY, None, None


class Pcan(Driver):
    has_stamps = has_own_clock = must_open_for_fd = True

    def _prepare(self, info: BusInfo) -> None:
        self._state = 0
        self._inbox: deque[can.Message] = deque()

    def drop_stale(self) -> None:
        """Bus-off is reported once, and lasts."""
        super().drop_stale()
        state, self._state = self._state, 0
        self._take_status(state & PcanLibrary.OFF)

    def _read(self) -> can.Message | None:
        if not self._inbox and (message := self._read_with_status()) is not None:
            self._inbox.append(message)
            if not message.is_error_frame:
                self._state = 0
        return self._inbox.popleft() if self._inbox else None

    def _read_with_status(self) -> can.Message | None:
        bus: Any = self._bus
        if (library := getattr(bus, "m_objPCANBasic", None)) is None:
            return super()._read()
        bus.m_objPCANBasic = PcanLibrary(library, self._take_status)
        try:
            return super()._read()
        finally:
            bus.m_objPCANBasic = library

    def _take_status(self, status: int) -> None:
        if status & PcanLibrary.OVERRUN:
            self._note(
                "the driver dropped frames that were not read in time, "
                "so a time-out or a lost count may not be the device's",
                "dropped frames",
            )
        state = status & PcanLibrary.OFF or status & PcanLibrary.TROUBLE
        if state == self._state or (status and not state):
            return
        if self._state == PcanLibrary.OFF:
            self._report(RESTARTED)
        if state:
            self._report(BUS_OFF if state == PcanLibrary.OFF else 0)
        self._state = state

    def _report(self, classes: int) -> None:
        self._inbox.append(StateChange(arbitration_id=classes, is_error_frame=True))

    def _convert(self, received: can.Message) -> Message:
        if isinstance(received, StateChange):
            return Message(self.name, received.arbitration_id, b"", is_error=True)
        return super()._convert(received)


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
