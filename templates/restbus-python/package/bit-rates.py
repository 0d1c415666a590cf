"""What each python-can interface needs to run at a bit rate, and how fast it then sends."""

from __future__ import annotations

import logging
import math
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import can

from ._engine import Message
from ._network import FRAMES
from ._tables import US_PER_S, BusInfo

Settings = dict[str, Any]

SAMPLE_POINT = 80.0
CLASSIC_SAMPLE_POINT = 87.5
CLASSIC_CLOCK = 8_000_000
FD_CLOCK = 80_000_000
# Files write 83,333 bit/s also as 83,300.
TOLERANCE = 0.002
CLOCK_TOLERANCE = 1 / 256

# The rates in python-can's tables, with their names there.
PCAN_RATES = {
    **{k * 1000: k * 1000 for k in (5, 10, 20, 50, 100, 125, 250, 500, 800, 1000)},
    **{rate: rate // 1000 * 1000 for rate in (33_333, 47_619, 83_333, 95_238)},
}
KVASER_RATES = {
    **{k * 1000: k * 1000 for k in (10, 50, 100, 125, 250, 500, 1000)},
    **{rate: rate // 1000 * 1000 for rate in (62_500, 83_333)},
}
SLCAN_RATES = {
    **{k * 1000: k * 1000 for k in (10, 20, 50, 100, 125, 250, 500, 750, 1000)},
    83_333: 83_300,
}
KVASER_FD_RATES = {500_000, 1_000_000, 2_000_000, 4_000_000, 8_000_000}
SLCAN_DATA_RATES = (2_000_000, 5_000_000)
SLCAN_DOUBTS = {
    750_000: "S7, which is 800000 bit/s on most adapters, 750000 on the first CANable, "
    "and about 1430000 on a CANable 2",
    83_300: "S9, which is 83333 bit/s only on a CANable",
}
SLCAN_TIMING = "sXXYY, which a CANable 2 ignores, staying at its previous rate"
PCAN_CLOCKS = [mhz * 1_000_000 for mhz in (80, 60, 40, 30, 24, 20)]
VECTOR_QUANTA = 10

# What the CAN FD controllers of PEAK, Kvaser and Vector all have room for, in quanta.
NOMINAL_TSEG1, NOMINAL_TSEG2 = range(2, 129), range(2, 33)
DATA_TSEG1, DATA_TSEG2 = range(1, 33), range(2, 17)
# PEAK's need this for their highest rates.
PCAN_DATA_TSEG2 = range(1, 17)
MOST_SJW = 16
PRESCALERS = range(1, 257)


class Phase(NamedTuple):
    brp: int
    tseg1: int
    tseg2: int
    sjw: int


def complete(bus: BusInfo, given: Settings) -> Settings:
    """Return settings that really give the rates in these. A user's timing is kept."""
    adapt = ADAPTERS.get(given["interface"])
    if adapt is _slcan:
        _warn_of_slcan_timing(given)
    if adapt is None or _has_own_timing(given):
        return given
    for key in ("bitrate", "data_bitrate"):
        if not isinstance(given.get(key, 0), int | float):
            raise TypeError(f"expected a number, such as ,{key}=500000")
    return adapt(bus, given)


def _has_own_timing(given: Settings) -> bool:
    """python-can makes `timing` of a whole set of keys. Some back ends read single ones."""
    interface = given["interface"]
    reads_keys = interface in ("kvaser", "vector") or (
        interface == "pcan" and bool(given.get("fd"))
    )
    has_keys = any(part in key for key in given for part in ("brp", "tseg", "sjw"))
    return "timing" in given or (reads_keys and has_keys)


def _name_in(table: Mapping[int, int], rate: int) -> int | None:
    for exact, name in table.items():
        if rate == name or abs(rate - exact) <= exact * TOLERANCE:
            return name
    return None


def _classic_timing(rate: int) -> can.BitTiming:
    with suppress(ValueError, ZeroDivisionError):
        return can.BitTiming.from_sample_point(
            CLASSIC_CLOCK, rate, CLASSIC_SAMPLE_POINT
        )
    raise ValueError(
        f"its clock cannot make {rate} bit/s; give another rate, such as ,bitrate=500000"
    )


def _best_phase(
    clock: int, rate: int, tseg1s: range, tseg2s: range, liked_brp: int = 1
) -> Phase:
    """The nearest rate, then the nearest sample point, then the finest quanta."""
    ranked = []
    for brp in PRESCALERS:
        quanta = round(clock / (rate * brp))
        error = abs(clock - rate * brp * quanta) / clock
        for tseg2 in tseg2s if error <= CLOCK_TOLERANCE else ():
            if (tseg1 := quanta - 1 - tseg2) in tseg1s:
                miss = abs(100 * (1 + tseg1) / quanta - SAMPLE_POINT)
                phase = Phase(brp, tseg1, tseg2, min(tseg2, MOST_SJW))
                ranked.append((error, miss, brp != liked_brp, phase))
    return min(ranked)[-1]


def _fd_timing(bus: BusInfo, given: Settings, clocks: Sequence[int]) -> can.BitTimingFd:
    """python-can's own search gives up the sample point for equal prescalers."""
    rate, data_rate = given["bitrate"], given.get("data_bitrate") or bus.data_bitrate
    own_clock = given.get("f_clock") or given.get("f_clock_mhz", 0) * 1_000_000
    tseg2s = PCAN_DATA_TSEG2 if given["interface"] == "pcan" else DATA_TSEG2
    for clock in [own_clock] if own_clock else clocks:
        with suppress(ValueError, ZeroDivisionError):
            data = _best_phase(clock, data_rate, DATA_TSEG1, tseg2s)
            nominal = _best_phase(clock, rate, NOMINAL_TSEG1, NOMINAL_TSEG2, data.brp)
            return can.BitTimingFd(clock, *nominal, *data)
    raise ValueError(
        f"its clock cannot make {rate} and {data_rate} bit/s; give others with "
        ",bitrate= and ,data_bitrate=, or a timing with ,f_clock= ,nom_brp= and the rest"
    )


def _pcan(bus: BusInfo, given: Settings) -> Settings:
    """It ignores both rates with CAN FD, and takes 500 kbit/s for one that it lacks."""
    if given.get("fd"):
        return given | {"timing": _fd_timing(bus, given, PCAN_CLOCKS)}
    if name := _name_in(PCAN_RATES, given["bitrate"]):
        return given | {"bitrate": name}
    return given | {"timing": _classic_timing(given["bitrate"])}


def _kvaser(bus: BusInfo, given: Settings) -> Settings:
    """A rate that is not in its tables would be set with segments of length 0."""
    rate = given["bitrate"]
    if given.get("fd"):
        if {rate, given.get("data_bitrate") or rate} <= KVASER_FD_RATES:
            return given
        return given | {"timing": _fd_timing(bus, given, [FD_CLOCK])}
    if name := _name_in(KVASER_RATES, rate):
        return given | {"bitrate": name}
    timing = _classic_timing(rate)
    segments = {"tseg1": timing.tseg1, "tseg2": timing.tseg2, "sjw": timing.sjw}
    return given | segments | {"no_samp": 1}


def _vector(bus: BusInfo, given: Settings) -> Settings:
    """With CAN FD it cuts every bit into ten, which cannot make 5 Mbit/s."""
    rates = [rate for key in ("bitrate", "data_bitrate") if (rate := given.get(key))]
    if given.get("fd") and any(FD_CLOCK % (VECTOR_QUANTA * rate) for rate in rates):
        return given | {"timing": _fd_timing(bus, given, [FD_CLOCK])}
    return given


def _warn_of_command(command: str) -> None:
    logging.getLogger(__package__).warning("restbus: using %s", command)


def _warn_of_slcan_timing(given: Settings) -> None:
    timing = given.get("timing")
    if isinstance(timing, can.BitTiming):
        _warn_of_command(SLCAN_TIMING)
    elif isinstance(timing, can.BitTimingFd) and timing.nom_bitrate in SLCAN_DOUBTS:
        _warn_of_command(SLCAN_DOUBTS[timing.nom_bitrate])


def _slcan(bus: BusInfo, given: Settings) -> Settings:
    """It sends the command for a data bit rate only if it is given a timing."""
    rate = _name_in(SLCAN_RATES, given["bitrate"])
    if rate is None:
        raise ValueError(
            f"SLCAN adapters do not agree on a command for {given['bitrate']} bit/s; "
            f",bitrate=750000 sends {SLCAN_DOUBTS[750_000]}; "
            ",f_clock=8000000 with ,brp= ,tseg1= ,tseg2= ,sjw= and ,nof_samples= "
            f"sends {SLCAN_TIMING}"
        )
    if rate in SLCAN_DOUBTS:
        _warn_of_command(SLCAN_DOUBTS[rate])
    settings = given | {"bitrate": rate}
    data_rate = given.get("data_bitrate", bus.data_bitrate) if given.get("fd") else 0
    if data_rate in SLCAN_DATA_RATES:
        # Only the two rates are read from it.
        both = math.lcm(rate, int(data_rate))
        nominal, data = (both // rate, 7, 2, 1), (both // int(data_rate), 7, 2, 1)
        settings["timing"] = can.BitTimingFd(10 * both, *nominal, *data)
    elif data_rate and any(f.switches_bitrate for f in FRAMES if f.bus == bus.name):
        raise ValueError(
            f"SLCAN has the data bit rates 2000000 and 5000000, not {data_rate}; "
            "give one with ,data_bitrate="
        )
    return settings


def _socketcan(_: BusInfo, given: Settings) -> Settings:
    """`ip link` sets its rates. Without `fd`, a frame in the wrong format is hidden."""
    return {"fd": True} | given


ADAPTERS: dict[str, Callable[[BusInfo, Settings], Settings]] = {
    "pcan": _pcan,
    "kvaser": _kvaser,
    "vector": _vector,
    "slcan": _slcan,
    "socketcan": _socketcan,
}


class Pace:
    """Follows the queue of an adapter that drops frames without a word when it is full."""

    # Half of what a CANable 2 holds: a stall can make two bursts reach it as one.
    ROOM = 32
    # A burst leaves half of the bus to others, unless the played cycles need more.
    LEAST_SHARE = 0.5
    HEADROOM = 1.25
    # What is heard holds our frames up, but a flood must not stop them.
    SHARE_IN_FLOOD = 0.2
    MOST_HEARD_US = 20_000

    def __init__(self, bus: BusInfo) -> None:
        self._bus = bus
        load = sum(
            self._time_of(frame.switches_bitrate, *frame.wire_bits)
            / (frame.active_cycle or frame.cycle or math.inf)
            for frame in FRAMES
            if frame.is_played and frame.bus == bus.name
        )
        self._share = min(1, max(self.LEAST_SHARE, load * self.HEADROOM))
        # How long each frame in the queue still needs on the wire.
        self._queue: deque[float] = deque()
        self._heard = 0.0
        self._time = 0

    def has_room(self, now: int) -> bool:
        passed, self._time = now - self._time, now
        taken = min(passed * (1 - self.SHARE_IN_FLOOD), self._heard)
        self._heard = min(self._heard - taken, self.MOST_HEARD_US)
        ours = min(passed * self._share, passed - taken)
        while self._queue and self._queue[0] <= ours:
            ours -= self._queue.popleft()
        if self._queue:
            self._queue[0] -= ours
        else:
            self._heard = 0
        return len(self._queue) < self.ROOM

    def add(self, message: Message) -> None:
        self._queue.append(self._wire_time(message))

    def hear(self, message: Message) -> None:
        self._heard += self._wire_time(message)

    def time_left(self, now: int) -> float:
        self.has_room(now)
        return sum(self._queue) / self._share

    def _wire_time(self, message: Message) -> float:
        """With a stuff bit after every four, and the pause that follows."""
        bits = 8 * len(message.data)
        if not message.is_fd:
            head = 54 if message.is_extended else 34
            return self._time_of(False, (head + bits) * 1.25 + 13, 0)
        head = 36 if message.is_extended else 17
        rest = (5 + bits) * 1.25 + 32
        return self._time_of(message.switches_bitrate, head * 1.25 + 13, rest)

    def _time_of(self, switches_bitrate: bool, nominal: float, data: float) -> float:
        data_rate = self._bus.data_bitrate if switches_bitrate else self._bus.bitrate
        return US_PER_S * (nominal / self._bus.bitrate + data / data_rate)
