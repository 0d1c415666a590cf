"""What can be asked of the device at one moment."""

from __future__ import annotations

import math
import operator
from collections import Counter
from collections.abc import Callable

from ._engine import Engine
from ._frame import Frame, Signal
from ._names import present_one
from ._report import events_text
from ._values import Value, difference, for_each_that_suits, text_of, wanted
from ._watcher import Watcher

RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "==": operator.eq,
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Condition:
    """A test of the signal that a name means. With `is_new`, old messages do not count."""

    def __init__(
        self, namesakes: list[Signal], test: Callable[[Signal], object], *, is_new: bool
    ) -> None:
        self.namesakes = namesakes
        self.is_new = is_new
        self._test = test
        self._old_serials: dict[Signal, int] = {}

    def begin(self) -> None:
        if self.is_new:
            self._old_serials = {one: one.serial for one in self.namesakes}

    def holds(self) -> bool:
        signal = present_one(self.namesakes)
        if signal is None or not signal.has_value() or self._is_old(signal):
            return False
        return bool(self._test(signal))

    def describe(self) -> str:
        signal = present_one(self.namesakes)
        if signal and signal.has_value() and self._is_old(signal):
            return "no new message has brought the signal"
        return describe(self.namesakes)

    def _is_old(self, signal: Signal) -> bool:
        return self._old_serials.get(signal) == signal.serial


def describe(namesakes: list[Signal]) -> str:
    signal = present_one(namesakes)
    if signal is None:
        return "the signal is not on the latest page of its frame"
    if not signal.has_value():
        return "the signal has not arrived, or has timed out"
    return f"{signal} = {text_of(signal.info, signal.bits)}"


def comparison(
    namesakes: list[Signal], relation: str, value: Value
) -> Callable[[Signal], bool]:
    values = for_each_that_suits(namesakes, lambda one: wanted(one.info, value))

    def test(signal: Signal) -> bool:
        own = values.get(signal)
        return RELATIONS[relation](
            difference(signal.info, signal.bits, own) if own else math.nan, 0
        )

    return test


def watched(frame: Frame) -> Watcher:
    if isinstance(frame, Watcher):
        return frame
    raise ValueError(
        f"the simulation plays frame {frame.info.name}, so it says nothing of the device"
    )


def listeners(engine: Engine, only: Watcher | None) -> list[Watcher]:
    """Return the frames whose silence is asked for."""
    if not engine.watchers:
        raise ValueError("no frame is watched, so silence would prove nothing")
    return [only] if only else engine.watchers


def is_unwatched(engine: Engine, only: Watcher | None) -> bool:
    """Return whether none of the frames that `healthy` asks about is judged."""
    return not any(one.is_judged for one in ([only] if only else engine.watchers))


def shown_fault(engine: Engine, only: Watcher | None) -> str | None:
    """Return the first frame or bus that has had an event since its last `watch`."""
    takes_unwatched = is_unwatched(engine, only)
    for frame in [only] if only else engine.frames:
        if frame.new_events and (frame.is_judged or takes_unwatched):
            return _faults_text(str(frame), frame.new_events)
    for name, bus in engine.buses.items():
        if bus.new_events and not only:
            return _faults_text(f"bus {name}", bus.new_events)
    return None


def _faults_text(subject: str, events: Counter[str]) -> str:
    return f"{subject} has had {events.total()} faults{events_text(events)}"


def count_muted_events(engine: Engine, only: Watcher | None) -> int:
    """Return how many there would have been without `unwatch`."""
    if only:
        return only.muted_events
    return sum(one.muted_events for one in engine.watchers) + sum(
        bus.muted_events for bus in engine.buses.values()
    )


def missing_evidence(engine: Engine, only: Watcher | None) -> str | None:
    """A frame that is sent only on occasion may stay silent, but not the whole device."""
    if only:
        return None if only.is_alive() else _lifeless(only)
    frames = [one for one in engine.watchers if one.is_judged] or engine.watchers
    for bus in engine.buses:
        own = [frame for frame in frames if frame.info.bus == bus]
        silent = [frame for frame in own if not frame.is_alive()]
        for frame in silent:
            if frame.info.timeout:
                return _lifeless(frame)
        if own and len(silent) == len(own):
            return f"{_lifeless(own[0])}, and no other watched frame on that bus shows life"
    return None if frames else "no frame is watched, so nothing is known of a device"


def _lifeless(frame: Watcher) -> str:
    if frame.statistics.frames == 0:
        return f"{frame} was never heard"
    return f"{frame} has had no good message lately"
