"""Accounts for the messages that belong to no watched frame."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from ._network import BUSES, FRAMES
from ._tables import ListedId

# A device that sends random ids must not fill the memory, or the screen.
MOST_KEPT = 4096
MOST_SHOWN = 32
SOURCE_BITS = 0xFF


class Sighting(NamedTuple):
    bus: str
    is_extended: bool
    id: int
    is_remote: bool


class Meaning(NamedTuple):
    name: str
    # Else it is one of the file's frames that are neither played nor watched.
    is_stray: bool


PLAYED = {
    (frame.bus, frame.is_extended, frame.sent_id): frame.name
    for frame in reversed(FRAMES)
    if frame.is_played
}
LISTED = {bus.name: bus.listed_ids for bus in BUSES}


def _find_listed(seen: Sighting, *, takes_any_source: bool) -> ListedId | None:
    """Of several J1939 frames, the one that states most of its addresses."""
    matches = (
        listed
        for listed in LISTED[seen.bus]
        for spared in [SOURCE_BITS if takes_any_source and listed.is_j1939 else 0]
        if listed.is_extended == seen.is_extended
        and (seen.id ^ listed.key) & listed.mask & ~spared == 0
    )
    return max(matches, key=lambda listed: listed.mask, default=None)


def _meaning_of(seen: Sighting) -> Meaning:
    if name := PLAYED.get((seen.bus, seen.is_extended, seen.id)):
        return Meaning(name, is_stray=True)
    if listed := _find_listed(seen, takes_any_source=False):
        return Meaning(listed.name, listed.is_simulated or seen.is_remote)
    listed = _find_listed(seen, takes_any_source=True)
    return Meaning(listed.name if listed else "", is_stray=True)


def _text_of(seen: Sighting, meaning: Meaning) -> str:
    text = f"0x{seen.id:0{8 if seen.is_extended else 3}X}"
    return " ".join(filter(None, [text, meaning.name, "remote" * seen.is_remote]))


class Strays:
    def __init__(self) -> None:
        # Of the strays: how many, and when the latest came.
        self.count = 0
        self.last = 0
        self._latest = Sighting(BUSES[0].name, is_extended=False, id=0, is_remote=False)
        self._meanings: dict[Sighting, Meaning] = {}
        self._counts: Counter[Sighting] = Counter()
        # By the bus, and by whether they are strays.
        self._totals: Counter[tuple[str, bool]] = Counter()

    def take(self, seen: Sighting, arrival: int) -> bool:
        """Return whether it is a stray."""
        meaning = self._meanings.get(seen) or _meaning_of(seen)
        if seen in self._meanings or len(self._meanings) < MOST_KEPT:
            self._meanings[seen] = meaning
            self._counts[seen] += 1
        self._totals[seen.bus, meaning.is_stray] += 1
        if meaning.is_stray:
            self.count += 1
            self.last, self._latest = arrival, seen
        return meaning.is_stray

    def by_id(self) -> Counter[int]:
        counts: Counter[int] = Counter()
        for seen, meaning in self._meanings.items():
            if meaning.is_stray:
                counts[seen.id] += self._counts[seen]
        return counts

    def latest_text(self) -> str:
        seen = self._latest
        return f"the stray {_text_of(seen, _meaning_of(seen))} on {seen.bus}"

    def summary(self, bus: str) -> list[str]:
        return [
            f"  {bus}: {heading}: {self._list(bus, is_stray=is_stray)}"
            for is_stray, heading in [
                (True, "strays"),
                (False, "neither played nor watched"),
            ]
            if self._totals[bus, is_stray]
        ]

    def _list(self, bus: str, *, is_stray: bool) -> str:
        """The most frequent come first."""
        own = (
            seen
            for seen, meaning in self._meanings.copy().items()
            if (seen.bus, meaning.is_stray) == (bus, is_stray)
        )
        shown = sorted(own, key=lambda seen: (-self._counts[seen], seen))[:MOST_SHOWN]
        parts = [
            f"{_text_of(seen, self._meanings[seen])} ({self._counts[seen]})"
            for seen in shown
        ]
        if rest := self._totals[bus, is_stray] - sum(
            map(self._counts.__getitem__, shown)
        ):
            parts.append(f"other ids ({rest})")
        return ", ".join(parts)
