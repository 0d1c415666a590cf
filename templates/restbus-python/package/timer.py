"""Time since the start, and waits that end on time."""

from __future__ import annotations

import ctypes
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from ._engine import is_stall
from ._tables import US_PER_S

# Of Windows.
HIGH_RESOLUTION = 0x2
TIMER_ALL_ACCESS = 0x1F0003
INFINITE = 0xFFFFFFFF
TIMER_UNITS_PER_S = 10_000_000


class Stopwatch:
    """It is read every few milliseconds, so a long gap between readings is a stall."""

    def __init__(self) -> None:
        self.restart()

    def restart(self) -> None:
        # On Windows before Python 3.13, time.monotonic has steps of 15.6 ms.
        self._origin = time.perf_counter_ns()
        self._last = 0
        self.stalls = 0
        self.longest_stall = 0

    def peek(self) -> int:
        return (time.perf_counter_ns() - self._origin) // 1000

    def read(self) -> int:
        before, self._last = self._last, self.peek()
        if is_stall(before, self._last):
            self.stalls += 1
            self.longest_stall = max(self.longest_stall, self._last - before)
        return self._last

    def describe_stalls(self) -> str:
        return (
            f"the bench stalled for up to {self.longest_stall / US_PER_S:.3f} s "
            f"(stalls: {self.stalls}), and sent nothing meanwhile"
        )


@contextmanager
def precise_sleep() -> Iterator[Callable[[float], None]]:
    """Give one thread a sleep that Windows does not round to its tick of 15.6 ms.

    Waits on locks are always rounded, and time.sleep is before Python 3.11.
    """
    load: Callable[[str], ctypes.CDLL] | None = getattr(ctypes, "WinDLL", None)
    with ExitStack() as stack:
        if load:
            # A shorter tick also serves the waits in drivers, and that for the GIL.
            media = load("winmm")
            media.timeBeginPeriod(1)
            stack.callback(media.timeEndPeriod, 1)
        if load and sys.version_info < (3, 11):
            yield _sleep_on_timer(load("kernel32"), stack)
        else:
            yield time.sleep


def _sleep_on_timer(kernel: ctypes.CDLL, stack: ExitStack) -> Callable[[float], None]:
    create = kernel.CreateWaitableTimerExW
    create.restype = ctypes.c_void_p
    timer = ctypes.c_void_p(create(None, None, HIGH_RESOLUTION, TIMER_ALL_ACCESS))
    if not timer:
        # It came with Windows 10, version 1803.
        return time.sleep
    stack.callback(kernel.CloseHandle, timer)

    def sleep(seconds: float) -> None:
        from_now = ctypes.c_int64(-max(1, round(seconds * TIMER_UNITS_PER_S)))
        if kernel.SetWaitableTimer(timer, ctypes.byref(from_now), 0, None, None, 0):
            kernel.WaitForSingleObject(timer, ctypes.c_uint32(INFINITE))
        else:
            time.sleep(seconds)

    return sleep
