"""When a played frame is due, and what it then holds."""

from __future__ import annotations

from ._frame import Frame, Signal
from ._network import UNUSED_BYTE
from ._tables import NEVER, US_PER_MS, FrameInfo, wire_size
from ._values import bits_of


class Sender(Frame):
    def __init__(self, info: FrameInfo) -> None:
        super().__init__(info)
        self.faults: dict[str, int] = {}
        self.is_triggered = False
        self._is_due = False
        self._due = NEVER
        self._has_new_cycle = True
        self._was_active = False
        self._gap = info.min_delay or US_PER_MS
        self._page = 0
        # An event causes one round of messages or several. A round has a message for
        # each page with a changed signal.
        self._rounds = 0
        self._round_due = 0
        self._changed: set[Signal] = set()
        self._repeated: set[Signal] = set()
        self._counts: dict[int, int] = {}
        self._counts_before: dict[int, int] = {}
        self._counters = [self.signals[key] for key in info.counters]
        self._checksums = [self.signals[key] for key in info.checksums]

    def set(self, signal: Signal, bits: int, now: int) -> None:
        on_change, rounds, on_inactive = signal.info.rounds
        has_changed, signal.bits, signal.is_held = bits != signal.bits, bits, True
        if has_changed:
            rounds = max(rounds, on_change, 0 if signal.is_active() else on_inactive)
        if rounds > 0:
            self._changed.add(signal)
            self._rounds, self._round_due = max(self._rounds, rounds), now
        if rounds > 1:
            self._repeated.add(signal)

    def check_fault(self, kind: str, argument: int | None) -> None:
        """Raise if the fault cannot be done to this frame."""
        info = self.info
        if kind not in ("stop", "counter", "checksum", "size", "cycle", "none"):
            raise ValueError("expected stop, counter, checksum, size, cycle or none")
        if kind == "size":
            sizes = [
                size
                for size in range(65 if info.is_fd else 9)
                if wire_size(size) == size
            ]
            if argument not in sizes:
                raise ValueError(
                    f"expected a size of {', '.join(map(str, sizes))} bytes"
                )
        elif kind == "cycle":
            if not isinstance(argument, int) or argument < 1:
                raise ValueError("expected a cycle in whole milliseconds")
        elif argument is not None:
            raise ValueError(f"the fault {kind} takes no number")
        if not {"counter": info.counters, "checksum": info.checksums}.get(kind, True):
            raise ValueError(
                f"frame {info.name} has no {kind}; name it when generating, with -s {kind} -re REGEX"
            )

    def inject(self, kind: str, argument: int | None) -> None:
        self._has_new_cycle |= kind == "cycle" or (
            kind == "none" and "cycle" in self.faults
        )
        self.faults = {} if kind == "none" else {**self.faults, kind: argument or 0}

    def is_ready(self, now: int) -> bool:
        self._follow_cycle(now)
        return "stop" not in self.faults and (
            self._is_due or self._time_of_change(now) <= now
        )

    def next_attention(self, now: int) -> int:
        return (
            self._due
            if "stop" in self.faults
            else min(self._due, self._time_of_change(now))
        )

    def _after_gap(self, gap: int, now: int) -> int:
        return max(
            now, self.last + gap if self.statistics.frames else self.info.start_delay
        )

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
        is_active = self.info.active_cycle > 0 and self.is_active()
        if self._has_new_cycle or is_active != self._was_active:
            self._has_new_cycle, self._was_active = False, is_active
            self._due = self._first_time_of_cycle(now)
        if self._due <= now:
            # Late cycles are left out, not sent in a burst.
            skipped = (now - self._due) // self._cycle()
            self._due += (skipped + 1) * self._cycle()
            if "stop" not in self.faults:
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

    def choose_page(self, now: int) -> None:
        choices: list[tuple[Signal, int]] = []
        if self._is_in_round(now) and not self._is_due:
            for inner in sorted(self._changed, key=lambda signal: signal.info.key)[:1]:
                self._changed.remove(inner)
                while outer := inner.multiplexer:
                    choices.append((outer, inner.info.selected_by[0][0]))
                    inner = outer
        elif self.info.pages:
            choices = [
                (self.signals[key], raw) for key, raw in self.info.pages[self._page]
            ]
            self._page = (self._page + 1) % len(self.info.pages)
        for multiplexer, raw in choices:
            if not multiplexer.is_held:
                multiplexer.bits = bits_of(multiplexer.info, raw)

    def build(self, now: int) -> bytes | None:
        """Return None if the range check holds the frame back."""
        protection = self.info.protection
        if "counter" in self.faults:
            self._counts = dict(self._counts_before)
        if protection and self.info.pages:
            # A counter may also be a multiplexer.
            scratch = bytearray(self.info.size)
            protection.write_counts(scratch, dict(self._counts))
            _exchange(self._counters, scratch)
        self._is_due = self.is_triggered = False
        if self._is_in_round(now):
            self._forget_sent_changes(now)
        if not self.is_in_range():
            return None
        data = self.pack(UNUSED_BYTE)
        self._protect(data)
        size = self.faults.get("size", wire_size(self.info.size))
        return bytes(data.ljust(size, bytes([UNUSED_BYTE]))[:size])

    def _forget_sent_changes(self, now: int) -> None:
        self._changed = {signal for signal in self._changed if not signal.is_present()}
        if not self._changed:
            self._rounds -= 1
            self._round_due = now + self.info.repeat_cycle
            if self._rounds == 0:
                self._repeated.clear()
            self._changed |= self._repeated

    def _protect(self, data: bytearray) -> None:
        protection = self.info.protection
        if protection is None:
            return
        self._counts_before = dict(self._counts)
        protection.write_counts(data, self._counts)
        _exchange(self._counters, data)
        protection.seal(self.info.id, data)
        if any(signal.is_held for signal in self._counters):
            # After a release, the counts go on from those that were sent.
            self._counts = dict(self._counts_before)
            protection.check(self.info.id, bytes(data), self._counts)
        if "checksum" in self.faults:
            self._checksums[-1].write(data, self._checksums[-1].read(data) ^ 1)
        _exchange(self._checksums, data)


def _exchange(guards: list[Signal], data: bytearray) -> None:
    """Values that are held go into the message, and the others come from it."""
    for signal in guards:
        if signal.is_held:
            signal.write(data, signal.bits)
        else:
            signal.bits = signal.read(data)
