"""What all python-can interfaces share in sending and receiving."""

from __future__ import annotations

import time
from collections import deque

import can

from ._clocks import RestbusError
from ._engine import BUS_OFF, Message
from ._messages import from_can, to_can
from ._tables import US_PER_S, BusInfo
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

# SocketCAN's class of the error frame that ends a bus-off.
RESTARTED = 0x100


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
        if self.has_own_clock and stamp and now - self.empty_at <= PROMPT_US:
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
