"""Judges the messages of a frame that the device sends, and ages its values."""

from __future__ import annotations

from collections.abc import Callable

from ._frame import Frame, Signal
from ._network import CYCLE_TOLERANCE
from ._protection import CheckResult
from ._tables import ANY_ADDRESS, NEVER, FrameInfo, wire_size

# The cycle is judged by a mean, since an adapter may hand over one message late.
GAPS_IN_MEAN = 4

EVENTS = {
    CheckResult.CHECKSUM: "bad checksum",
    CheckResult.REPEATED: "repeated count",
    CheckResult.LOST: "lost count",
}


def _time_out(since: int, timeout: int) -> int:
    return since + timeout if timeout else NEVER


class Watcher(Frame):
    def __init__(self, info: FrameInfo, report: Callable[[Frame, str], None]) -> None:
        super().__init__(info)
        self._report = report
        # When silence becomes a time-out, when the values end, and when those of pages do.
        self._due = _time_out(info.start_delay, info.timeout)
        self._deadline = NEVER
        self._page_ends: dict[Signal, int] = {}
        self._has_values = False
        self._has_values_since_watch = False
        self._shows_activity = False
        # Its time-out runs from the next tick.
        self._is_restarting = False
        self._counts: dict[int, int] = {}
        self._times: list[int] = []
        self._sum_of_gaps = self._timed_gaps = 0

    @property
    def last_heard(self) -> int:
        return self.last if self.has_message else -1

    def has_its_addresses(self, can_id: int) -> bool:
        info, source, destination = self.info, can_id & 0xFF, can_id >> 8 & 0xFF
        is_as_written = source == ANY_ADDRESS == info.id & 0xFF
        is_from_sender = info.source in (None, ANY_ADDRESS, source) or is_as_written
        if destination == ANY_ADDRESS and info.source is not None:
            return is_from_sender and destination == info.id >> 8 & 0xFF
        is_for_all = info.destination == ANY_ADDRESS or destination > ANY_ADDRESS
        return is_from_sender and (is_for_all or destination == info.destination)

    def is_alive(self) -> bool:
        """Of values that cannot time out, only those since the last `watch` count."""
        return self._has_values and (
            self._deadline != NEVER or self._has_values_since_watch
        )

    def mean_gap(self) -> int | None:
        """Return None if too few have been measured."""
        is_known = self._timed_gaps >= GAPS_IN_MEAN
        return self._sum_of_gaps // self._timed_gaps if is_known else None

    def judge_anew(self) -> None:
        """The values get no longer life by it."""
        self.is_judged = self._is_restarting = True
        self._has_values_since_watch = False
        self.new_events.clear()
        self._counts.clear()
        self._times.clear()

    def forget(self) -> None:
        super().forget()
        self.judge_anew()
        self._sum_of_gaps = self._timed_gaps = 0
        if self._deadline == NEVER:
            self._end_values()

    def next_attention(self) -> int:
        if self._is_restarting:
            return 0
        return min(self._due, self._deadline, *self._page_ends.values())

    def tick(self, now: int) -> None:
        self.age(now)
        if self._is_restarting:
            # A device has its start delay, whenever the judging begins.
            self._is_restarting = False
            timeout = self._timeout(is_active=self._shows_activity)
            self._due = _time_out(max(now, self.last), timeout)

    def age(self, time: int) -> bool:
        """End what has run out by this time, and return whether anything has."""
        ended = [signal for signal, end in self._page_ends.items() if end <= time]
        for signal in ended:
            signal.is_received = False
            del self._page_ends[signal]
        is_silent = self._due <= time and not self._is_restarting
        has_expired = is_silent or self._deadline <= time
        if has_expired:
            self._end_values()
        if is_silent:
            self._due = NEVER
            self._times.clear()
            self._report(self, "time-out")
        return has_expired or bool(ended)

    def likely_arrival(self, earliest: int, latest: int) -> int:
        """Return when a message came if its sender has kept its cycle."""
        if not self.has_message:
            return earliest
        info = self.info
        gap = (
            info.active_cycle if self._shows_activity else info.cycle
        ) or info.timeout
        # Stamps may step back a little.
        return max(self.last, min(max(self.last + gap, earliest), latest))

    def receive(self, data: bytes, arrival: int, now: int, *, is_fd: bool) -> bool:
        """Any message is a sign of life. Return whether this one has brought values."""
        self._judge_cycle(arrival)
        self.count(arrival)
        has_values = self._judge_content(data, is_fd=is_fd or len(data) > 8)
        if has_values:
            self._renew_values(arrival)
        timeout = self._timeout(is_active=has_values and self._shows_activity)
        self._due = _time_out(arrival, timeout)
        self._is_restarting &= self._due <= now
        return has_values

    def _timeout(self, *, is_active: bool) -> int:
        return self.info.active_timeout if is_active else self.info.timeout

    def _end_values(self) -> None:
        self._has_values = self._shows_activity = False
        self._deadline = NEVER
        self._page_ends.clear()
        for signal in self.signals.values():
            signal.is_received = False

    def _renew_values(self, arrival: int) -> None:
        self._has_values = self._has_values_since_watch = True
        self._shows_activity = self.is_active()
        timeout = self._timeout(is_active=self._shows_activity)
        self._deadline = _time_out(arrival, timeout)
        for signal in self.signals.values():
            if signal.info.multiplexer is None or signal.is_present():
                signal.is_received = True
                signal.serial += 1
                if signal.info.page_timeout:
                    self._page_ends[signal] = arrival + signal.info.page_timeout

    def _judge_cycle(self, arrival: int) -> None:
        span = GAPS_IN_MEAN * self.info.cycle
        slack = span * CYCLE_TOLERANCE // 100
        if span == 0 or self.info.active_cycle:
            return
        if self._times and self.is_judged:
            self._sum_of_gaps += arrival - self.last
            self._timed_gaps += 1
        if len(self._times) == GAPS_IN_MEAN:
            passed = arrival - self._times[0]
            self._times.clear()
            if slack and (
                passed > span + slack
                or (passed + slack < span and not self.info.has_events)
            ):
                self._report(self, "wrong cycle")
        self._times.append(arrival)

    def _judge_content(self, data: bytes, *, is_fd: bool) -> bool:
        info = self.info
        if len(data) not in (info.size, wire_size(info.size)):
            self._report(self, "wrong size")
        if is_fd != info.is_fd:
            self._report(self, "wrong format")
        is_readable = len(data) >= info.size and is_fd == info.is_fd
        result = CheckResult.OK
        if info.protection and is_readable:
            result = info.protection.check(info.id, data, self._counts)
        if result in EVENTS:
            self._report(self, EVENTS[result])
        if not is_readable or result is CheckResult.CHECKSUM:
            # Its count cannot be trusted, and one fault should not be reported as two.
            self._counts.clear()
            return False
        if result is CheckResult.REPEATED:
            return False
        if self.unpack(data):
            return True
        self._report(self, "out of range")
        return False
