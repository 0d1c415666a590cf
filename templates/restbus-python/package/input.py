"""What a run is told: commands from a scenario and from standard input, and signals."""

from __future__ import annotations

import atexit
import os
import queue
import select
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from ._lines import CHUNK_SIZE, Lines, NotTextError, open_to_read, read_lines
from ._script import Script, Source

ENDING_SIGNALS = [
    number
    for number in signal.Signals
    if number.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
]
# So that an endless input cannot keep a run from ending.
MOST_READS_AT_END = 4096


def read_scenario(script: Script, path: str) -> list[str]:
    """Return its lines. The script counts their mistakes."""
    source, lines, has_command = Source(path), [], False
    with open_to_read(path) as file:
        for line in read_lines(file):
            lines.append(line.decode(errors="replace"))
            has_command |= script.read(source, lines[-1])
    if not has_command:
        raise ValueError(f"{path} has no command, so it would test nothing")
    return lines


def is_standard_input(path: str | None) -> bool:
    with suppress(OSError):
        if path is not None and not os.isatty(0):
            return os.path.samestat(os.stat(path), os.fstat(0))
    return False


def _read_chunk() -> bytes | None:
    try:
        return os.read(0, CHUNK_SIZE)
    except BlockingIOError:
        return None
    except OSError:
        return b""


def _poll(patience: float) -> bytes | None:
    return _read_chunk() if select.select([0], [], [], patience)[0] else None


def _poll_by_thread() -> Callable[[float], bytes | None]:
    """Windows can poll only sockets."""
    chunks: queue.Queue[bytes | None] = queue.Queue()

    def pump() -> None:
        while (chunk := _read_chunk()) != b"":
            chunks.put(chunk)
        chunks.put(b"")

    def poll(patience: float) -> bytes | None:
        with suppress(queue.Empty):
            return chunks.get(timeout=patience)
        return None

    threading.Thread(target=pump, daemon=True).start()
    return poll


class Input:
    """The commands of standard input."""

    def __init__(
        self, script: Script, say: Callable[[str], None], *, is_open: bool
    ) -> None:
        self.is_open = is_open
        self.is_typed = os.isatty(0)
        # Whether some of it could not be read.
        self.has_failed = False
        self._script = script
        self._say = say
        self._source = Source("stdin", is_typed=self.is_typed)
        self._lines = Lines()
        self._poll = _poll_by_thread() if os.name == "nt" and is_open else _poll

    def take(self, patience: float = 0) -> bool:
        """Take one chunk, and return whether there was one."""
        chunk = self._poll(0 if self.is_typed else patience) if self.is_open else None
        if chunk is not None:
            self.is_open = chunk != b""
            self._add(chunk)
        return chunk is not None

    def give_up(self) -> None:
        """What a pipe brings from now on is too late."""
        self._source.is_given_up = not self.is_typed

    def take_rest(self) -> None:
        """An expectation that is still in the pipe must fail, not vanish."""
        if self.is_typed:
            return
        is_endless = all(self.take() for _ in range(MOST_READS_AT_END))
        if self.is_open and is_endless:
            self._fail("has more than the run has read; give commands with --scenario")
        elif self.is_open:
            self._add(b"")

    def _add(self, chunk: bytes) -> None:
        try:
            for line in self._lines.add(chunk):
                self._script.read(self._source, line.decode(errors="replace"))
        except NotTextError as error:
            self._fail(f"{error}, so no more of it is read")

    def _fail(self, reason: str) -> None:
        self._say(f"restbus: standard input {reason}")
        self.is_open, self.has_failed = False, True


class Interruption:
    """Notes the signals that end a run, which then ends between two steps."""

    def __init__(self) -> None:
        self.has_come = False
        self._is_waiting = False
        for number in ENDING_SIGNALS:
            # nohup ignores a hang-up. A script's shell ignores SIGINT, but may still send it.
            is_hang_up = number == getattr(signal, "SIGHUP", None)
            if not is_hang_up or signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._take)
            # Else the interpreter gives it back its default, which would replace the exit code.
            atexit.register(signal.signal, number, signal.SIG_IGN)
        # In the background, reading the terminal then fails instead of stopping the bus.
        if hasattr(signal, "SIGTTIN"):
            signal.signal(signal.SIGTTIN, signal.SIG_IGN)

    @contextmanager
    def waiting(self) -> Iterator[None]:
        """Within this, a signal raises KeyboardInterrupt, since a pipe or a driver may never answer."""
        was_waiting, self._is_waiting = self._is_waiting, True
        try:
            if self.has_come:
                raise KeyboardInterrupt
            yield
        finally:
            self._is_waiting = was_waiting and not self.has_come

    def _take(self, *_: object) -> None:
        self.has_come = True
        if self._is_waiting:
            # A second signal must not break into the tidying up.
            self._is_waiting = False
            raise KeyboardInterrupt
