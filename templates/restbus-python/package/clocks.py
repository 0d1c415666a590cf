"""Drives the engine: what every clock can do, and the one that leaps in virtual time."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._engine import Engine, Message
from ._replay import Replay
from ._tables import NEVER, US_PER_S
from ._waves import Waves


class RestbusError(RuntimeError):
    """The simulation has stopped: an adapter has failed, or a callback has raised."""


class Clock:
    def __init__(self) -> None:
        self.engine = Engine(self._send)
        self.waves = Waves(self.engine)
        self.on_send: list[Callable[[Message], None]] = []
        # It gives the time of the next step.
        self.step: Callable[[], int] = self._step
        self.error: BaseException | None = None

    def _step(self) -> int:
        self.waves.run()
        return min(self.engine.tick(), self.waves.next_step())

    def _send(self, message: Message) -> bool:
        for listen in self.on_send:
            listen(message)
        return True

    def check(self) -> None:
        if self.error:
            raise RestbusError(
                f"the simulation has stopped: {self.error!r}"
            ) from self.error

    def start(self) -> None:
        """Let time begin."""

    def stop(self) -> None:
        """Send no more."""

    def settle(self) -> None:
        """Take in what has been delivered by now."""

    def settle_past(self) -> None:
        """The same, but for what is to arrive only once the test's call has begun."""
        self.settle()

    def send_raw(self, message: Message) -> None:
        self.engine.send_raw(message)

    @contextmanager
    def access(self) -> Iterator[None]:
        """Within this, the engine stands still at the present time."""
        self.check()
        yield

    def wait(self, is_done: Callable[[], bool], seconds: float) -> bool:
        """Let time pass until the condition holds, or for so long."""
        raise NotImplementedError

    def deliver(self, message: Message) -> None:
        raise NotImplementedError


class VirtualClock(Clock):
    def __init__(self) -> None:
        super().__init__()
        self._replay: Replay | None = None
        self._delivered: deque[Message] = deque()
        # So many of the last of those are a modelled device's answers to raw frames.
        self._answers = 0

    def replay(
        self, path: str, channels: dict[str, str], at: float | None = None
    ) -> None:
        """Take a log for the device's traffic. `at` is its first frame's time in seconds."""
        if at is not None and not 0 <= at <= 1e9:
            raise ValueError(f"a replay begins at seconds such as 2.5, not {at}")
        time = None if at is None else int(at * US_PER_S + 0.5)
        self.play(
            Replay(path, channels, time, lambda note: print(note, file=sys.stderr))
        )

    def play(self, replay: Replay) -> None:
        self._replay = replay

    def deliver(self, message: Message) -> None:
        self._delivered.append(message)
        self._answers = 0

    def send_raw(self, message: Message) -> None:
        earlier = len(self._delivered) - self._answers
        super().send_raw(message)
        self._answers = max(0, len(self._delivered) - earlier)

    def settle_past(self) -> None:
        answers = [self._delivered.pop() for _ in range(self._answers)]
        self.settle()
        self._delivered.extend(reversed(answers))

    def next_arrival(self) -> int:
        if self._delivered:
            return self.engine.now
        return self._replay.next_time() if self._replay else NEVER

    def settle(self) -> None:
        engine = self.engine
        while self._replay and self._replay.next_time() <= engine.now:
            self._replay.deliver_next(engine.receive)
        while self._delivered:
            self._answers = 0
            engine.receive(self._delivered.popleft())
        engine.advance(engine.now)

    def moment(self) -> int:
        """Do all that is due now, and return the time of the next moment."""
        self.settle()
        following = self.step()
        self._answers = 0
        return min(following, self.next_arrival())

    def wait(self, is_done: Callable[[], bool], seconds: float) -> bool:
        end = self.engine.now + round(seconds * US_PER_S)
        while not is_done():
            self.check()
            following = self.moment()
            if following > end and self.engine.now == end:
                return is_done()
            if not is_done():
                self.engine.now = min(following, end)
                self.settle()
        return True
