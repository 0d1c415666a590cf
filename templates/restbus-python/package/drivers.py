"""How each python-can interface sends and receives."""

from __future__ import annotations

import re
import socket
import struct
import time
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast
from weakref import WeakKeyDictionary

import can

from ._bit_rates import Settings
from ._driver import BUS_OFF, PROMPT_US, SEND_SECONDS, Driver
from ._engine import Message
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
