"""Follows a condition over time, until it has held or failed."""

from __future__ import annotations

from enum import Enum, auto

from . import _conditions as conditions
from ._engine import Arrival, Engine
from ._tables import NEVER
from ._watcher import Watcher

ESTIMATED = "held only by an estimate, since the bench stalled"
UNPROVED = (
    "the bench stalled for all of its time, and what came meanwhile does not prove it"
)


class Outcome(Enum):
    OPEN = auto()
    HELD = auto()
    FAILED = auto()
    UNPROVED = auto()


class Expectation:
    def __init__(self, engine: Engine) -> None:
        self.is_wait = False
        self.within = 0
        self.span = 0
        self._engine = engine
        self._start = 0
        self._holds_since = NEVER
        self.is_estimated = False
        # What the messages that waited while it was overdue say of it.
        self._may_have_held = self._may_have_failed = False

    def begin(self, start: int) -> None:
        """`start` is the time of its line, which on a real bus has just passed."""
        self._start = start

    def begin_late(self, due: int, *, has_acted: bool) -> Outcome:
        """Begin after a stall. OPEN leaves it to be judged from now on."""
        now = self._engine.now
        self.begin(now if has_acted else due)
        is_proved = self._may_have_held and not self._may_have_failed
        is_missed = self.span > 0 and due + self.within + self.span <= now
        if is_missed and self._may_have_held and self._may_have_failed:
            return Outcome.UNPROVED
        # The backlog cannot show how the device takes a command that was late as well.
        if is_missed and not has_acted and not (is_proved and self._wants_new()):
            return Outcome.HELD if is_proved else Outcome.FAILED
        self.is_estimated = self.span > 0 or not (is_proved or has_acted)
        return Outcome.OPEN

    def notice(self, arrival: Arrival) -> None:
        """Hear of a message while the line is open, before its values are taken."""

    def review(self, arrival: Arrival, due: int) -> None:
        """The same, while the line is overdue."""

    def _touches_window(self, due: int, since: int, until: int) -> bool:
        """The window is when the line had to hold, had it begun on time."""
        return until > due + self.within and since <= due + self.within + self.span

    def _wants_new(self) -> bool:
        return False

    def judge(self, *, is_final: bool) -> Outcome:
        """With `is_final`, no more messages arrive at this time. Else one has just."""
        raise NotImplementedError

    def deadline(self) -> int:
        raise NotImplementedError

    def reason(self) -> str:
        """Return why it has failed."""
        raise NotImplementedError


class Comparison(Expectation):
    def __init__(self, engine: Engine, condition: conditions.Condition) -> None:
        super().__init__(engine)
        self._condition = condition
        self._frame = condition.namesakes[0].frame
        self._reviewed_until = 0

    def begin(self, start: int) -> None:
        # If this line is late, so was the request before it.
        super().begin(self._engine.now)
        self._condition.begin()

    def begin_late(self, due: int, *, has_acted: bool) -> Outcome:
        now = self._engine.now
        self.review(Arrival(self._frame, now, now), due)
        return super().begin_late(due, has_acted=has_acted)

    def notice(self, arrival: Arrival) -> None:
        if arrival.frame is self._frame and arrival.straddles(self.deadline()):
            self.is_estimated = True

    def review(self, arrival: Arrival, due: int) -> None:
        """The value that this message replaces has stood since the one before."""
        if arrival.frame is not self._frame:
            return
        if self._condition.holds():
            self._may_have_held = True
        elif self._touches_window(due, self._reviewed_until, arrival.latest):
            self._may_have_failed = True
        self._reviewed_until = arrival.earliest

    def _wants_new(self) -> bool:
        return self._condition.is_new

    def judge(self, *, is_final: bool) -> Outcome:
        frame, time = self._frame, self._engine.now
        if not is_final and isinstance(frame, Watcher):
            time = max(frame.last_heard, self._start)
            if time > self.deadline():
                # It was read after a stall, and came when the matter was already decided.
                return Outcome.FAILED if self._holds_since == NEVER else Outcome.HELD
        if self._condition.holds():
            self._holds_since = min(self._holds_since, time)
            has_lasted = self.span == 0 or (is_final and time >= self.deadline())
            return Outcome.HELD if has_lasted else Outcome.OPEN
        is_broken = is_final or self._holds_since != NEVER
        self._holds_since = NEVER
        return Outcome.FAILED if is_broken and time >= self.deadline() else Outcome.OPEN

    def deadline(self) -> int:
        if self._holds_since == NEVER:
            return self._start + self.within
        return self._holds_since + self.span

    def reason(self) -> str:
        if self._condition.is_new and self.within == 0:
            return "a new message needs time to come; add within SECONDS"
        lateness = ", but too late" if self._condition.holds() else ""
        return self._condition.describe() + lateness


