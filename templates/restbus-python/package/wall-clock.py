"""Drives the engine by the wall clock, in threads."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial

import can

from ._clocks import Clock, RestbusError
from ._engine import Message
from ._messages import from_can, to_can
from ._tables import US_PER_S

POLL_SECONDS = 0.05
# An adapter that has taken nothing for so long is not just busy.
STUCK_US = 250_000
# So that a hung driver or callback cannot hang a test.
PATIENCE_SECONDS = 5
MOST_STALE_MESSAGES = 100_000


class WallClock(Clock):
    def __init__(self, buses: Mapping[str, can.BusABC]) -> None:
        super().__init__()
        self._buses = buses
        self._lock = threading.RLock()
        self._has_work = threading.Condition(self._lock)
        self._news = threading.Event()
        self._is_running = False
        self._threads: list[threading.Thread] = []
        self._origin = 0
        self._full_since: dict[str, int] = {}

    def start(self) -> None:
        for bus in self._buses.values():
            # What arrived before this run is no sign of life.
            for _ in range(MOST_STALE_MESSAGES):
                if bus.recv(0) is None:
                    break
        self._origin, self._is_running = time.perf_counter_ns(), True
        jobs = [self._play, *(partial(self._listen, name) for name in self._buses)]
        self._threads = [
            threading.Thread(
                target=self._guarded, args=[job], name="restbus", daemon=True
            )
            for job in jobs
        ]
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._is_running = False
        self._wake_all()
        for thread in self._threads:
            thread.join(PATIENCE_SECONDS)
            if thread.is_alive():
                self.error = self.error or TimeoutError("a driver or a callback hangs")
                return

    @contextmanager
    def access(self) -> Iterator[None]:
        self.check()
        if not self._lock.acquire(timeout=PATIENCE_SECONDS):
            self.error = TimeoutError("a driver or a callback hangs")
            self.check()
        try:
            self._read_clock()
            yield
            self._has_work.notify()
        finally:
            self._lock.release()

    def wait(self, is_done: Callable[[], bool], seconds: float) -> bool:
        end = time.monotonic() + seconds
        while True:
            self._news.clear()
            with self.access():
                if is_done():
                    return True
            if not self._is_running:
                raise RestbusError(
                    "the simulation is not running; use it in a with statement"
                )
            if (left := end - time.monotonic()) <= 0:
                return False
            self._news.wait(min(left, POLL_SECONDS))

    def deliver(self, message: Message) -> None:
        self.engine.receive(message)

    def _read_clock(self) -> None:
        if self._is_running:
            self.engine.now = (time.perf_counter_ns() - self._origin) // 1000

    def _wake_all(self) -> None:
        self._news.set()
        if self._lock.acquire(timeout=POLL_SECONDS):
            self._has_work.notify()
            self._lock.release()

    def _guarded(self, job: Callable[[], None]) -> None:
        try:
            job()
        except BaseException as error:  # noqa: BLE001
            self.error, self._is_running = self.error or error, False
            self._wake_all()

    def _play(self) -> None:
        with self._lock:
            while self._is_running:
                self._read_clock()
                following = self.step()
                self._read_clock()
                # Waiting lets go of the lock, also if the next step is due at once.
                self._has_work.wait(min((following - self.engine.now) / US_PER_S, 1))

    def _listen(self, name: str) -> None:
        while self._is_running:
            received = self._buses[name].recv(POLL_SECONDS)
            if received is not None and (message := from_can(name, received)):
                with self._lock:
                    self._read_clock()
                    self.engine.receive(message)
                    self._has_work.notify()
                self._news.set()

    def _send(self, message: Message) -> bool:
        try:
            self._buses[message.bus].send(to_can(message), timeout=POLL_SECONDS)
        except can.CanError:
            since = self._full_since.setdefault(message.bus, self.engine.now)
            if self.engine.now - since >= STUCK_US:
                raise
            return False
        self._full_since.pop(message.bus, None)
        return super()._send(message)
