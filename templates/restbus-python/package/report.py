"""Statistics and notices, as text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ._engine import Engine
from ._frame import Frame
from ._network import BUSES, CYCLE_TOLERANCE, FRAMES
from ._tables import ANY_ADDRESS, US_PER_MS, US_PER_S, BusInfo, FrameInfo
from ._watcher import Watcher

ORDER = (
    "time-out",
    "wrong size",
    "bad checksum",
    "repeated count",
    "lost count",
    "out of range",
    "wrong cycle",
    "wrong format",
    "error frame",
    "bus-off",
)


def events_text(events: Counter[str]) -> str:
    return "".join(f", {kind} {events[kind]}" for kind in ORDER if events[kind])


def statistics_text(frame: Frame) -> str:
    own = frame.statistics
    text = f"{frame}: {'sent' if frame.info.is_played else 'received'} {own.frames}"
    if own.frames > 1:
        text += f", gaps {own.shortest_gap_ms} to {own.longest_gap_ms} ms"
    if own.missed:
        text += f", missed {own.missed}"
    return text + events_text(own.events)


def _bus_summary(engine: Engine, info: BusInfo) -> list[str]:
    bus = engine.buses[info.name]
    totals = Counter(sent=bus.raw_frames, faults=bus.events.total())
    nominal_bits, data_bits = bus.nominal_bits, bus.data_bits
    for frame in (one for one in engine.frames if one.info.bus == info.name):
        own = frame.statistics
        totals["sent" if frame.info.is_played else "received"] += own.frames
        totals.update(missed=own.missed, faults=own.events.total())
        if frame.info.is_played:
            nominal_bits += own.frames * frame.info.wire_bits[0]
            data_bits += own.frames * frame.info.wire_bits[1]
    busy = nominal_bits / info.bitrate + data_bits / info.data_bitrate
    load = 100 * US_PER_S * busy / engine.elapsed if engine.elapsed else 0
    heading = (
        f"  {info.name}: {totals['sent']} frames sent, {totals['missed']} missed, "
        f"{totals['received']} received, {totals['faults']} faults seen; "
        f"estimated bus load {load:.1f} % at {info.bitrate} bit/s"
    )
    errors = f"  {info.name}: error frame {bus.events['error frame']}, bus-off {bus.events['bus-off']}"
    return [
        heading,
        *([errors] if bus.events else []),
        *engine.strays.summary(info.name),
    ]


def _is_far_from_cycle(info: FrameInfo, gap: int) -> bool:
    is_too_fast = 3 * gap < 2 * info.cycle and not info.has_events
    return is_too_fast or 2 * gap > 3 * info.cycle


def _advice(frame: Watcher) -> Iterator[str]:
    info = frame.info
    if frame.statistics.events["wrong format"]:
        other = ("Extended" if info.is_extended else "Standard") + (
            "CAN" if info.is_fd else "CAN_FD"
        )
        yield f"if the file has the wrong format, generate with --set '{info.name}:VFrameFormat={other}'"
    gap = frame.mean_gap()
    # With a tolerance, that is an event.
    if not CYCLE_TOLERANCE and gap is not None and _is_far_from_cycle(info, gap):
        yield (
            f"came every {gap / US_PER_MS:.1f} ms, but its cycle is {info.cycle / US_PER_MS:.1f} ms; "
            "to judge that, generate with -op cycleTolerance -ov PERCENT"
        )


def summary(engine: Engine) -> list[str]:
    return [
        f"restbus: ran for {engine.elapsed / US_PER_S:.3f} s",
        *(line for bus in BUSES for line in _bus_summary(engine, bus)),
        *(
            f"  {statistics_text(one)}"
            for one in engine.frames
            if one.statistics.events
        ),
        *(f"  {one}: {text}" for one in engine.watchers for text in _advice(one)),
        *(f"  {note}" for note in engine.notes.copy().values()),
    ]


def _names(frames: list[FrameInfo]) -> str:
    return ", ".join(f"{one.bus}.{one.name}" for one in frames)


def notices() -> Iterator[str]:
    """Say what this simulation cannot send or judge."""
    played = [frame for frame in FRAMES if frame.is_played]
    watched = [frame for frame in FRAMES if not frame.is_played]
    if not watched:
        yield "restbus: no frame is watched; generate with -inv, and with -me and a node that sends frames in the DBC"
    if not played:
        yield "restbus: no frame is played; if the DBC names no receivers, generate with -op playAll"
    elif not any(frame.cycle or frame.active_cycle for frame in played):
        yield (
            "restbus: no played frame has a cycle, so only commands send any; "
            "to give all one, generate with --set '.*:GenMsgCycleTime=100'"
        )
    if untimed := [one for one in watched if not one.timeout]:
        yield f"restbus: these have no cycle, so they can fall silent without a time-out: {_names(untimed)}"
        if untimed[0].is_open:
            yield f"  to give one a cycle, generate with --set '{untimed[0].name}:GenMsgCycleTime=100'"
    if nameless := [one for one in watched if one.source == ANY_ADDRESS]:
        yield f"restbus: the DBC gives these no J1939 source address, so a stranger's count too: {_names(nameless)}"
        yield "  to give the device's address, generate with -op sourceAddress -ov NUMBER"
