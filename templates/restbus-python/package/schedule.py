"""When a played frame is due."""

from __future__ import annotations

from ._frame import Frame
from ._tables import NEVER, US_PER_MS, FrameInfo

PATIENCE_OF_EVENT_US = 10_000


class Schedule(Frame):
    def __init__(self, info: FrameInfo) -> None:
        super().__init__(info)
        self.faults: dict[str, int] = {}
        self.is_stopped = False
        self.is_triggered = False
        # By when a message that is ready should go.
        self.deadline = NEVER
        self._is_due = False
        self._due = NEVER
        self._has_new_cycle = True
        self._was_active = False
        self._gap = info.min_delay or US_PER_MS
        # An event causes one round of messages or several.
        self._rounds = 0
        self._round_due = 0

    def is_halted(self) -> bool:
        """Nothing is sent of it, and its cycles pass unnoticed."""
        return self.is_stopped or "stop" in self.faults

    def follow(self, now: int) -> None:
        """Give it a deadline if a message is ready."""
        self._follow_cycle(now)
        if self.is_halted() or (not self._is_due and self._time_of_change(now) > now):
            self.deadline = NEVER
        else:
            self.deadline = min(self.deadline, now + self._patience())

    def next_attention(self, now: int) -> int:
        if self.is_halted():
            return self._due
        return min(self._due, self._time_of_change(now))

    def _patience(self) -> int:
        """How long a message may wait for the driver."""
        return (self._cycle() if self._is_due else 0) or PATIENCE_OF_EVENT_US

    def _after_gap(self, gap: int, now: int) -> int:
        """Before the first message, `last` is the end of the start delay."""
        return max(now, self.last + gap if self.has_message else self.last)

    def _cycle(self) -> int:
        own = self.info.active_cycle if self._was_active else self.info.cycle
        return self.faults.get("cycle", 0) * US_PER_MS or own

    def _first_time_of_cycle(self, now: int) -> int:
        """An injected cycle follows the last message. That at rest has its old times."""
        cycle = self._cycle()
        if "cycle" in self.faults:
            return self._after_gap(cycle, now)
        if self._was_active:
            return self._after_gap(self._gap, now)
        earliest = self._after_gap(1, now)
        return earliest + (self.info.start_delay - earliest) % cycle if cycle else NEVER

    def _follow_cycle(self, now: int) -> None:
        is_active = self.is_active()
        if self._has_new_cycle or is_active != self._was_active:
            self._has_new_cycle, self._was_active = False, is_active
            self._due = self._first_time_of_cycle(now)
        if self._due <= now:
            # Late cycles are left out, not sent in a burst.
            skipped = (now - self._due) // self._cycle()
            self._due += (skipped + 1) * self._cycle()
            if not self.is_halted():
                self.statistics.missed += skipped + self._is_due
                self._is_due = True

    def _time_of_change(self, now: int) -> int:
        if not self.is_triggered and self._rounds == 0:
            return NEVER
        time = max(
            self._after_gap(self._gap, now), 0 if self.is_triggered else self._round_due
        )
        # If the cyclic message would follow too closely, it carries the change instead.
        return NEVER if time + self._gap > self._due else time

    def _is_in_round(self, now: int) -> bool:
        return self._rounds > 0 and self._round_due <= now
