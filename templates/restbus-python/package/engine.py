"""The simulation itself. It has no clock and no thread: its caller gives the time."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable
from typing import NamedTuple

from ._frame import Frame, Signal
from ._network import BUSES, FRAMES
from ._sender import Sender
from ._tables import NEVER, US_PER_S
from ._watcher import Watcher

RETRY_US = 1000
KEPT_MESSAGES = 200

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
        """`send` returns False if there is no room; the message is then offered again."""
        self.now = 0
        self.frames: list[Sender | Watcher] = [
            Sender(info) if info.is_played else Watcher(info, self._report)
            for info in FRAMES
        ]
        self.bus_events: dict[str, Counter[str]] = {
            bus.name: Counter() for bus in BUSES
        }
        self.raw_frames: Counter[str] = Counter()
        self.recent: deque[tuple[int, Message]] = deque(maxlen=KEPT_MESSAGES)
        # What the adapters and the clock have to add to the summary, by its subject.
        self.notes: dict[str, str] = {}
        self.before_send: list[Callable[[Sender], None]] = []
        self.after_receive: list[Callable[[Watcher], None]] = []
        self.on_fault: list[Callable[[Fault], None]] = []
        self._send = send
        self._by_id = {
            (one.info.bus, one.info.id, one.info.is_extended): one
            for one in self.frames
        }
        self._routes = {bus.name: bus.routes for bus in BUSES}
        # When each frame next needs attention, in the order of their priority.
        self._wakes = dict.fromkeys(self.frames, 0)
        self._waiting: dict[str, tuple[Sender, Message]] = {}
        self._raw: deque[Message] = deque()

    def advance(self, time: int) -> None:
        """Move to this time, once all that has arrived before it has been received."""
        self.now = max(self.now, time)

    def set(self, signal: Signal, bits: int) -> None:
        sender = played(signal.frame)
        sender.set(signal, bits, self.now)
        self._wakes[sender] = 0

    def trigger(self, sender: Sender) -> None:
        sender.is_triggered = True
        self._wakes[sender] = 0

    def inject(self, sender: Sender, kind: str, argument: int | None) -> None:
        sender.check_fault(kind, argument)
        sender.inject(kind, argument)
        self._wakes[sender] = 0

    def send_raw(self, message: Message | None = None) -> None:
        self._raw.extend([message] if message else [])
        while self._raw and self._transmit(self._raw[0]):
            self.raw_frames[self._raw.popleft().bus] += 1

    def tick(self) -> int:
        """Do what is due, and return the time of the next tick."""
        self.send_raw()
        for bus in list(self._waiting):
            self._offer(bus)
        wakes, now = self._wakes, self.now
        for frame, wake in wakes.items():
            if wake > now:
                continue
            if isinstance(frame, Sender):
                wakes[frame] = NEVER
                # A callback may have made it due again meanwhile.
                wakes[frame] = min(self._play(frame), wakes[frame])
            else:
                frame.watch(now)
                wakes[frame] = frame.due
        if self._waiting or self._raw:
            return now + RETRY_US
        return max(now, min(wakes.values()))

    def receive(self, message: Message) -> None:
        self.recent.append((self.now, message))
        if message.is_error:
            self._take_error(message)
            return
        if message.is_remote:
            return
        frame = self._find(message)
        if isinstance(frame, Watcher) and frame.is_from_its_sender(message.id):
            has_values = frame.receive(message.data, self.now)
            self._wakes[frame] = frame.due
            for listen in list(self.after_receive) if has_values else ():
                listen(frame)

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

    def _play(self, sender: Sender) -> int:
        info = sender.info
        if sender.is_ready(self.now):
            if info.bus in self._waiting:
                return self.now
            sender.choose_page(self.now)
            for prepare in self.before_send:
                prepare(sender)
            data = sender.build(self.now)
            if data is None:
                self._report(sender, "out of range")
            else:
                kind = info.is_extended, info.is_fd, info.switches_bitrate
                self._waiting[info.bus] = (
                    sender,
                    Message(info.bus, info.id, data, *kind),
                )
                self._offer(info.bus)
        return sender.next_attention(self.now)

    def _offer(self, bus: str) -> None:
        sender, message = self._waiting[bus]
        if self._transmit(message):
            del self._waiting[bus]
            sender.count(self.now)

    def _transmit(self, message: Message) -> bool:
        is_sent = self._send(message)
        if is_sent:
            self.recent.append((self.now, message))
        return is_sent

    def _take_error(self, message: Message) -> None:
        has_recovered = message.data[1:2] == b"\x40"
        harmless = HARMLESS | (CONTROLLER if has_recovered else 0)
        if message.id == 0 or message.id & ~harmless:
            kind = "bus-off" if message.id & BUS_OFF else "error frame"
            self._tell(message.bus, self.bus_events[message.bus], kind)

    def _report(self, frame: Frame, kind: str) -> None:
        self._tell(str(frame), frame.statistics.events, kind)

    def _tell(self, subject: str, counts: Counter[str], kind: str) -> None:
        counts[kind] += 1
        for listen in self.on_fault:
            listen(Fault(self.now / US_PER_S, subject, kind, counts[kind]))


def played(frame: Frame) -> Sender:
    if isinstance(frame, Sender):
        return frame
    name = frame.info.name
    raise ValueError(f"the device sends frame {name}, so it can only be watched")
