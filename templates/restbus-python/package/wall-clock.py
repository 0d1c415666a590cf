"""Drives the engine by the wall clock, in a thread.

Only the holder of the lock reads a driver, and it hands over what it has read before
it lets go. So no message is ever on its way while the engine judges.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

import can

from ._clocks import Clock, RestbusError
from ._driver import Driver
from ._drivers import driver_for
from ._engine import Message, is_stall
from ._network import BUSES
from ._tables import NEVER, US_PER_S
from ._timer import Stopwatch, precise_sleep

POLL_US = 2000
# So that a flooded bus cannot keep us from sending. After a stall it is longer.
READING_US = 5000
# A wait on an event may end so much too late on Windows.
TICK_SECONDS = 0.016
LOOK_SECONDS = 0.05
# So that a hung driver or callback cannot hang a test.
PATIENCE_SECONDS = 5
PATIENT_STEPS = 10


class WallClock(Clock):
    def __init__(self, buses: Mapping[str, can.BusABC]) -> None:
        super().__init__()
        # For a run with a duration: time stands still here, and what arrives later is left out.
        self.end = NEVER
        self._watch = Stopwatch()
        self._drivers = {
            bus.name: driver_for(bus, buses[bus.name], self._watch, self.engine.notes)
            for bus in BUSES
        }
        self._lock = threading.Lock()
        # Whoever waits for the lock holds this, so that its last holder cannot cut in.
        self._next_in_line = threading.Lock()
        self._holder: int | None = None
        self._news = threading.Event()
        self._thread: threading.Thread | None = None
        self._is_running = False
        self._has_begun = False
        self._next_step = 0
        self._has_changed = False
        self._read_until = 0

    def start(self) -> None:
        for driver in self._drivers.values():
            driver.drop_stale()
        self._watch.restart()
        self._is_running = True
        self._thread = threading.Thread(target=self._play, name="restbus", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        was_running, self._is_running = self._is_running, False
        thread, self._thread = self._thread, None
        self._news.set()
        if thread is None:
            return
        if not _patiently(lambda seconds: _has_ended(thread, seconds)):
            self._fail(TimeoutError("a driver or a callback hangs"))
        elif was_running and not self.error:
            with self._guard(), self._turn():
                self._catch_up()
                for driver in self._drivers.values():
                    driver.finish(self.engine.now)

    def is_bus_off(self) -> bool:
        """Return whether an adapter has gone bus-off, and has not come back."""
        return any(driver.is_off for driver in self._drivers.values())

    @contextmanager
    def access(self) -> Iterator[None]:
        self.check()
        if self._holder == threading.get_ident():
            # In a callback.
            self._has_changed = True
            yield
            return
        with self._turn():
            if self._is_running:
                with self._guard():
                    self._catch_up()
            self.check()
            self._has_changed = True
            yield

    def wait(self, is_done: Callable[[], bool], seconds: float) -> bool:
        end = self._watch.peek() + seconds * US_PER_S
        while True:
            self._news.clear()
            # Before the last look, since a stall may come between the two.
            is_last = self._watch.peek() >= end
            with self.access():
                if is_done():
                    return True
            if not self._is_running:
                self.check()
                raise RestbusError(
                    "the simulation is not running; use it in a with statement"
                )
            if is_last:
                return False
            left = (end - self._watch.peek()) / US_PER_S
            if left > TICK_SECONDS:
                self._news.wait(min(left - TICK_SECONDS, LOOK_SECONDS))
            elif left > 0:
                time.sleep(min(left, POLL_US / US_PER_S))

    def deliver(self, message: Message) -> None:
        self.engine.receive(message)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        self._acquire(self._next_in_line)
        try:
            self._acquire(self._lock)
        finally:
            self._next_in_line.release()
        try:
            self._holder = threading.get_ident()
            yield
        finally:
            self._holder = None
            self._lock.release()

    def _acquire(self, lock: threading.Lock) -> None:
        if not (
            lock.acquire(blocking=False)
            or _patiently(lambda seconds: lock.acquire(timeout=seconds))
        ):
            self._fail(TimeoutError("a driver or a callback hangs"))
            self.check()

    @contextmanager
    def _guard(self) -> Iterator[None]:
        """What a driver or a callback raises stops the simulation, in any thread."""
        try:
            yield
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # noqa: BLE001
            self._fail(error)

    def _fail(self, error: BaseException) -> None:
        self.error, self._is_running = self.error or error, False
        self._news.set()

    def _play(self) -> None:
        with self._guard(), precise_sleep() as sleep:
            with self._turn():
                self._take_step()
            while self._is_running:
                with self._turn():
                    now = self._read_backlog()
                    if self._has_changed or now >= self._next_step:
                        self._advance(now)
                        self._take_step()
                pause = min(self._next_step - self._watch.peek(), POLL_US)
                if pause > 0:
                    sleep(pause / US_PER_S)

    def _take_step(self) -> None:
        self._has_begun, self._has_changed = True, False
        self._next_step = self.step()

    def _catch_up(self) -> None:
        # The first step is at time 0, where the cycles begin.
        if self._has_begun:
            self._advance(self._read_backlog())

    def _advance(self, now: int) -> None:
        if now >= self.end and self._next_step < self.end:
            # A stall across the end must not cut off what was due before it.
            self.engine.now = self.end - 1
            self.engine.advance(self.end - 1)
            self._take_step()
        self.engine.now = min(now, self.end)
        self.engine.advance(self.engine.now)

    def _read_backlog(self) -> int:
        """Receive all that waits, and return the time up to which that has been done."""
        now = self._watch.read()
        deadline = now + READING_US + 2 * (now - self._read_until)
        has_stalled = False
        while self.engine.now < self.end:
            # One from each in turn, until a round finds nothing.
            if not sum(self._take_one(one) for one in self._drivers.values()):
                break
            before, now = now, self._watch.read()
            if now - before > READING_US and not has_stalled:
                deadline, has_stalled = deadline + 2 * (now - before), True
            if now >= deadline:
                self._note_flood(now)
                break
        self._read_until = now
        if self._watch.stalls:
            self.engine.notes["stalls"] = self._watch.describe_stalls()
        return now

    def _take_one(self, driver: Driver) -> bool:
        received = driver.receive()
        if received is None:
            return False
        message, earliest, latest = received
        if earliest < self.end:
            now = self.engine.now = min(self._watch.read(), self.end - 1)
            self.engine.receive(
                message._replace(
                    least_wait=max(0, now - latest), most_wait=now - earliest
                )
            )
            self._has_changed = True
            self._news.set()
        return True

    def _note_flood(self, now: int) -> None:
        for driver in self._drivers.values():
            if is_stall(driver.empty_at, now):
                self.engine.notes[f"{driver.name}, flood"] = (
                    f"{driver.name}: frames came faster than the bench could read them, "
                    "so a time-out may not be the device's"
                )

    def _send(self, message: Message) -> bool:
        is_taken = self._drivers[message.bus].send(message, self.engine.now)
        return is_taken and super()._send(message)


def _patiently(attempt: Callable[[float], bool]) -> bool:
    """In steps, so that one stall of the whole process does not use up the patience."""
    return any(attempt(PATIENCE_SECONDS / PATIENT_STEPS) for _ in range(PATIENT_STEPS))


def _has_ended(thread: threading.Thread, seconds: float) -> bool:
    thread.join(seconds)
    return not thread.is_alive()
