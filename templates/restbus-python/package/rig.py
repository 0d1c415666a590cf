"""The simulation as a test sees it."""

from __future__ import annotations

import copy
import math
import warnings
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import can

from . import _conditions as conditions
from ._clocks import Clock, RestbusError, VirtualClock
from ._engine import Arrival, Fault, Message, played
from ._expectations import ESTIMATED, Outcome, Silence
from ._frame import Frame, Signal, Statistics
from ._logs import log_line
from ._messages import from_can, to_can
from ._names import Names, UnknownNameError, present_one, reachable
from ._network import BUSES
from ._report import notices, summary
from ._setting import release, setter
from ._tables import US_PER_S
from ._values import Value, fitting_bits, label_of, value_of, wanted
from ._wall_clock import WallClock
from ._watcher import Watcher
from ._waves import COARSE_STEP_US, Wave, has_events

__all__ = ["Restbus", "RestbusError"]

SHOWN_VALUES = 5

Listener = TypeVar("Listener")


class Restbus:
    """Plays the bus around a device. Names and values are those of a scenario.

    Give each bus as `NAME=can.Bus(...)`. They stay yours to shut down.
    """

    def __init__(
        self, buses: Mapping[str, can.BusABC] | None = None, /, **named: can.BusABC
    ) -> None:
        self._set_up(wall_clock({**(buses or {}), **named}))

    @classmethod
    def virtual(
        cls, replay: str | None = None, *, replay_at: float | None = None
    ) -> Restbus:
        """Return one without adapters, whose time passes only in `sleep` and `wait_for`."""
        clock = VirtualClock()
        if replay:
            clock.replay(replay, {}, replay_at)
        elif replay_at is not None:
            raise ValueError("replay_at needs a replay")
        return cls._on(clock)

    @classmethod
    def _on(cls, clock: Clock) -> Restbus:
        rig = cls.__new__(cls)
        rig._set_up(clock)
        return rig

    def _set_up(self, clock: Clock) -> None:
        self._clock = clock
        self._engine = clock.engine
        self._names = Names(clock.engine.frames)
        self.faults: list[Fault] = []
        """All that the device has shown so far."""
        self._farewells: list[Callable[[], None]] = []
        self._listen(self._engine.on_fault, self._take_fault)

    def _listen(self, listeners: list[Listener], listener: Listener) -> None:
        listeners.append(listener)
        self._farewells.append(lambda: listeners.remove(listener))

    def _leave(self) -> None:
        """Undo all that was done through this object. The clock goes on."""
        with self._clock.access():
            while self._farewells:
                self._farewells.pop()()
            self._clock.waves.stop_all()
            self._engine.restore_senders()

    def __enter__(self) -> Restbus:  # noqa: PYI034
        self._clock.start()
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        self._clock.stop()
        if kind is None:
            self._clock.check()
            # What was delivered last must still meet the callbacks.
            self._clock.settle()

    @property
    def seconds(self) -> float:
        """The time since the start."""
        with self._clock.access():
            return self._engine.elapsed / US_PER_S

    @property
    def strays(self) -> Counter[int]:
        """How many of each id have come so far."""
        with self._clock.access():
            self._clock.settle()
            return self._engine.strays.by_id()

    def __setitem__(self, name: str, value: Value | Callable[[float], Value]) -> None:
        """Set a played signal, also to a function of the seconds since the start."""
        signals, waves = self._names.signals(name), self._clock.waves
        played(signals[0].frame)
        with self._clock.access():
            if callable(value):
                for signal in reachable(signals):
                    waves.start(signal, self._wave_of(signal, value))
            elif value == "auto":
                release(waves, signals)
            else:
                setter(self._engine, waves, signals, value)()

    def __getitem__(self, name: str) -> Any:
        """Return a physical value, or bytes. It fails for one that has not arrived."""
        with self._clock.access():
            signal = self._signal_with_value(name)
            return value_of(signal.info, signal.bits)

    def label(self, name: str) -> str | None:
        """Return the label of a signal's value."""
        with self._clock.access():
            signal = self._signal_with_value(name)
            return label_of(signal.info, signal.bits)

    def send(self, frame: str | can.Message, bus: str | None = None) -> None:
        """Send a played frame once, as a change would; or any message."""
        with self._clock.access():
            if isinstance(frame, str):
                self._engine.trigger(played(self._names.frame(frame)))
            else:
                self._clock.send_raw(self._message_of(frame, bus))

    def receive(self, message: can.Message, bus: str | None = None) -> None:
        """Take a message as if the device had sent it."""
        with self._clock.access():
            self._clock.deliver(self._message_of(message, bus))

    def fault(self, frame: str, kind: str, argument: int | None = None) -> None:
        """Begin "stop", "counter", "checksum", "size" or "cycle"; "none" ends them."""
        with self._clock.access():
            note = self._engine.inject(played(self._names.frame(frame)), kind, argument)
        if note:
            warnings.warn(note, stacklevel=2)

    def stop(self, name: str | None = None) -> None:
        """Send nothing of a played frame, of a node's frames, or of all."""
        with self._clock.access():
            self._engine.stop(self._names.senders(name))

    def start(self, name: str | None = None) -> None:
        """Undo `stop`."""
        with self._clock.access():
            self._engine.start(self._names.senders(name))

    def unwatch(self, frame: str | None = None) -> None:
        """Have no events from now on. Values still arrive and age."""
        with self._clock.access():
            self._clock.settle()
            self._engine.unwatch(self._watched(frame))

    def watch(self, frame: str | None = None) -> None:
        """Judge anew: earlier events no longer count, and time-outs run from now."""
        with self._clock.access():
            self._clock.settle()
            self._engine.watch(self._watched(frame))

    def on_receive(
        self, frame: str, callback: Callable[[dict[str, Any]], object]
    ) -> None:
        """Call this with the values, by name, whenever a watched frame brings some."""
        wanted_frame = conditions.watched(self._names.frame(frame))

        def listen(own: Frame) -> None:
            if own is wanted_frame:
                present = [one for one in own.signals.values() if one.is_present()]
                callback(
                    {one.info.name: value_of(one.info, one.bits) for one in present}
                )

        with self._clock.access():
            self._listen(self._engine.after_receive, listen)

    def on_send(self, callback: Callable[[can.Message], object]) -> None:
        """Call this with each message that has gone out; its `channel` is the bus."""

        def listen(message: Message) -> None:
            sent = to_can(message)
            sent.timestamp, sent.channel = self._engine.elapsed / US_PER_S, message.bus
            callback(sent)

        with self._clock.access():
            self._listen(self._clock.on_send, listen)

    def sleep(self, seconds: float) -> None:
        """Let time pass."""
        self._clock.wait(lambda: False, seconds)

    def wait_for(
        self,
        name: str,
        value: Value | Callable[[Any], object],
        timeout: float = 1,
        *,
        new: bool = False,
    ) -> None:
        """Wait until a signal has a value, or satisfies a predicate; else fail.

        With `new`, only a message that arrives from now on counts.
        """
        signals = self._names.signals(name)
        if new:
            conditions.watched(signals[0].frame)
        condition = conditions.Condition(signals, _test_of(signals, value), is_new=new)
        seen: list[str] = []
        frame, deadline = signals[0].frame, math.inf
        has_held = is_estimated = False

        def notice(arrival: Arrival) -> None:
            nonlocal is_estimated
            if arrival.frame is frame and not has_held:
                is_estimated = arrival.straddles(deadline)

        # It looks after each message, so that a passing value is not missed.
        def look(_: object = None) -> bool:
            nonlocal has_held
            is_late = isinstance(frame, Watcher) and frame.last_heard > deadline
            has_held = has_held or (not is_late and condition.holds())
            text = condition.describe()
            if is_late and not has_held and condition.holds():
                text += ", but too late"
            if seen[-1:] != [text]:
                seen[:] = [*seen[1 - SHOWN_VALUES :], text]
            return has_held

        def listen(own: Frame) -> None:
            if own is frame:
                look()

        with self._clock.access():
            if new:
                self._clock.settle_past()
            condition.begin()
            look()
            # Virtual time is rounded to microseconds.
            deadline = self._engine.now + timeout * US_PER_S + 0.5
            self._engine.before_receive.append(notice)
            self._engine.after_receive.append(listen)
        try:
            if not self._clock.wait(look, timeout):
                goal = (
                    "satisfy its predicate" if callable(value) else f"become {value!r}"
                )
                raise AssertionError(
                    f"{name} did not {goal} within {timeout} s; seen: {'; '.join(seen)}"
                )
        finally:
            self._engine.after_receive.remove(listen)
            self._engine.before_receive.remove(notice)
        if is_estimated:
            warnings.warn(f"the wait for {name} {ESTIMATED}", stacklevel=2)

    def assert_healthy(self, frame: str | None = None) -> None:
        """Fail unless the device, or a frame, is alive and has had no event since `watch`."""
        only = self._watched(frame)
        with self._clock.access():
            self._clock.settle()
            reason = conditions.shown_fault(
                self._engine, only
            ) or conditions.missing_evidence(self._engine, only)
        if reason:
            raise AssertionError(reason)

    def assert_silent(self, frame: str | None = None, seconds: float = 0) -> None:
        """Let time pass, and fail at a message of this frame, of any, or of "strays"."""
        engine = self._engine
        silence = Silence(
            engine,
            []
            if frame == "strays"
            else conditions.listeners(engine, self._watched(frame)),
        )
        if not 0 <= seconds < math.inf:
            raise ValueError("expected a time in seconds, such as 0.5")
        silence.span = round(seconds * US_PER_S)
        if silence.span == 0:
            warnings.warn("without seconds, silence holds at once", stacklevel=2)
        outcome = Outcome.OPEN

        def look() -> bool:
            nonlocal outcome
            if outcome is Outcome.OPEN:
                outcome = silence.judge(is_final=False)
            return outcome is not Outcome.OPEN

        with self._clock.access():
            self._clock.settle_past()
            silence.begin(engine.now)
            engine.before_receive.append(silence.notice)
            engine.on_arrival.append(look)
        try:
            self._clock.wait(look, seconds)
            with self._clock.access():
                self._clock.settle()
                if outcome is Outcome.FAILED:
                    raise AssertionError(
                        f"no silence for {seconds} s: {silence.reason()}"
                    )
        finally:
            engine.on_arrival.remove(look)
            engine.before_receive.remove(silence.notice)
        if silence.is_estimated:
            warnings.warn(f"the silence {ESTIMATED}", stacklevel=2)

    def statistics(self, frame: str) -> Statistics:
        """Return the figures of a frame as they are now."""
        with self._clock.access():
            return copy.deepcopy(self._names.frame(frame).statistics)

    def report(self, frames: int = 30) -> str:
        """Return the summary, and the last frames as candump would write them."""
        recent = list(self._engine.recent.copy())[-frames:]
        return "\n".join(
            [
                *notices(),
                *summary(self._engine),
                *(log_line(*entry) for entry in recent),
            ]
        )

    def _watched(self, frame: str | None) -> Watcher | None:
        return None if frame is None else conditions.watched(self._names.frame(frame))

    def _take_fault(self, fault: Fault) -> None:
        self.faults.append(fault)
        if (
            fault.kind == "out of range"
            and self._names.frame(fault.subject).info.is_played
        ):
            raise RestbusError(
                f"the range check keeps frame {fault.subject} from being sent"
            )

    def _signal_with_value(self, name: str) -> Signal:
        self._clock.settle()
        signals = self._names.signals(name)
        signal = present_one(signals)
        if signal is None or not signal.has_value():
            raise AssertionError(f"{name}: {conditions.describe(signals)}")
        return signal

    def _wave_of(self, signal: Signal, function: Callable[[float], Value]) -> Wave:
        def bits_at(_: int) -> int:
            value = function(self._engine.elapsed / US_PER_S)
            return fitting_bits(signal.info, wanted(signal.info, value))

        # A mistake shows at once, and leaves nothing behind.
        bits_at(0)
        can_send = has_events(signal) or signal.info.inactive is not None
        return Wave(bits_at, COARSE_STEP_US if can_send else None)

    def _message_of(self, message: can.Message, bus: str | None) -> Message:
        names = [one.name for one in BUSES]
        name = names[0] if bus is None and len(names) == 1 else bus
        if name not in names:
            raise UnknownNameError(f"say which bus: {', '.join(names)}")
        return from_can(name, message)


def wall_clock(buses: Mapping[str, can.BusABC]) -> WallClock:
    names = [bus.name for bus in BUSES]
    if sorted(buses) != sorted(names):
        example = ", ".join(f"{name}=can.Bus(...)" for name in names)
        raise ValueError(
            f"give exactly these buses: {example}; or use Restbus.virtual()"
        )
    return WallClock(buses)


def _test_of(
    signals: list[Signal], value: Value | Callable[[Any], object]
) -> Callable[[Signal], object]:
    if callable(value):
        return lambda signal: value(value_of(signal.info, signal.bits))
    return conditions.comparison(signals, "==", value)
