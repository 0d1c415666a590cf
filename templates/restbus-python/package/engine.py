"""The simulation itself. It has no clock and no thread: its caller gives the time."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ._bus import Bus
from ._frame import Frame, Signal
from ._network import BUSES, FRAMES
from ._sender import Sender
from ._strays import Sighting, Strays
from ._tables import NEVER, US_PER_S
from ._watcher import Watcher

RETRY_US = 1000
KEPT_MESSAGES = 200
SHORTEST_STALL_US = 100_000

# SocketCAN's classes of error frames.
BUS_OFF = 0x40
CONTROLLER = 0x04
HARMLESS = 0x302


class Message(NamedTuple):
    bus: str
    id: int
    data: bytes
    is_extended: bool = False
    is_fd: bool = False
    switches_bitrate: bool = False
    is_error: bool = False
    is_remote: bool = False
    # It has waited for so many microseconds at least, and at most. A driver's stamp makes them equal.
    least_wait: int = 0
    most_wait: int = 0


def is_stall(since: int, until: int) -> bool:
    return until - since >= SHORTEST_STALL_US


class Arrival(NamedTuple):
    """The times between which a message came. A driver's stamp makes them equal."""

    # None for a stray.
    frame: Frame | None
    earliest: int
    latest: int

    def straddles(self, time: float) -> bool:
        """Return whether a stall leaves it open on which side of this time it came."""
        return (
            is_stall(self.earliest, self.latest) and self.earliest <= time < self.latest
        )


class Fault(NamedTuple):
    """Something that was wrong with a frame of the device, or with a bus."""

    seconds: float
    subject: str
    kind: str
    """Such as "time-out" or "bad checksum"."""
    number: int
    """How many of this kind the subject has had."""

    def __str__(self) -> str:
        repeats = f" ({self.number} so far)" if self.number > 1 else ""
        return f"{self.seconds:.3f} {self.subject}: {self.kind}{repeats}"


