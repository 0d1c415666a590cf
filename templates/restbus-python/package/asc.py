"""Vector's text log. Its lines about other things than CAN frames and errors are passed over."""

from __future__ import annotations

import itertools
import re

from ._engine import BUS_OFF, Message
from ._lines import Fields, microseconds_of
from ._logs import LATEST_LOG_TIME, Entry

HEADINGS = "date", "base", "internal", "no", "begin", "end"
DIRECTIONS = "rx", "tx"
NO_FRAMES = "statistic:", "overloadframe", "j1939tp"
DIGITS = {10: re.compile(r"[0-9]{1,10}"), 16: re.compile(r"[0-9A-Fa-f]{1,10}")}
LAST_LENGTH_CODE = 15
FD_FLAG_REMOTE = 0x10
FD_FLAG_IS_FD = 0x1000


def is_asc_heading(word: str) -> bool:
    return word.lower() in HEADINGS or word.startswith("//")


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit()


def _whole(word: str, base: int, highest: int) -> int | None:
    is_good = DIGITS[base].fullmatch(word) and int(word, base) <= highest
    return int(word, base) if is_good else None


def _error(channel: str, classes: int = 0) -> Message:
    return Message(channel, classes, bytes(8), is_error=True)


def _channel(fields: Fields) -> str:
    if not _is_number(channel := fields.next()):
        raise fields.mistake("expected a channel")
    return channel


def _is_on_the_bus(fields: Fields) -> bool:
    """A request to send is not yet."""
    direction = fields.next().lower()
    if direction not in (*DIRECTIONS, "txrq"):
        raise fields.mistake("expected Rx or Tx")
    return direction in DIRECTIONS


def _tells_frame(fields: Fields, index: int) -> bool:
    """Whether this word is the one that tells a frame or an error, even in a line whose other words are damaged."""
    word = fields.words[index].lower()
    if word not in (*DIRECTIONS, "errorframe", "busoff"):
        return False
    before = fields.at(index - 1).lower()
    if word not in DIRECTIONS:
        return before == "status" if word == "busoff" else _is_number(before)
    kind = fields.at(index - 2).lower() if _is_number(before) else before
    return (
        fields.at(index + 1).lower() in ("d", "r")
        or kind.startswith("can")
        or kind.endswith("fd")
    )


def _check_for_unread_frame(fields: Fields, *, has_frame: bool) -> None:
    """A frame behind a lost line end, or of a kind that is not read, must not be passed over."""
    told = [at for at in range(1, len(fields.words)) if _tells_frame(fields, at)]
    own = int(has_frame or fields.at(2).lower() == "j1939tp")
    if len(told) > own:
        raise fields.mistake(
            "this looks like a frame, but is no classic or CANFD line of its own",
            told[own],
        )


class AscReader:
    def __init__(self) -> None:
        self._base = 16
        self._is_relative = False
        self._time = 0

    def parse_line(self, fields: Fields) -> Entry | None:
        fields.words = list(
            itertools.takewhile(lambda word: not word.startswith("//"), fields.words)
        )
        word, entry = fields.next(), None
        if word.lower() == "base":
            self._take_base(fields)
        elif word and not is_asc_heading(word):
            entry = self._event(fields)
        _check_for_unread_frame(fields, has_frame=entry is not None)
        return entry

    def _take_base(self, fields: Fields) -> None:
        base, times = fields.next().lower(), "absolute"
        if base in ("hex", "dec") and len(fields.words) > 2:
            has_times = fields.next().lower() == "timestamps"
            times = fields.next().lower() if has_times else ""
        if base not in ("hex", "dec") or times not in ("absolute", "relative"):
            raise fields.mistake(
                "expected base hex or dec, and timestamps absolute or relative"
            )
        self._base, self._is_relative = 10 if base == "dec" else 16, times == "relative"

    def _event(self, fields: Fields) -> Entry | None:
        before = self._time if self._is_relative else 0
        time = microseconds_of(fields.at(0).replace(",", "."), LATEST_LOG_TIME - before)
        if time is None:
            raise fields.mistake(
                "expected a line of an ASC file, such as 0.010000 1 123 Rx d 2 11 22"
            )
        self._time = before + time
        kind = fields.at(1).lower()
        if kind in ("can", "canfd"):
            fields.next()
            message = self._status(fields) if kind == "can" else self._fd(fields)
            return Entry(self._time, message, 2) if message else None
        message = self._classic(fields) if not kind or _is_number(kind[0]) else None
        return Entry(self._time, message, 1) if message else None

    def _status(self, fields: Fields) -> Message | None:
        """CAN CHANNEL Status:chip status STATE"""
        is_off = any("busoff" in word for word in fields.words)
        return _error(_channel(fields), BUS_OFF) if is_off else None

    def _classic(self, fields: Fields) -> Message | None:
        """CHANNEL ID DIRECTION d|r LENGTH_CODE DATA"""
        channel, word = _channel(fields), fields.next().lower()
        if word == "errorframe":
            return _error(channel)
        if word in NO_FRAMES:
            return None
        can_id, is_extended = self._id(fields, word)
        if not _is_on_the_bus(fields):
            return None
        if (kind := fields.next().lower()) == "r":
            return Message(channel, can_id, b"", is_extended, is_remote=True)
        code = _whole(fields.next(), self._base, 64) if kind == "d" else None
        if code is None:
            raise fields.mistake("expected d and a length")
        # Old versions of python-can write CAN FD in this form, with the number of bytes.
        is_fd = code > LAST_LENGTH_CODE
        data = self._data(fields, code if is_fd else min(code, 8))
        return Message(channel, can_id, data, is_extended, is_fd)

    def _fd(self, fields: Fields) -> Message | None:
        """CANFD CHANNEL DIRECTION ID [NAME] SWITCHES_BITRATE ERROR_STATE LENGTH_CODE LENGTH DATA [DURATION BITS FLAGS]"""
        channel, is_on_the_bus = _channel(fields), _is_on_the_bus(fields)
        if (word := fields.next().lower()) == "errorframe":
            return _error(channel)
        can_id, is_extended = self._id(fields, word)
        has_name = not _is_number(fields.at(fields.index + 1)[:1])
        if (switch := _whole(fields.next(int(has_name)), 10, 1)) is None:
            raise fields.mistake("expected 0 or 1 for the switch of the bit rate")
        if (size := _whole(fields.next(2), 10, 64)) is None:
            raise fields.mistake("expected a length of up to 64")
        data = self._data(fields, size)
        if (flags := _whole(fields.next(2), 16, 0xFFFFFFFF)) is None:
            flags = FD_FLAG_IS_FD
        if not is_on_the_bus:
            return None
        if flags & FD_FLAG_REMOTE and not data:
            return Message(channel, can_id, b"", is_extended, is_remote=True)
        is_fd = bool(flags & FD_FLAG_IS_FD) or size > 8
        return Message(channel, can_id, data, is_extended, is_fd, is_fd and switch == 1)

    def _id(self, fields: Fields, word: str) -> tuple[int, bool]:
        is_extended = word.endswith("x")
        highest = 0x1FFFFFFF if is_extended else 0x7FF
        if (can_id := _whole(word.removesuffix("x"), self._base, highest)) is None:
            raise fields.mistake(
                "expected an id; export the log with numbers in place of names"
            )
        return can_id, is_extended

    def _data(self, fields: Fields, size: int) -> bytes:
        data = bytearray()
        for _ in range(size):
            if (byte := _whole(fields.next(), self._base, 0xFF)) is None:
                raise fields.mistake(f"expected {size} bytes")
            data.append(byte)
        return bytes(data)
