"""Turns a line into a command. Every mistake shows here, before the run starts."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from . import _conditions as conditions
from ._engine import Engine, played
from ._frame import Frame, Signal
from ._logs import parse_frame
from ._names import Names, present_one, reachable
from ._network import BUSES, FRAMES
from ._report import statistics_text
from ._tables import NEVER, US_PER_S, SignalInfo, wire_size
from ._values import (
    Label,
    Wanted,
    fitting_bits,
    nearest_bits,
    number_of,
    text_of,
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

# So that a test of a dead device ends.
DEFAULT_WAIT_US = 10 * US_PER_S


@dataclass
class Expectation:
    # One for health has no test of its own.
    holds: Callable[[], bool] | None = None
    describe: Callable[[], str] = str
    frame: Frame | None = None
    is_wait: bool = False
    within: int = 0
    span: int = 0
    holds_since: int = NEVER


class Words:
    """Double quotes keep blanks in a word, and # begins a remark."""

    def __init__(self, line: str) -> None:
        self.rest: list[str] = []
        for match in re.finditer(r'"([^"]*)"|(#.*)|[^ \t]+', line):
            if match[2] is None:
                self.rest.append(match[0] if match[1] is None else Label(match[1]))

    def next(self) -> str:
        return self.rest.pop(0) if self.rest else ""

    def takes(self, word: str) -> bool:
        is_next = self.rest[:1] == [word] and not isinstance(self.rest[0], Label)
        return is_next and bool(self.next())

    def seconds(self, least: int = 0) -> int:
        number = number_of(self.next())
        if number is None or not least <= number * US_PER_S + 0.5 <= 1e15 or number < 0:
            raise ValueError(
                f"expected a time in seconds{' above 0' * least}, such as 0.5"
            )
        return int(number * US_PER_S + 0.5)

    def whole(self) -> int:
        number = number_of(self.next())
        if number is None or not 0 <= number < 1 << 32 or number % 1:
            raise ValueError("expected a whole number")
        return int(number)


Action = Callable[[], None]


