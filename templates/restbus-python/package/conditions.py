"""What can be expected of the device. Each test gives the reason why it fails, or None."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable

from ._engine import Engine
from ._frame import Frame, Signal
from ._names import present_one
from ._report import events_text
from ._values import Value, Wanted, difference, text_of, wanted

RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "==": operator.eq,
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def describe(namesakes: list[Signal]) -> str:
    signal = present_one(namesakes)
    if signal is None:
        return "the signal is not on the latest page of its frame"
    if not signal.has_value():
        return "the signal has not arrived, or has timed out"
    return f"{signal} = {text_of(signal.info, signal.bits)}"


def comparison(
    namesakes: list[Signal], relation: str, value: Value
) -> Callable[[], bool]:
    values: dict[Signal, Wanted] = {}
    for signal in namesakes:
        try:
            values[signal] = wanted(signal.info, value)
        except ValueError:
            if not values and signal is namesakes[-1]:
                raise

    def holds() -> bool:
        signal = present_one(namesakes)
        if signal is None or not signal.has_value():
            return False
        own = values.get(signal)
        return RELATIONS[relation](
            difference(signal.info, signal.bits, own) if own else math.nan, 0
        )

    return holds


def watched(frame: Frame) -> Frame:
    if frame.info.is_played:
        raise ValueError(
            f"the simulation plays frame {frame.info.name}, so it says nothing of the device"
        )
    return frame


def shown_fault(engine: Engine, only: Frame | None) -> str | None:
    for frame in [only] if only else engine.frames:
        if events := frame.statistics.events:
            return f"{frame} has had {events.total()} faults{events_text(events)}"
    for bus, events in engine.bus_events.items():
        if events and not only:
            return f"bus {bus} has had {events.total()} faults{events_text(events)}"
    return None


def missing_evidence(engine: Engine, only: Frame | None) -> str | None:
    """A frame that is sent only on occasion may stay silent, but not the whole device."""
    frames = (
        [only] if only else [one for one in engine.frames if not one.info.is_played]
    )
    heard = {frame.info.bus for frame in frames if frame.statistics.frames}
    for frame in sorted(frames, key=lambda frame: not frame.info.timeout):
        if not frame.statistics.frames and (
            frame.info.timeout or frame.info.bus not in heard
        ):
            return f"{frame} was never heard"
    return None if frames else "no frame is watched, so nothing is known of a device"
