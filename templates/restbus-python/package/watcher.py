"""Judges the messages of a frame that the device sends."""

from __future__ import annotations

from collections.abc import Callable

from ._frame import Frame
from ._network import CYCLE_TOLERANCE
from ._protection import CheckResult
from ._tables import ANY_SOURCE, NEVER, FrameInfo, wire_size

# The cycle is judged by a mean, since an adapter may hand over one message late.
GAPS_IN_MEAN = 4

EVENTS = {
    CheckResult.CHECKSUM: "bad checksum",
    CheckResult.REPEATED: "repeated count",
    CheckResult.LOST: "lost count",
}


class Watcher(Frame):
    def __init__(self, info: FrameInfo, report: Callable[[Frame, str], None]) -> None:
        super().__init__(info)
        self.due = info.start_delay + info.timeout if info.timeout else NEVER
        self._report = report
        self._counts: dict[int, int] = {}
        self._times: list[int] = []

    def is_from_its_sender(self, can_id: int) -> bool:
        source = can_id & 0xFF
        is_as_written = source == ANY_SOURCE == self.info.id & 0xFF
        return self.info.source in (None, ANY_SOURCE, source) or is_as_written

    def watch(self, now: int) -> None:
        if self.due <= now:
            self.due = NEVER
            self._times.clear()
            for signal in self.signals.values():
                signal.is_received = False
            self._report(self, "time-out")

    def receive(self, data: bytes, now: int) -> bool:
        """Return whether the message has brought values."""
        self.count(now)
        self._judge_cycle(now)
        has_values = self._judge_content(data)
        is_active = has_values and self.is_active()
        timeout = self.info.active_timeout if is_active else self.info.timeout
        self.due = now + timeout if timeout else NEVER
        for signal in self.signals.values() if has_values else ():
            signal.is_received = signal.is_received or signal.is_present()
        return has_values

    def _judge_cycle(self, now: int) -> None:
        span = GAPS_IN_MEAN * self.info.cycle
        slack = span * CYCLE_TOLERANCE // 100
        if slack == 0 or self.info.active_cycle:
            return
        if len(self._times) == GAPS_IN_MEAN:
            passed = now - self._times[0]
            self._times.clear()
            has_events = any(any(signal.rounds[:2]) for signal in self.info.signals)
            if passed > span + slack or (passed + slack < span and not has_events):
                self._report(self, "wrong cycle")
        self._times.append(now)

    def _judge_content(self, data: bytes) -> bool:
        info = self.info
        if len(data) not in (info.size, wire_size(info.size)):
            self._report(self, "wrong size")
        result = CheckResult.OK
        if info.protection and len(data) >= info.size:
            result = info.protection.check(info.id, data, self._counts)
        if result in EVENTS:
            self._report(self, EVENTS[result])
        if len(data) < info.size or result is CheckResult.CHECKSUM:
            # Its count cannot be trusted, and one fault should not be reported as two.
            self._counts.clear()
            return False
        if self.unpack(data):
            return True
        self._report(self, "out of range")
        return False
