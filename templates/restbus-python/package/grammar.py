"""Turns a line into a command. Every mistake shows here, before the run starts."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from . import _conditions as conditions
from ._engine import Engine, played
from ._expectations import Comparison, Expectation, Health, Silence
from ._frame import Signal
from ._logs import parse_frame
from ._names import Names, present_one
from ._network import BUSES, FRAMES
from ._report import statistics_text
from ._sender import Sender
from ._setting import Action, Motion, end_of_wave, mover, release, setter
from ._tables import NEVER, US_PER_S, wire_size
from ._values import for_each_that_suits, text_of
from ._watcher import Watcher
from ._waves import Waves
from ._words import Words

# So that a test of a dead device ends.
DEFAULT_WAIT_US = 10 * US_PER_S


class Grammar:
    def __init__(
        self,
        engine: Engine,
        waves: Waves,
        answer: Callable[[str], None],
        say: Callable[[str], None],
    ) -> None:
        self._engine = engine
        self._names = Names(engine.frames)
        self._waves = waves
        self._answer = answer
        self._say = say
        self.injected = 0
        self._parsers: dict[str, Callable[[Words], Action | Expectation | None]] = {
            "set": self._set,
            "get": self._get,
            "ramp": partial(self._wave, "ramp"),
            "sine": partial(self._wave, "sine"),
            "random": partial(self._wave, "random"),
            "send": self._send,
            "fault": self._fault,
            "stop": partial(self._switch_playing, engine.stop),
            "start": partial(self._switch_playing, engine.start),
            "watch": partial(self._switch_judging, engine.watch),
            "unwatch": partial(self._switch_judging, engine.unwatch),
            "statistics": self._statistics,
            "stats": self._statistics,
            "expect": partial(self._expect, is_wait=False),
            "wait": partial(self._expect, is_wait=True),
            "quit": lambda _: None,
        }

    def parse(self, words: Words) -> Action | Expectation | None:
        """Return None for `quit`."""
        parser = self._parsers.get(words.next())
        if parser is None:
            raise ValueError(f"expected one of {', '.join(self._parsers)}")
        command = parser(words)
        if not words.is_at_end():
            raise ValueError(f"'{words.next()}' is one word too many")
        return command

    def _played_signals(self, words: Words) -> list[Signal]:
        signals = self._names.signals(words.next())
        played(signals[0].frame)
        return signals

    def _watched_frame(self, words: Words) -> Watcher:
        return conditions.watched(self._names.frame(words.next()))

    def _set(self, words: Words) -> Action:
        signals = self._played_signals(words)
        if words.takes("auto"):
            return partial(release, self._waves, signals)
        words.takes("=")
        return setter(self._engine, self._waves, signals, words.next())

    def _wave(self, shape: str, words: Words) -> Action:
        signals = self._played_signals(words)
        if signals[0].info.kind == "bytes":
            name = signals[0].info.name
            raise ValueError(f"{name} is a byte array, which can only be set")
        lows = for_each_that_suits(signals, partial(end_of_wave, words.next()))
        highs = for_each_that_suits(list(lows), partial(end_of_wave, words.next()))
        motion = Motion(shape, NEVER if shape == "random" else words.span())
        while True:
            if words.takes("every"):
                motion.step = words.span()
            elif shape != "random" or not words.takes("seed"):
                break
            elif (seed := words.whole()) is None:
                raise ValueError("expected a whole number as the seed")
            else:
                motion.seed = seed
        ends = {signal: (lows[signal], high) for signal, high in highs.items()}
        return mover(self._waves, signals, ends, motion)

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
        if "#" not in words.ahead() + words.ahead(1):
            return partial(
                self._engine.trigger, played(self._names.frame(words.next()))
            )
        names = [bus.name for bus in BUSES]
        bus = names[0] if len(names) == 1 and "#" in words.ahead() else words.next()
        if bus not in names:
            raise ValueError(f"expected a bus, as in: send {names[0]} 7DF#020100")
        text = words.next()
        message = parse_frame(bus, text)
        if message.is_error or message.is_remote or "_" in text:
            raise ValueError("expected a data frame, such as 7DF#020100")
        if message.is_fd and not any(
            frame.is_fd and frame.bus == bus for frame in FRAMES
        ):
            raise ValueError(
                f"no frame of bus {bus} is CAN FD, so it is not set up for that"
            )
        if wire_size(len(message.data)) != len(message.data):
            raise ValueError("CAN FD has 0 to 8, 12, 16, 20, 24, 32, 48 or 64 bytes")
        return partial(self._engine.send_raw, message)

    def _fault(self, words: Words) -> Action:
        sender, kind = played(self._names.frame(words.next())), words.next()
        argument = words.whole() if kind in ("size", "cycle") else None
        sender.check_fault(kind, argument)

        def inject() -> None:
            if note := self._engine.inject(sender, kind, argument):
                self._say(f"restbus: {note}")
            self.injected += kind != "none"

        return inject

    def _switch_playing(
        self, switch: Callable[[list[Sender]], None], words: Words
    ) -> Action:
        name = None if words.is_at_end() else words.next()
        return partial(switch, self._names.senders(name))

    def _switch_judging(
        self, switch: Callable[[Watcher | None], None], words: Words
    ) -> Action:
        return partial(
            switch, None if words.is_at_end() else self._watched_frame(words)
        )

    def _statistics(self, words: Words) -> Action:
        only = None if words.is_at_end() else self._names.frame(words.next())

        def show() -> None:
            for frame in [only] if only else self._engine.frames:
                self._answer(statistics_text(frame))

        return show

    def _expect(self, words: Words, *, is_wait: bool) -> Expectation:
        if is_wait:
            _takes_keyword(words, "until")
        expectation = self._condition(words)
        expectation.is_wait = is_wait
        if words.takes("within"):
            expectation.within = words.seconds()
        elif is_wait and not isinstance(expectation, Silence):
            expectation.within = DEFAULT_WAIT_US
        if words.takes("for"):
            expectation.span = words.span()
        return expectation

    def _condition(self, words: Words) -> Expectation:
        engine = self._engine
        if _takes_keyword(words, "healthy"):
            return Health(engine, self._subject(words))
        if _takes_keyword(words, "silent"):
            if words.takes("strays"):
                return Silence(engine, [])
            return Silence(engine, conditions.listeners(engine, self._subject(words)))
        is_new = _takes_keyword(words, "new")
        signals = self._names.signals(words.next())
        if is_new:
            conditions.watched(signals[0].frame)
        relation = words.next()
        if relation not in conditions.RELATIONS:
            raise ValueError("expected ==, !=, <, <=, > or >=")
        test = conditions.comparison(signals, relation, words.next())
        return Comparison(engine, conditions.Condition(signals, test, is_new=is_new))

    def _subject(self, words: Words) -> Watcher | None:
        if words.is_at_end() or words.comes_next("within") or words.comes_next("for"):
            return None
        return self._watched_frame(words)


def _takes_keyword(words: Words, keyword: str) -> bool:
    """Before a relation, the word is the name of a signal."""
    return words.ahead(1) not in conditions.RELATIONS and words.takes(keyword)
