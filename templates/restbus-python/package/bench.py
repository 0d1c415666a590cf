"""One simulation for many tests, since a real device stays powered between them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

import can

from ._clocks import Clock
from ._engine import Engine
from ._rig import Restbus, wall_clock

Buses = Mapping[str, can.BusABC]


class Bench:
    def __init__(self) -> None:
        self._kept: list[Buses] = []
        self._buses: Buses = {}
        self._clock: Clock | None = None
        self._last_engine: Engine | None = None

    def keep(self, buses: Buses) -> Callable[[], None]:
        """Let it play on these between tests, until the returned function is called."""
        own = dict(buses)
        self._kept.append(own)

        def give_up() -> None:
            self._kept.remove(own)
            self._pause_unless_kept()

        return give_up

    def pause(self) -> None:
        if self._clock:
            self._clock.stop()
        self._clock = None

    @contextmanager
    def lend(self, buses: Buses) -> Iterator[Restbus]:
        """Give a test its own view of the simulation, and undo what it does."""
        if dict(buses) != self._buses or (self._clock and self._clock.error):
            self.pause()
        clock, rig = self._resume(self._clock) if self._clock else self._begin(buses)
        try:
            yield rig
        finally:
            try:
                rig._leave()
            finally:
                self._pause_unless_kept()
        clock.check()

    def _begin(self, buses: Buses) -> tuple[Clock, Restbus]:
        clock = wall_clock(dict(buses))
        if self._last_engine:
            clock.engine.count_on_from(self._last_engine)
        rig = Restbus._on(clock)
        clock.start()
        self._buses, self._clock, self._last_engine = dict(buses), clock, clock.engine
        return clock, rig

    def _resume(self, clock: Clock) -> tuple[Clock, Restbus]:
        with clock.access():
            clock.settle()
            clock.engine.forget()
            return clock, Restbus._on(clock)

    def _pause_unless_kept(self) -> None:
        if self._buses not in self._kept:
            self.pause()
