"""Drives the engine: what every clock can do, and the one that leaps in virtual time."""

from __future__ import annotations

import itertools
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._engine import Engine, Message
from ._logs import read_replay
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
        self.coming: deque[tuple[int, Message]] = deque()

    def replay(self, path: str, channels: dict[str, str]) -> None:
        """Take a log for the device's traffic."""
        self.coming.extend(read_replay(path, channels))

    def deliver(self, message: Message) -> None:
        now = self.engine.now
        due = itertools.takewhile(lambda entry: entry[0] <= now, self.coming)
        self.coming.insert(sum(1 for _ in due), (now, message))

    def settle(self) -> None:
        while self.coming and self.coming[0][0] <= self.engine.now:
            self.engine.receive(self.coming.popleft()[1])

    def moment(self) -> int:
        """Do all that is due now, and return the time of the next moment."""
        self.settle()
        following = self.step()
        return min(following, self.coming[0][0] if self.coming else NEVER)

    def wait(self, is_done: Callable[[], bool], seconds: float) -> bool:
        end = self.engine.now + round(seconds * US_PER_S)
        while not is_done():
            self.check()
            following = self.moment()
            if following > end and self.engine.now == end:
                return is_done()
            if not is_done():
                self.engine.now = min(following, end)
        return True
