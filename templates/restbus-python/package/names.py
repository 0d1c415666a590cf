"""Finds frames and signals by BUS.FRAME.SIGNAL, of which the first parts may be left out."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from typing import NoReturn

from ._engine import played
from ._frame import Frame, Signal
from ._sender import Sender


class UnknownNameError(KeyError, ValueError):
    """No frame or signal has this name, or several have."""

    def __str__(self) -> str:
        return str(self.args[0])


class Names:
    def __init__(self, frames: Iterable[Frame]) -> None:
        self._frames: dict[str, list[Frame]] = {}
        self._signals: dict[str, list[Signal]] = {}
        self._senders: list[Sender] = []
        self._nodes: dict[str, list[Sender]] = {}
        for frame in frames:
            if isinstance(frame, Sender):
                self._senders.append(frame)
                for node in frame.info.nodes:
                    for name in (node, f"{frame.info.bus}.{node}"):
                        self._nodes.setdefault(name, []).append(frame)
            for name in (frame.info.name, str(frame)):
                self._frames.setdefault(name, []).append(frame)
            for signal in frame.signals.values():
                for start in ("", f"{frame.info.name}.", f"{frame}."):
                    self._signals.setdefault(start + signal.info.name, []).append(
                        signal
                    )

    def frame(self, name: str) -> Frame:
        first, *others = self._frames.get(name) or _refuse("frame", name, self._frames)
        if others:
            raise UnknownNameError(
                f"several frames are called '{name}'; say which, such as {first} or {others[0]}"
            )
        return first

    def senders(self, name: str | None) -> list[Sender]:
        """Return a played frame, else the played frames of a node; or all."""
        if name is None:
            return self._senders
        if name in self._frames:
            return [played(self.frame(name))]
        if name not in self._nodes:
            known = [*self._nodes, *(one.info.name for one in self._senders)]
            raise UnknownNameError(
                f"'{name}' is neither a played frame nor a node that sends one{_hint(name, known)}"
            )
        return self._nodes[name]

    def signals(self, name: str) -> list[Signal]:
        """Several are namesakes on the pages of one frame."""
        found = self._signals.get(name) or _refuse("signal", name, self._signals)
        for other in found:
            if other.frame is not found[0].frame:
                raise UnknownNameError(
                    f"several signals are called '{name}'; say which, such as {found[0]} or {other}"
                )
        return found


def _hint(name: str, known: Iterable[str]) -> str:
    by_case = {other.lower(): other for other in known}
    near = difflib.get_close_matches(name.lower(), by_case, n=1)
    return f"; did you mean '{by_case[near[0]]}'?" if near else ""


def _refuse(noun: str, name: str, known: Iterable[str]) -> NoReturn:
    if name == "":
        raise UnknownNameError(f"expected the name of a {noun}")
    raise UnknownNameError(
        f"no {noun} '{name}' is played or watched{_hint(name, known)}"
    )


def present_one(namesakes: list[Signal]) -> Signal | None:
    """Return the one on the latest page."""
    return next(
        (one for one in namesakes if len(namesakes) == 1 or one.is_present()), None
    )


def reachable(namesakes: list[Signal]) -> list[Signal]:
    """Return those that no held multiplexer hides, or else all."""

    def can_be_sent(signal: Signal) -> bool:
        outer = signal.multiplexer
        if outer is None:
            return True
        return (not outer.is_held or signal.is_selected_by(outer)) and can_be_sent(
            outer
        )

    return [one for one in namesakes if can_be_sent(one)] or namesakes
