"""Cuts a line of a scenario into words, as the C host does."""

from __future__ import annotations

import re
from collections import deque

from ._tables import US_PER_S
from ._values import Label, number_of

# Double quotes keep blanks in a word, and # begins a remark.
WORD = re.compile(r'"([^"]*)"|(#.*)|[^ \t]+')
LONGEST_SECONDS = 1e9


class Words:
    def __init__(self, line: str) -> None:
        self._line = line
        self._rest: deque[tuple[int, str]] = deque()
        self._latest = 0
        self._end = len(line)
        for match in WORD.finditer(line):
            if match[2] is not None:
                self._end = match.start()
            elif match[1] is not None:
                self._rest.append((match.start(1), Label(match[1])))
            else:
                self._rest.append((match.start(), match[0]))

    @property
    def column(self) -> int:
        """Of the latest word."""
        return len(self._line[: self._latest].encode(errors="replace")) + 1

    def is_at_end(self) -> bool:
        return not self._rest

    def ahead(self, skipped: int = 0) -> str:
        return self._rest[skipped][1] if skipped < len(self._rest) else ""

    def next(self) -> str:
        self._latest, word = self._rest.popleft() if self._rest else (self._end, "")
        return word

    def comes_next(self, word: str) -> bool:
        return self.ahead() == word and not isinstance(self.ahead(), Label)

    def takes(self, word: str) -> bool:
        return self.comes_next(word) and bool(self.next())

    def seconds(self, expected: str = "a time in seconds, such as 0.5") -> int:
        """Return microseconds."""
        number = number_of(self.next())
        if number is None or not 0 <= number <= LONGEST_SECONDS:
            raise ValueError(f"expected {expected}")
        return int(number * US_PER_S + 0.5)

    def span(self) -> int:
        expected = "a time in seconds above 0, such as 0.5"
        if span := self.seconds(expected):
            return span
        raise ValueError(f"expected {expected}")

    def whole(self) -> int | None:
        number = number_of(self.next())
        if number is None or not 0 <= number < 1 << 32 or number % 1:
            return None
        return int(number)
