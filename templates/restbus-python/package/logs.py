"""The log format of candump -L, and the log that a run in virtual time prints."""

from __future__ import annotations

import errno
import os
import re
import select
import stat
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ._engine import Message
from ._lines import Fields, microseconds_of
from ._network import BUSES
from ._tables import US_PER_S

ERROR_FLAG = 0x20000000
LATEST_LOG_TIME = 10**12 * US_PER_S
# An underscore begins the length code of a classic frame, where that is above 8.
FRAME = re.compile(
    r"(?P<id>[0-7][\dA-F]{2}|[0-3][\dA-F]{7})#"
    r"(?:(?P<remote>R[\dA-F]?)|(?:#(?P<flags>[\dA-F]))?(?P<data>(?:[\dA-F]{2}\.?){0,64}))"
    r"(?:_[\dA-F])?",
    re.IGNORECASE | re.ASCII,
)
# What candump prints beside the frames, on either of its streams.
REMARK_OPENINGS = "DROPCOUNT:", "Enabling", "Disabled", "read:"
# What would part or end the words of a line for some reader.
ODD_CHARACTER = re.compile(r'[\s\x00-\x20\x7f"#\ufeff]')

# With one more line, a pipe still takes this in one piece.
PIPE_BATCH = 3584
READER_PATIENCE_SECONDS = 1


class Entry(NamedTuple):
    """A frame at the log's own time. Its message's bus is the log's channel."""

    time: int
    message: Message
    # Which word of the line that is.
    channel_index: int


def _names_in_log() -> dict[str, str]:
    """Each is one word, and no other bus's."""
    names = {bus.name: bus.name for bus in BUSES}
    for name in names:
        word = ODD_CHARACTER.sub("_", name)
        while not word or (word != name and word in names.values()):
            word += "_"
        names[name] = word
    return names


NAMES_IN_LOG = _names_in_log()


def log_line(time: int, message: Message) -> str:
    can_id = message.id | (ERROR_FLAG if message.is_error else 0)
    digits = 8 if message.is_extended or message.is_error else 3
    flags = f"#{message.switches_bitrate:d}" if message.is_fd else ""
    content = "R" if message.is_remote else flags + message.data.hex().upper()
    seconds, rest = divmod(time, US_PER_S)
    return f"({seconds:010}.{rest:06}) {NAMES_IN_LOG[message.bus]} {can_id:0{digits}X}#{content}"


def parse_frame(bus: str, text: str) -> Message:
    match = FRAME.fullmatch(text)
    data = bytes.fromhex((match["data"] or "").replace(".", "")) if match else b""
    if not match or (len(data) > 8 and not match["flags"]):
        raise ValueError("expected a frame such as 123#1122")
    can_id = int(match["id"], 16)
    return Message(
        bus,
        can_id & ~ERROR_FLAG,
        data,
        is_extended=len(match["id"]) == 8,
        is_fd=bool(match["flags"]),
        switches_bitrate=bool(int(match["flags"] or "0", 16) & 1),
        is_error=can_id >= ERROR_FLAG,
        is_remote=bool(match["remote"]),
    )


def _is_remark(words: list[str]) -> bool:
    """With a #, it could hide a frame."""
    is_one = words[0] in REMARK_OPENINGS or words[1:] == ["interface", "down"]
    return is_one and not any("#" in word for word in words)


def parse_candump_line(fields: Fields) -> Entry | None:
    if _is_remark(fields.words):
        return None
    stamp = fields.next()
    time = microseconds_of(stamp[1:-1], LATEST_LOG_TIME)
    if time is None or stamp[0] + stamp[-1] != "()":
        raise fields.mistake(
            f"expected a line such as (0.010000) {NAMES_IN_LOG[BUSES[0].name]} 123#1122, or an ASC file"
        )
    try:
        message = parse_frame(fields.next(), fields.next())
    except ValueError as error:
        raise fields.mistake(str(error)) from None
    # The direction may follow. Anything else could be a frame whose line end was lost.
    if (word := fields.next()) in ("R", "T"):
        word = fields.next()
    if word:
        raise fields.mistake(f"'{word}' is one word too many")
    return Entry(time, message, 1)


class PrintedLog:
    """Standard output, written in whole lines. After an error it takes no more."""

    def __init__(self, was_interrupted: Callable[[], bool]) -> None:
        self.error: OSError | None = None
        self._was_interrupted = was_interrupted
        self._is_regular = stat.S_ISREG(os.fstat(1).st_mode)
        self._batch = 0 if os.isatty(1) else PIPE_BATCH
        self._unwritten = bytearray()

    def add(self, time: int, message: Message) -> None:
        self._unwritten += f"{log_line(time, message)}\n".encode()
        if len(self._unwritten) > self._batch:
            self.flush()

    def flush(self) -> None:
        data, self._unwritten = self._unwritten, bytearray()
        if self.error or not data:
            return
        size = os.fstat(1).st_size
        try:
            while data:
                self._wait_for_reader()
                del data[: os.write(1, data)]
        except OSError as error:
            self.error = error
            # A full disk has taken part of a line.
            with suppress(OSError):
                os.ftruncate(1, size)
                os.lseek(1, size, os.SEEK_SET)

    def has_lost_its_reader(self) -> bool:
        closed = (errno.EPIPE, errno.EINVAL) if os.name == "nt" else (errno.EPIPE,)
        return self.error is not None and self.error.errno in closed

    def _wait_for_reader(self) -> None:
        """A slow reader gets all, but one that is stuck must not keep a signal from ending the run."""
        if self._is_regular or os.name == "nt":
            return
        while not select.select([], [1], [], READER_PATIENCE_SECONDS)[1]:
            if self._was_interrupted():
                raise OSError(errno.EPIPE, os.strerror(errno.EPIPE))
