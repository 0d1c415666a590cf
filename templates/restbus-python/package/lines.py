"""Lines from bytes, and their words. An unnoticed line end would hide commands in a remark."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from io import FileIO

from ._tables import US_PER_S

CHUNK_SIZE = 4096
LONGEST_LINE = 1_000_000
# Those of ASCII, and Unicode's next line, line separator and paragraph separator.
LINE_END = re.compile(rb"\r\n|[\n-\r\x1c-\x1e]|\xc2\x85|\xe2\x80[\xa8\xa9]")
# Files that were joined have one at each seam.
BYTE_ORDER_MARKS = re.compile(rb"(?:\xef\xbb\xbf)+")
SURROGATE = re.compile("[\ud800-\udfff]")
DECIMAL = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)

# What a wait for a pipe is wrapped in.
Waiting = Callable[[], AbstractContextManager[object]]


class NotTextError(ValueError):
    pass


class PlacedError(ValueError):
    """Its text begins with the file, line and column."""


def _without_marks(line: bytes) -> bytes:
    marks = BYTE_ORDER_MARKS.match(line)
    return line[marks.end() :] if marks else line


class Lines:
    """Cuts bytes into lines of UTF-8, whatever their line ends, and from UTF-16 too."""

    def __init__(self) -> None:
        self.number = 0
        self._head: bytes | None = b""
        self._wide: codecs.IncrementalDecoder | None = None
        self._rest = b""
        self._follows_return = False

    def add(self, chunk: bytes) -> Iterator[bytes]:
        """Yield the lines that are now whole. An empty chunk is the end."""
        data = self._as_utf8(chunk)
        if data:
            ends_pair = self._follows_return and data.startswith(b"\n")
            self._follows_return = data.endswith(b"\r")
            data = data[1:] if ends_pair else data
        # Only the last two bytes of what is left may yet begin a line end.
        lines = LINE_END.split(self._rest[-2:] + data)
        lines[0] = self._rest[:-2] + lines[0]
        self._rest = _without_marks(lines.pop())
        is_no_text = b"\0" in self._rest or len(self._rest) > LONGEST_LINE + 2
        if is_no_text or (self._rest and not chunk):
            lines.append(self._rest)
        for line in lines:
            self.number += 1
            text = _without_marks(line)
            if b"\0" in text or len(text) > LONGEST_LINE:
                raise NotTextError(f"is not text at line {self.number}")
            yield text

    def _as_utf8(self, chunk: bytes) -> bytes:
        """What is broken in UTF-16 becomes a zero, which no text has."""
        data = chunk
        if self._head is not None:
            data = self._head + chunk
            if chunk and data in (b"\xfe", b"\xff"):
                self._head = data
                return b""
            self._head = None
            if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
                self._wide = codecs.getincrementaldecoder("utf-16")("surrogatepass")
        if self._wide is None:
            return data
        if not chunk:
            return b"\0" if self._wide.getstate()[0] else b""
        return SURROGATE.sub("\0", self._wide.decode(data)).encode()


def open_to_read(path: str) -> FileIO:
    try:
        return FileIO(path)
    except OSError as error:
        raise OSError(f"cannot read {path}: {error.strerror}") from None


def read_lines(file: FileIO, waiting: Waiting = nullcontext) -> Iterator[bytes]:
    """Yield each line as soon as it has come."""
    lines, chunk = Lines(), None
    try:
        while chunk != b"":
            with waiting():
                chunk = file.read(CHUNK_SIZE)
            yield from lines.add(chunk)
    except NotTextError as error:
        raise ValueError(f"{file.name!s} {error}; save it as UTF-8") from None
    except OSError as error:
        raise OSError(f"cannot read {file.name!s}: {error.strerror}") from None


def microseconds_of(text: str, highest: int) -> int | None:
    """Read seconds such as 2, 0.5 or 1e-3."""
    rounded = float(text) * US_PER_S + 0.5 if DECIMAL.fullmatch(text) else -1
    return int(rounded) if 0.5 <= rounded < highest + 1 else None


class Fields:
    """The words of a log's line, up to one that begins with #."""

    def __init__(self, source: str, number: int, line: bytes) -> None:
        self.place = f"{source}:{number}"
        self.words: list[str] = []
        # The word that was read last.
        self.index = -1
        self._line = line
        for word in line.split():
            if word.startswith(b"#"):
                break
            self.words.append(word.decode(errors="surrogateescape"))

    def at(self, index: int) -> str:
        return self.words[index] if 0 <= index < len(self.words) else ""

    def next(self, skipped: int = 0) -> str:
        self.index += skipped + 1
        return self.at(self.index)

    def mistake(self, text: str, index: int | None = None) -> PlacedError:
        """It is at the latest word, unless another is given; -1 is the line's start."""
        index = self.index if index is None else index
        starts = [match.start() for match in re.finditer(rb"\S+", self._line)]
        start = starts[index] if 0 <= index < len(self.words) else len(self._line)
        return PlacedError(
            f"{self.place}:{1 if index < 0 else start + 1}: error: {text}"
        )