class Engine:
    def __init__(self, send: Callable[[Message], bool]) -> None:
        """`send` returns False if there is no room; the frame is then offered again."""
        self.now = 0
        self.frames: list[Sender | Watcher] = [
            Sender(info) if info.is_played else Watcher(info, self._report)
            for info in FRAMES
        ]
        self.senders = [one for one in self.frames if isinstance(one, Sender)]
        self.watchers = [one for one in self.frames if isinstance(one, Watcher)]
        self.buses = {bus.name: Bus() for bus in BUSES}
        self.strays = Strays()
        self.recent: deque[tuple[int, Message]] = deque(maxlen=KEPT_MESSAGES)
        # What the adapters and the clock have to add to the summary, by its subject.
        self.notes: dict[str, str] = {}
        self.before_send: list[Callable[[Sender], None]] = []
        # Before the values of a watched frame are taken, and for a stray.
        self.before_receive: list[Callable[[Arrival], None]] = []
        # After a message that has brought values, and after any.
        self.after_receive: list[Callable[[Watcher], None]] = []
        self.on_arrival: list[Callable[[], object]] = []
        self.on_fault: list[Callable[[Fault], None]] = []
        self._send = send
        self._origin = 0
        self._by_id = {
            (one.info.bus, one.info.id, one.info.is_extended): one
            for one in self.frames
        }
        self._routes = {bus.name: bus.routes for bus in BUSES}
        # When each frame next needs attention, in the order of their priority.
        self._sender_wakes = dict.fromkeys(self.senders, 0)
        self._watcher_wakes = dict.fromkeys(self.watchers, 0)
        # The buses on which messages wait for the driver.
        self._backlogs: dict[str, None] = {}
        self._raw: deque[Message] = deque()

    @property
    def elapsed(self) -> int:
        """The time since the start, or since `forget`."""
        return self.now - self._origin

    def advance(self, time: int) -> None:
        """Move to this time, once all that has arrived before it has been received."""
        self.now = now = max(self.now, time)
        for watcher, wake in self._watcher_wakes.items():
            if wake < now:
                watcher.age(now - 1)

    def set(self, signal: Signal, bits: int) -> None:
        sender = played(signal.frame)
        sender.set(signal, bits, self.now)
        self._sender_wakes[sender] = 0

    def trigger(self, sender: Sender) -> None:
        sender.is_triggered = True
        self._sender_wakes[sender] = 0

    def inject(self, sender: Sender, kind: str, argument: int | None) -> str | None:
        """Return a note for the user, if there is one."""
        sender.check_fault(kind, argument)
        self._sender_wakes[sender] = 0
        return sender.inject(kind, argument)

    def stop(self, senders: list[Sender]) -> None:
        for sender in senders:
            sender.is_stopped, self._sender_wakes[sender] = True, 0

    def start(self, senders: list[Sender]) -> None:
        for sender in senders:
            sender.is_stopped, self._sender_wakes[sender] = False, 0

    def unwatch(self, only: Watcher | None) -> None:
        for watcher in [only] if only else self.watchers:
            watcher.is_judged = False
        for bus in () if only else self.buses.values():
            bus.is_judged = False

    def watch(self, only: Watcher | None) -> None:
        for watcher in [only] if only else self.watchers:
            watcher.judge_anew()
            self._watcher_wakes[watcher] = 0
        for bus in () if only else self.buses.values():
            bus.is_judged = True
            bus.new_events.clear()

    def restore_senders(self) -> None:
        """Play as at the start, but for the counters, the pages and the cycles' times."""
        for sender in self.senders:
            sender.restore(self.now)
            self._sender_wakes[sender] = 0

    def forget(self) -> None:
        """Keep nothing of what has been seen, but for the values that age."""
        self._origin = self.now
        for frame in self.frames:
            frame.forget()
        self._watcher_wakes.update(dict.fromkeys(self.watchers, 0))
        self.buses = {name: Bus() for name in self.buses}
        self.strays = Strays()
        self.recent.clear()
        self.notes.clear()

    def count_on_from(self, other: Engine) -> None:
        for own, earlier in zip(self.senders, other.senders):
            own.count_on_from(earlier)

    def send_raw(self, message: Message | None = None) -> None:
        self._raw.extend([message] if message else [])
        while self._raw:
            # Out of the queue first, since a callback may send another.
            first = self._raw.popleft()
            if not self._transmit(first):
                self._raw.appendleft(first)
                return
            self.buses[first.bus].raw_frames += 1
            self._count_bits(first)

    def tick(self) -> int:
        """Do what is due, and return the time of the next tick."""
        self.send_raw()
        now, wakes = self.now, self._sender_wakes
        # The time-outs come first, so that nothing is sent on the strength of an old value.
        for watcher, wake in self._watcher_wakes.items():
            if wake <= now:
                watcher.tick(now)
                self._watcher_wakes[watcher] = watcher.next_attention()
        full: list[str] = []
        for sender, wake in wakes.items():
            if wake <= now and not self._play(sender):
                full.append(sender.info.bus)
        for bus in [bus for bus in self._backlogs if bus not in full]:
            self._send_backlog(bus)
        retry = now + RETRY_US if self._backlogs or self._raw else NEVER
        return max(now, min([retry, *wakes.values(), *self._watcher_wakes.values()]))

    def receive(self, message: Message) -> None:
        self.recent.append((self.elapsed, message))
        latest = max(0, self.now - message.least_wait)
        earliest = min(latest, max(0, self.now - message.most_wait))
        if message.is_error:
            self._take_error(message)
        else:
            self._count_bits(message)
            if watcher := self._find_watched(message):
                self._take(watcher, message, earliest, latest)
            else:
                kind = message.is_extended, message.id, message.is_remote
                if self.strays.take(Sighting(message.bus, *kind), earliest):
                    self._announce(Arrival(None, earliest, latest))
        self._tell_of_arrival()

    def _take(
        self, watcher: Watcher, message: Message, earliest: int, latest: int
    ) -> None:
        arrival = watcher.likely_arrival(earliest, latest)
        if watcher.age(arrival - 1):
            # Values that ended while we stalled must be missed before they are renewed.
            self._tell_of_arrival()
        self._announce(Arrival(watcher, earliest, latest))
        has_values = watcher.receive(
            message.data, arrival, self.now, is_fd=message.is_fd
        )
        self._watcher_wakes[watcher] = watcher.next_attention()
        for listen in list(self.after_receive) if has_values else ():
            listen(watcher)

    def _announce(self, arrival: Arrival) -> None:
        for listen in list(self.before_receive):
            listen(arrival)

    def _tell_of_arrival(self) -> None:
        for listen in list(self.on_arrival):
            listen()

    def _find_watched(self, message: Message) -> Watcher | None:
        frame = None if message.is_remote else self._find(message)
        if isinstance(frame, Watcher) and frame.has_its_addresses(message.id):
            return frame
        return None

    def _find(self, message: Message) -> Frame | None:
        frame = self._by_id.get((message.bus, message.id, message.is_extended))
        if frame is None and message.is_extended:
            for mask, key, own in self._routes[message.bus]:
                if message.id & mask == key:
                    return (
                        None
                        if own is None
                        else self._by_id.get((message.bus, own, True))
                    )
        return frame

    def _play(self, sender: Sender) -> bool:
        """A frame that is ready goes at once, unless others wait. False if it is refused."""
        sender.follow(self.now)
        if sender.deadline == NEVER:
            self._sender_wakes[sender] = sender.next_attention(self.now)
            return True
        if sender.info.bus in self._backlogs:
            self._sender_wakes[sender] = self.now + RETRY_US
            return True
        return self._offer(sender)

    def _send_backlog(self, bus: str) -> None:
        while waiting := [
            one
            for one in self.senders
            if one.deadline != NEVER and one.info.bus == bus and not one.is_halted()
        ]:
            if not self._offer(min(waiting, key=lambda one: one.deadline)):
                return
        del self._backlogs[bus]

    def _offer(self, sender: Sender) -> bool:
        now, wakes = self.now, self._sender_wakes
        wakes[sender] = NEVER
        for prepare in self.before_send if sender.prepare(now) else ():
            prepare(sender)
        is_done = sender.offer(now, partial(self._post, sender))
        if is_done:
            # A callback may have made it due again meanwhile.
            wakes[sender] = min(wakes[sender], sender.next_attention(now))
        else:
            wakes[sender], self._backlogs[sender.info.bus] = now + RETRY_US, None
        return is_done

    def _post(self, sender: Sender, data: bytes | None) -> bool:
        info = sender.info
        if data is None:
            self._report(sender, "out of range")
            return True
        kind = info.is_extended, info.is_fd, info.switches_bitrate
        return self._transmit(Message(info.bus, info.sent_id, data, *kind))

    def _transmit(self, message: Message) -> bool:
        is_sent = self._send(message)
        if is_sent:
            self.recent.append((self.elapsed, message))
        return is_sent

    def _count_bits(self, message: Message) -> None:
        self.buses[message.bus].count_bits(
            0 if message.is_remote else len(message.data),
            is_extended=message.is_extended,
            is_fd=message.is_fd,
            switches_bitrate=message.switches_bitrate,
        )

    def _take_error(self, message: Message) -> None:
        has_recovered = message.data[1:2] == b"\x40"
        harmless = HARMLESS | (CONTROLLER if has_recovered else 0)
        if message.id == 0 or message.id & ~harmless:
            bus = self.buses[message.bus]
            kind = "bus-off" if message.id & BUS_OFF else "error frame"
            self._raise(bus, message.bus, bus.events, kind)

    def _report(self, frame: Frame, kind: str) -> None:
        self._raise(frame, str(frame), frame.statistics.events, kind)

    def _raise(
        self, subject: Frame | Bus, name: str, counts: Counter[str], kind: str
    ) -> None:
        if not subject.is_judged:
            subject.muted_events += 1
            return
        counts[kind] += 1
        subject.new_events[kind] += 1
        for listen in self.on_fault:
            listen(Fault(self.elapsed / US_PER_S, name, kind, counts[kind]))


def played(frame: Frame) -> Sender:
    if isinstance(frame, Sender):
        return frame
    name = frame.info.name
    raise ValueError(f"the device sends frame {name}, so it can only be watched")
