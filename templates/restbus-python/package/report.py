"""Statistics and notices, as text."""

from __future__ import annotations

from collections import Counter

from ._engine import Engine
from ._frame import Frame
from ._network import BUSES, FRAMES
from ._tables import ANY_SOURCE, US_PER_S, BusInfo

ORDER = (
    "time-out",
    "wrong size",
    "bad checksum",
    "repeated count",
    "lost count",
    "out of range",
    "wrong cycle",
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


def _bus_summary(engine: Engine, bus: BusInfo) -> str:
    totals = Counter(
        sent=engine.raw_frames[bus.name], faults=engine.bus_events[bus.name].total()
    )
    busy = 0.0
    for frame in (one for one in engine.frames if one.info.bus == bus.name):
        own, (nominal, data) = frame.statistics, frame.info.wire_bits
        totals["sent" if frame.info.is_played else "received"] += own.frames
        totals.update(missed=own.missed, faults=own.events.total())
        data_bitrate = bus.data_bitrate if frame.info.switches_bitrate else bus.bitrate
        busy += own.frames * (nominal / bus.bitrate + data / data_bitrate)
    load = 100 * US_PER_S * busy / engine.now if engine.now else 0
    return (
        f"  {bus.name}: {totals['sent']} frames sent, {totals['missed']} missed, "
        f"{totals['received']} received, {totals['faults']} faults seen; "
        f"estimated bus load {load:.1f} % at {bus.bitrate} bit/s"
    )


def summary(engine: Engine) -> list[str]:
    return [
        f"restbus: ran for {engine.now / US_PER_S:.3f} s",
        *(_bus_summary(engine, bus) for bus in BUSES),
        *(
            f"  {statistics_text(one)}"
            for one in engine.frames
            if one.statistics.events
        ),
    ]


def notices() -> list[str]:
    """Say what this simulation cannot send or judge."""
    watched = [frame for frame in FRAMES if not frame.is_played]
    lines = []
    if not watched:
        lines.append(
            "no frame is watched; generate with -inv, and with -me and a node that sends frames in the DBC"
        )
    if not any(
        frame.is_played and (frame.cycle or frame.active_cycle) for frame in FRAMES
    ):
        lines.append(
            "no played frame has a cycle; generate with -op playAll, --learn LOG or --set '.*:GenMsgCycleTime=100'"
        )
    for heading, frames in {
        "these have no cycle, so they can fall silent without a time-out": [
            one for one in watched if not one.timeout
        ],
        "the DBC gives these no J1939 source address, so a stranger's count too": [
            one for one in watched if one.source == ANY_SOURCE
        ],
    }.items():
        if frames:
            lines.append(
                f"{heading}: {', '.join(f'{one.bus}.{one.name}' for one in frames)}"
            )
    return [f"restbus: {line}" for line in lines]
