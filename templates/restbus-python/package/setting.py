"""Sets what a name means, which may be a signal on each of several multiplex pages."""

from __future__ import annotations

from collections.abc import Callable, Container
from dataclasses import dataclass

from ._engine import Engine
from ._frame import Signal
from ._names import reachable
from ._tables import NEVER, SignalInfo
from ._values import (
    Value,
    Wanted,
    fitting_bits,
    for_each_that_suits,
    nearest_bits,
    wanted,
)
from ._waves import (
    COARSE_STEP_US,
    FINE_STEP_US,
    Wave,
    Waves,
    has_events,
    random_source,
    sine,
)

Action = Callable[[], None]


@dataclass
class Motion:
    shape: str
    # Of a ramp, or of a sine's period.
    span: int
    step: int = 0
    seed: int = 0


def release(waves: Waves, namesakes: list[Signal]) -> None:
    for signal in reachable(namesakes):
        waves.stop(signal)
        signal.is_held = False


def _targets(namesakes: list[Signal], suited: Container[Signal]) -> list[Signal]:
    targets = reachable(namesakes)
    if not all(signal in suited for signal in targets):
        raise ValueError(
            "on one of its pages the signal cannot hold that; set the multiplexer first"
        )
    return targets


def setter(
    engine: Engine, waves: Waves, namesakes: list[Signal], value: Value
) -> Action:
    """Raise now if the value suits none of the namesakes, and later if not the selected."""
    bits = for_each_that_suits(
        namesakes, lambda one: fitting_bits(one.info, wanted(one.info, value))
    )

    def write() -> None:
        for signal in _targets(namesakes, bits):
            waves.stop(signal)
            engine.set(signal, bits[signal])

    return write


def end_of_wave(text: str, signal: Signal) -> float:
    physical = wanted(signal.info, text).physical
    if not abs(physical) < 1e300:
        raise ValueError("expected a finite number")
    # A label may lie beyond the limits, but the way to it may not.
    fitting_bits(signal.info, Wanted(float(physical)))
    return float(physical)


def mover(
    waves: Waves,
    namesakes: list[Signal],
    ends: dict[Signal, tuple[float, float]],
    motion: Motion,
) -> Action:
    def start() -> None:
        for signal in _targets(namesakes, ends):
            step = motion.step or (
                COARSE_STEP_US if has_events(signal) else FINE_STEP_US
            )
            span = motion.span if motion.shape == "ramp" else NEVER
            bits_at = _shape_of(motion, signal.info, *ends[signal])
            waves.start(signal, Wave(bits_at, step, span))

    return start


def _shape_of(
    motion: Motion, info: SignalInfo, low: float, high: float
) -> Callable[[int], int]:
    draw = random_source(motion.seed, info.name)
    # Reaching half a raw step beyond the ends makes them as likely as any other value.
    steps = (
        0
        if info.kind == "float" or not info.factor
        else abs((high - low) / info.factor)
    )
    margin = 0.5 / steps if steps else 0

    def bits_at(passed: int) -> int:
        if motion.shape == "ramp":
            share = passed / motion.span
        elif motion.shape == "sine":
            share = (1 + sine(passed % motion.span / motion.span)) / 2
        else:
            share = draw() * (1 + 2 * margin) - margin
        between = low + share * (high - low)
        return nearest_bits(
            info, low if share <= 0 else high if share >= 1 else between
        )

    return bits_at
