"""What a played frame holds when it is due."""

from __future__ import annotations

from collections.abc import Callable

from ._frame import Signal
from ._schedule import PATIENCE_OF_EVENT_US, Schedule
from ._tables import NEVER, FrameInfo, wire_size
from ._values import bits_of


class Sender(Schedule):
    def __init__(self, info: FrameInfo) -> None:
        super().__init__(info)
        self._page = 0
        # When the message that waits was made ready.
        self._prepared: int | None = None
        # A round has a message for each page with a changed signal.
        self._changed: set[Signal] = set()
        self._repeated: set[Signal] = set()
        self._multiplexers = {one.multiplexer for one in self.signals.values()}
        # Those that were set since the last message.
        self._chosen: set[Signal] = set()
        self._has_unsent_fault = False
        self._counts: dict[int, int] = {}
        self._counts_before: dict[int, int] = {}
        self._counters = [self.signals[key] for key in info.counters]
        self._checksums = [self.signals[key] for key in info.checksums]

    def set(self, signal: Signal, bits: int, now: int) -> None:
        on_change, rounds, on_inactive = signal.info.rounds
        has_changed, signal.bits, signal.is_held = bits != signal.bits, bits, True
        if signal in self._multiplexers:
            # A page that is owed is lost if the next is chosen before it has gone.
            is_owed = self.is_triggered or self._rounds > 0
            self.statistics.missed += has_changed and is_owed and signal in self._chosen
            self._chosen.add(signal)
        if has_changed:
            rounds = max(rounds, on_change, 0 if signal.is_active() else on_inactive)
        self._owe(signal, rounds, now)

    def _owe(self, signal: Signal, rounds: int, now: int) -> None:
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

    def inject(self, kind: str, argument: int | None) -> str | None:
        """Return a note if this ends a fault that nobody has seen."""
        is_unseen = kind == "none" and self._has_unsent_fault
        if kind not in ("stop", "cycle"):
            self._has_unsent_fault = kind != "none"
        self._has_new_cycle |= kind == "cycle" or (
            kind == "none" and "cycle" in self.faults
        )
        self.faults = {} if kind == "none" else {**self.faults, kind: argument or 0}
        note = f"no message of {self} has carried its fault; let time pass before none"
        return note if is_unseen else None

    def restore(self, now: int) -> None:
        """Undo what a test has done, and cause no event whose answer the next test would get.

        Only the end of an activity is still announced.
        """
        owed = self._changed | self._repeated
        self.is_stopped = self.is_triggered = False
        self._rounds, self._changed, self._repeated = 0, set(), set()
        self.inject("none", None)
        self._chosen = set()
        automatic = {*self._counters, *self._checksums}
        automatic.update(
            filter(None, (one.multiplexer for one in self.signals.values()))
        )
        for signal in self.signals.values():
            was_active = signal.is_active() or signal in owed
            if signal.is_held or signal not in automatic:
                signal.bits = bits_of(signal.info, signal.info.initial)
            signal.is_held = False
            if was_active and not signal.is_active():
                self._owe(signal, signal.info.rounds[2], now)

    def count_on_from(self, other: Sender) -> None:
        self._counts = dict(other._counts)
        self._counts_before = dict(other._counts_before)

    def prepare(self, now: int) -> bool:
        """Return True once for each message, and again when that has waited for long."""
        if self._prepared is None:
            self._choose_page(now)
        elif now - self._prepared <= max(self._patience(), PATIENCE_OF_EVENT_US):
            return False
        self._prepared = now
        return True

    def offer(self, now: int, post: Callable[[bytes | None], bool]) -> bool:
        """Pack the values of now. A refusal leaves the counts and the events as they were.

        `post` gets None if the range check holds the frame back.
        """
        counts = dict(self._counts), self._counts_before
        events = self.is_triggered, self._rounds, self._round_due
        changes = self._changed, self._repeated
        unsent = self._chosen, self._has_unsent_fault
        data = self._build()
        # Ahead of the sending, whose callbacks may cause new events.
        self.is_triggered, self._chosen = False, set()
        self._has_unsent_fault &= data is None
        if self._is_in_round(now):
            self._forget_sent_changes(now)
        if not post(data):
            self._counts, self._counts_before = counts
            self.is_triggered, self._rounds, self._round_due = events
            self._changed, self._repeated = changes
            self._chosen, self._has_unsent_fault = unsent
            return False
        if data is not None:
            self.count(now)
        self._is_due, self.deadline, self._prepared = False, NEVER, None
        return True

    def _choose_page(self, now: int) -> None:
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

    def _build(self) -> bytes | None:
        protection = self.info.protection
        if "counter" in self.faults:
            self._counts = dict(self._counts_before)
        if protection and self.info.pages:
            # A counter may also be a multiplexer.
            scratch = bytearray(self.info.size)
            protection.write_counts(scratch, dict(self._counts))
            _exchange(self._counters, scratch)
        if not self.is_in_range():
            return None
        data = self.pack(self.info.unused_byte)
        self._protect(data)
        size = self.faults.get("size", wire_size(self.info.size))
        return bytes(data.ljust(size, bytes([self.info.unused_byte]))[:size])

    def _forget_sent_changes(self, now: int) -> None:
        self._changed = {signal for signal in self._changed if not signal.is_present()}
        if not self._changed:
            self._rounds -= 1
            self._round_due = now + self.info.repeat_cycle
            if self._rounds == 0:
                self._repeated = set()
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