class Grammar:
    def __init__(
        self, engine: Engine, waves: Waves, answer: Callable[[str], None]
    ) -> None:
        self._engine = engine
        self._names = Names(engine.frames)
        self._waves = waves
        self._answer = answer
        self.injected = 0

    def parse(self, words: Words) -> Action | Expectation | None:
        """Return None for `quit`."""
        verb = words.next()
        parsers: dict[str, Callable[[Words], Action | Expectation | None]] = {
            "set": self._set,
            "get": self._get,
            "send": self._send,
            "fault": self._fault,
            "statistics": self._statistics,
            "stats": self._statistics,
            "expect": partial(self._expect, is_wait=False),
            "wait": partial(self._expect, is_wait=True),
            "quit": lambda _: None,
            **{
                shape: partial(self._wave, shape)
                for shape in ("ramp", "sine", "random")
            },
        }
        if verb not in parsers:
            raise ValueError(f"expected one of {', '.join(parsers)}")
        command = parsers[verb](words)
        if words.rest:
            raise ValueError(f"'{words.next()}' is one word too many")
        return command

    def _played_signals(self, words: Words) -> list[Signal]:
        signals = self._names.signals(words.next())
        played(signals[0].frame)
        return signals

    def _set(self, words: Words) -> Action:
        signals = self._played_signals(words)
        if words.takes("auto"):
            return partial(release, self._waves, signals)
        words.takes("=")
        return setter(self._engine, self._waves, signals, words.next())

    def _wave(self, shape: str, words: Words) -> Action:
        signals, texts = self._played_signals(words), (words.next(), words.next())
        ends = {
            one: [_end_of_wave(one.info, text) for text in texts] for one in signals
        }
        span = NEVER if shape == "random" else words.seconds(least=1)
        step = seed = 0
        while words.rest[:1] == ["every"] or (
            shape == "random" and words.rest[:1] == ["seed"]
        ):
            if words.next() == "every":
                step = words.seconds(least=1)
            else:
                seed = words.whole()

        def start() -> None:
            for signal in reachable(signals):
                bits_at = _shape_of(shape, signal.info, ends[signal], span, seed)
                own_step = step or (
                    COARSE_STEP_US if has_events(signal) else FINE_STEP_US
                )
                self._waves.start(
                    signal, Wave(bits_at, own_step, span if shape == "ramp" else NEVER)
                )

        return start

    def _get(self, words: Words) -> Action:
        signals = self._names.signals(words.next())

        def get() -> None:
            if signal := present_one(signals):
                doubt = "" if signal.has_value() else ", but not received lately"
                self._answer(f"{signal} = {text_of(signal.info, signal.bits)}{doubt}")
            else:
                self._answer(f"{signals[0].info.name} is not on the latest page")

        return get

    def _send(self, words: Words) -> Action:
        if not any("#" in word for word in words.rest):
            return partial(
                self._engine.trigger, played(self._names.frame(words.next()))
            )
        names = [bus.name for bus in BUSES]
        bus = words.next() if len(words.rest) > 1 or len(names) > 1 else names[0]
        if bus not in names:
            raise ValueError(f"expected a bus, as in: send {names[0]} 7DF#020100")
        message = parse_frame(bus, words.next())
        if (
            not message
            or message.is_error
            or wire_size(len(message.data)) != len(message.data)
        ):
            raise ValueError("expected a data frame, such as 7DF#020100")
        if message.is_fd and not any(
            frame.is_fd and frame.bus == bus for frame in FRAMES
        ):
            raise ValueError(
                f"no frame of bus {bus} is CAN FD, so it is not set up for that"
            )
        return partial(self._engine.send_raw, message)

    def _fault(self, words: Words) -> Action:
        sender, kind = played(self._names.frame(words.next())), words.next()
        argument = words.whole() if kind in ("size", "cycle") else None
        sender.check_fault(kind, argument)

        def inject() -> None:
            self._engine.inject(sender, kind, argument)
            self.injected += kind != "none"

        return inject

    def _statistics(self, words: Words) -> Action:
        only = self._names.frame(words.next()) if words.rest else None

        def show() -> None:
            for frame in [only] if only else self._engine.frames:
                self._answer(statistics_text(frame))

        return show

    def _expect(self, words: Words, *, is_wait: bool) -> Expectation:
        expectation = Expectation(is_wait=is_wait, within=DEFAULT_WAIT_US * is_wait)
        if is_wait:
            words.takes("until")
        if not words.takes("healthy"):
            signals, relation = self._names.signals(words.next()), words.next()
            if relation not in conditions.RELATIONS:
                raise ValueError("expected ==, !=, <, <=, > or >=")
            expectation.holds = conditions.comparison(signals, relation, words.next())
            expectation.describe = partial(conditions.describe, signals)
        elif words.rest and words.rest[0] not in ("within", "for"):
            expectation.frame = conditions.watched(self._names.frame(words.next()))
        if words.takes("within"):
            expectation.within = words.seconds()
        if words.takes("for"):
            expectation.span = words.seconds(least=1)
        return expectation


def _end_of_wave(info: SignalInfo, text: str) -> float:
    physical = wanted(info, text).physical
    if not abs(physical) < 1e300:
        raise ValueError(f"{info.name} cannot move to '{text}'; give a finite number")
    fitting_bits(info, Wanted(physical))
    return float(physical)


def _shape_of(
    shape: str, info: SignalInfo, ends: list[float], span: int, seed: int
) -> Callable[[int], int]:
    (low, high), draw = ends, random_source(seed, info.name)
    # Reaching half a raw step beyond the ends makes them as likely as any other value.
    steps = (
        0
        if info.kind == "float" or not info.factor
        else abs((high - low) / info.factor)
    )
    margin = 0.5 / steps if steps else 0

    def bits_at(passed: int) -> int:
        if shape == "ramp":
            share = passed / span
        elif shape == "sine":
            share = (1 + sine(passed % span / span)) / 2
        else:
            share = draw() * (1 + 2 * margin) - margin
        between = low + share * (high - low)
        return nearest_bits(
            info, low if share <= 0 else high if share >= 1 else between
        )

    return bits_at


def release(waves: Waves, namesakes: list[Signal]) -> None:
    for signal in reachable(namesakes):
        waves.stop(signal)
        signal.is_held = False


def setter(
    engine: Engine, waves: Waves, namesakes: list[Signal], value: float | str | bytes
) -> Action:
    """Raise now if the value suits none of the namesakes, and later if not the selected."""
    known: dict[Signal, int] = {}
    for signal in namesakes:
        try:
            known[signal] = fitting_bits(signal.info, wanted(signal.info, value))
        except ValueError:
            if not known and signal is namesakes[-1]:
                raise

    def write() -> None:
        targets = reachable(namesakes)
        if not all(signal in known for signal in targets):
            raise ValueError(
                "on one of its pages the signal cannot hold that; set the multiplexer first"
            )
        for signal in targets:
            waves.stop(signal)
            engine.set(signal, known[signal])

    return write
