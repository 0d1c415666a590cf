"""Signals that move by themselves. The arithmetic is that of the C host, bit for bit."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from ._engine import Engine
from ._frame import Signal
from ._sender import Sender
from ._tables import NEVER

FINE_STEP_US = 1000
# For a signal whose every change sends its frame.
COARSE_STEP_US = 10_000
MASK = (1 << 64) - 1


@dataclass
class Wave:
    # Of the time since its start.
    bits_at: Callable[[int], int]
    # None: it is written before each message of its frame.
    step: int | None
    span: int = NEVER
    start: int = 0
    due: int = 0


def has_events(signal: Signal) -> bool:
    return any(signal.info.rounds[:2])


class Waves:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._waves: dict[Signal, Wave] = {}
        engine.before_send.append(self._write_for)

    def start(self, signal: Signal, wave: Wave) -> None:
        wave.start = self._engine.now
        self._waves[signal] = wave
        self._write(signal, wave)

    def stop(self, signal: Signal) -> None:
        self._waves.pop(signal, None)

    def stop_all(self) -> None:
        self._waves.clear()

    def run(self) -> None:
        for signal, wave in list(self._waves.items()):
            if wave.due <= self._engine.now:
                self._write(signal, wave)

    def next_step(self) -> int:
        return min((wave.due for wave in self._waves.values()), default=NEVER)

    def end_of_ramps(self) -> int:
        ends = (
            wave.start + wave.span for wave in self._waves.values() if wave.span < NEVER
        )
        return max(ends, default=NEVER)

    def _write_for(self, sender: Sender) -> None:
        for signal, wave in list(self._waves.items()):
            if wave.step is None and signal.frame is sender:
                self._write(signal, wave)

    def _write(self, signal: Signal, wave: Wave) -> None:
        passed = self._engine.now - wave.start
        self._engine.set(signal, wave.bits_at(passed))
        following = (
            NEVER if wave.step is None else passed + wave.step - passed % wave.step
        )
        wave.due = wave.start + min(following, wave.span)
        if passed >= wave.span:
            self.stop(signal)


def sine(turn: float) -> float:
    """Of a part of a full turn, by its series."""
    angle = (
        2 * math.pi * (turn if turn < 0.25 else 0.5 - turn if turn < 0.75 else turn - 1)
    )
    total, term = 0.0, angle
    for power in range(1, 23, 2):
        total += term
        term *= -angle * angle / ((power + 1) * (power + 2))
    return total


def random_source(seed: int, name: str) -> Callable[[], float]:
    """SplitMix64. Signals with one seed must not move together, so the name counts."""
    state = seed
    for byte in name.encode():
        state = (state * 131 + byte) & MASK

    def draw() -> float:
        nonlocal state
        bits = state = (state + 0x9E3779B97F4A7C15) & MASK
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9 & MASK
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB & MASK
        return ((bits ^ bits >> 31) >> 11) * 2.0**-53

    return draw