class Health(Expectation):
    """A fault ends it at once. Signs of life may take all of its time."""

    def __init__(self, engine: Engine, only: Watcher | None) -> None:
        super().__init__(engine)
        self._only = only
        self._muted_events = 0

    def begin_late(self, due: int, *, has_acted: bool) -> Outcome:
        """Events outlast a stall."""
        self.begin(due)
        return Outcome.OPEN

    def judge(self, *, is_final: bool) -> Outcome:
        engine, only, time = self._engine, self._only, self._engine.now
        if conditions.shown_fault(engine, only) or self._has_relapsed():
            return Outcome.FAILED
        self._muted_events = conditions.count_muted_events(engine, only)
        if self._holds_since == NEVER and not conditions.missing_evidence(engine, only):
            self._holds_since = time
        if is_final and time >= self._latest_waking():
            return Outcome.FAILED
        if not is_final or time < self._earliest_end():
            return Outcome.OPEN
        if not conditions.missing_evidence(engine, only):
            return Outcome.HELD
        return Outcome.FAILED if time >= self._latest_end() else Outcome.OPEN

    def deadline(self) -> int:
        end = self._earliest_end()
        end = end if self._engine.now < end else self._latest_end()
        return min(end, self._latest_waking())

    def reason(self) -> str:
        return (
            conditions.shown_fault(self._engine, self._only)
            or conditions.missing_evidence(self._engine, self._only)
            or "there was a fault, which unwatch keeps out of the summary"
        )

    def _latest_waking(self) -> int:
        """An unwatched device has one time-out to show itself, as a watched one has."""
        engine, only = self._engine, self._only
        if self._holds_since != NEVER or not conditions.is_unwatched(engine, only):
            return NEVER
        frames = [only] if only else engine.watchers
        longest = max((one.info.timeout for one in frames), default=0)
        return self._start + self.within + longest if longest else NEVER

    def _has_relapsed(self) -> bool:
        return (
            self._holds_since != NEVER
            and conditions.is_unwatched(self._engine, self._only)
            and conditions.count_muted_events(self._engine, self._only)
            > self._muted_events
        )

    def _earliest_end(self) -> int:
        """No time-out vouches for the time before an unwatched device has woken."""
        if conditions.is_unwatched(self._engine, self._only):
            return min(self._holds_since + self.span, self._latest_end())
        return self._start + self.span

    def _latest_end(self) -> int:
        return self._start + self.within + self.span


class Silence(Expectation):
    """Of these frames or, with none, of the strays."""

    def __init__(self, engine: Engine, frames: list[Watcher]) -> None:
        super().__init__(engine)
        self._frames = frames
        self._messages = 0
        self._may_have_held = True

    def begin(self, start: int) -> None:
        super().begin(start)
        self._holds_since, self._messages = start, self._count_messages()

    def notice(self, arrival: Arrival) -> None:
        limits = self._start + self.within, self.deadline()
        if self._is_broken_by(arrival) and any(map(arrival.straddles, limits)):
            self.is_estimated = True

    def review(self, arrival: Arrival, due: int) -> None:
        if self._is_broken_by(arrival):
            self._may_have_failed |= self._touches_window(
                due, arrival.earliest, arrival.latest
            )

    def _is_broken_by(self, arrival: Arrival) -> bool:
        return arrival.frame in self._frames if self._frames else arrival.frame is None

    def judge(self, *, is_final: bool) -> Outcome:
        if self.span == 0:
            return Outcome.HELD
        if (messages := self._count_messages()) != self._messages:
            # Its arrival may be a guess, but it was read after the line began.
            heard = max(self._last_heard(), self._start + 1, self._holds_since)
            if heard > self.deadline():
                return Outcome.HELD
            if heard > self._start + self.within:
                return Outcome.FAILED
            self._holds_since, self._messages = heard, messages
        has_lasted = is_final and self._engine.now >= self.deadline()
        return Outcome.HELD if has_lasted else Outcome.OPEN

    def deadline(self) -> int:
        return self._holds_since + self.span

    def reason(self) -> str:
        if self._frames:
            return f"{max(self._frames, key=lambda one: one.last_heard)} was heard"
        return f"{self._engine.strays.latest_text()} was heard"

    def _count_messages(self) -> int:
        if self._frames:
            return sum(one.statistics.frames for one in self._frames)
        return self._engine.strays.count

    def _last_heard(self) -> int:
        return max(
            (one.last_heard for one in self._frames), default=self._engine.strays.last
        )
