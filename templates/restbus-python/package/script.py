"""Runs commands at their times, and keeps expectations open until they hold or fail."""

from __future__ import annotations

import heapq
import itertools
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

from ._engine import Arrival, Engine, is_stall
from ._expectations import ESTIMATED, UNPROVED, Expectation, Outcome, Silence
from ._grammar import Grammar
from ._setting import Action
from ._tables import NEVER, US_PER_S
from ._waves import Waves
from ._words import Words


@dataclass
class Source:
    """A scenario, or standard input."""

    name: str
    is_typed: bool = False
    line_count: int = 0
    # A virtual run has begun while this pipe was still open.
    is_given_up: bool = False
    # Since a relative time or a wait, a line without a time follows the one before.
    has_steps: bool = False
    last_time: int = 0
    is_waiting: bool = False
    held: deque[Command] = field(default_factory=deque)


@dataclass
class Command:
    source: Source
    line: int
    text: str
    # None is `quit`.
    what: Action | Expectation | None
    time: int | None
    is_relative: bool


class Script:
    def __init__(
        self,
        engine: Engine,
        waves: Waves,
        answer: Callable[[str], None],
        say: Callable[[str], None],
    ) -> None:
        self.grammar = Grammar(engine, waves, answer, say)
        self.is_over = False
        self.held = self.failed = self.mistakes = 0
        self.has_late_commands = False
        self._last_step = 0
        self._engine = engine
        self._waves = waves
        self._say = say
        self._order = itertools.count()
        self._queue: list[tuple[int, int, Command]] = []
        self._open: list[tuple[Command, Expectation]] = []
        engine.before_receive.append(self._announce)
        engine.on_arrival.append(lambda: self.settle(is_final=False))

    def read(self, source: Source, text: str) -> bool:
        """Return whether the line has a command."""
        source.line_count += 1
        words = Words(text)
        if words.is_at_end():
            return False
        line, first, time = source.line_count, words.ahead(), None
        try:
            if not (first[:1].isascii() and first[:1].isalpha()):
                time = words.seconds(
                    "a command, or a time in seconds such as 0.5 or +0.5"
                )
            what = self.grammar.parse(words)
        except ValueError as error:
            self._refuse(source, line, words.column, error)
            return True
        command = Command(
            source, line, text.lstrip(" \t"), what, time, first[:1] == "+"
        )
        if isinstance(what, Silence) and what.span == 0:
            self._note(command, "without for SECONDS, silence holds at once")
        if source.is_given_up and what is not None and not self.has_late_commands:
            # It would run at whatever time the simulation has raced to, or never.
            self.has_late_commands = True
            self._say(
                f"restbus: {source.name}:{line}: commands came too late; give them with --scenario"
            )
        self._schedule(command)
        return True

    def _refuse(
        self, source: Source, line: int, column: int, error: ValueError
    ) -> None:
        self._say(f"{source.name}:{line}:{column}: error: {error}")
        # A person sees the message and tries again.
        self.mistakes += not source.is_typed

    def _note(self, command: Command, text: str) -> None:
        self._say(f"{command.source.name}:{command.line}: note: {text}")

    def _schedule(self, command: Command) -> None:
        source, time = command.source, self._engine.now
        is_wait = isinstance(command.what, Expectation) and command.what.is_wait
        if not source.is_typed or command.time is not None or is_wait:
            if source.is_waiting:
                source.held.append(command)
                return
            source.has_steps |= command.is_relative or is_wait
            if command.time is not None and not command.is_relative:
                time = max(time, command.time)
            elif source.has_steps:
                time = max(time, source.last_time) + (command.time or 0)
            elif source.last_time > time and isinstance(command.what, Expectation):
                self._note(
                    command,
                    "without a time this runs at once; +0 would make it follow the line before",
                )
            source.last_time, source.is_waiting = time, is_wait
        command.time = time
        heapq.heappush(self._queue, (time, next(self._order), command))

    def run(self) -> None:
        # In real time the steps are a few milliseconds apart, and in virtual time no line is late.
        has_stalled, has_acted = is_stall(self._last_step, self._engine.now), False
        self._last_step = self._engine.now
        self.settle(is_final=True)
        while (
            self._queue and self._queue[0][0] <= self._engine.now and not self.is_over
        ):
            command = heapq.heappop(self._queue)[2]
            if command.what is None:
                self.is_over = True
            elif isinstance(command.what, Expectation):
                self._begin(
                    command, command.what, has_stalled=has_stalled, has_acted=has_acted
                )
            else:
                has_acted = True
                try:
                    command.what()
                except ValueError as error:
                    self._refuse(command.source, command.line, 1, error)

    def _begin(
        self, command: Command, own: Expectation, *, has_stalled: bool, has_acted: bool
    ) -> None:
        due, outcome = command.time or 0, Outcome.OPEN
        if has_stalled and due < self._engine.now:
            outcome = own.begin_late(due, has_acted=has_acted)
        else:
            own.begin(due)
        if outcome is Outcome.OPEN:
            outcome = own.judge(is_final=True)
        if not self._concludes(command, own, outcome):
            self._open.append((command, own))

    def _announce(self, arrival: Arrival) -> None:
        for _, own in self._open:
            own.notice(arrival)
        self._review_overdue(0, arrival)

    def _review_overdue(self, place: int, arrival: Arrival) -> None:
        if place < len(self._queue) and self._queue[place][0] < self._engine.now:
            due, _, command = self._queue[place]
            if isinstance(command.what, Expectation):
                command.what.review(arrival, due)
            self._review_overdue(2 * place + 1, arrival)
            self._review_overdue(2 * place + 2, arrival)

    def settle(self, *, is_final: bool) -> None:
        """With `is_final`, no more frames arrive at this time."""
        self._open = [
            (command, own)
            for command, own in self._open
            if not self._concludes(command, own, own.judge(is_final=is_final))
        ]

    def next_attention(self) -> int:
        return min(
            self._queue[0][0] if self._queue else NEVER,
            self._waves.end_of_ramps(),
            *(own.deadline() for _, own in self._open),
        )

    def end(self) -> None:
        """Account for the commands that the end of the run has cut off."""
        for command, own in self._open:
            self._conclude(command, own, "the run ended first")
        left_out = 0
        while self._queue:
            command = heapq.heappop(self._queue)[2]
            if isinstance(command.what, Expectation):
                self._conclude(command, command.what, "the run ended first")
            else:
                left_out += command.what is not None
        if left_out:
            self._say(f"restbus: commands that the run did not reach: {left_out}")

    def _concludes(self, command: Command, own: Expectation, outcome: Outcome) -> bool:
        if outcome is Outcome.UNPROVED:
            self._conclude(command, own, UNPROVED)
        elif outcome is not Outcome.OPEN:
            failure = own.reason() if outcome is Outcome.FAILED else None
            self._conclude(command, own, failure)
        return outcome is not Outcome.OPEN

    def _conclude(
        self, command: Command, own: Expectation, failure: str | None
    ) -> None:
        source, now = command.source, self._engine.now
        if failure is None:
            self.held += 1
            if own.is_estimated:
                self._note(command, f"this {ESTIMATED}")
        else:
            self.failed += 1
            self._say(
                f"{source.name}:{command.line}: failed at {now / US_PER_S:.3f} s: {command.text}: {failure}"
            )
        if own.is_wait:
            source.is_waiting, source.last_time = False, now
            while source.held and not source.is_waiting:
                self._schedule(source.held.popleft())
