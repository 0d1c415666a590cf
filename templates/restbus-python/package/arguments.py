"""The command line. It is read as the C host program reads its own."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ._lines import microseconds_of
from ._network import BUSES
from ._tables import US_PER_S

LONGEST_RUN_US = 1_000_000_000 * US_PER_S
HELP = f"""\
Usage: python -m {__package__} --can ...|--virtual [--duration SECONDS] [--scenario FILE]

  --can BUS=INTERFACE:CHANNEL  Use a python-can interface; ,KEY=VALUE adds a setting
  --virtual                    Run in simulated time, and print candump -L lines
  --replay FILE                With --virtual: a candump -L or ASC log as the device
  --replay-at SECONDS          When that log's first frame comes
  --channel BUS=NAME           The interface or channel of that log that is this bus
  --duration SECONDS           End after this time
  --scenario FILE              Read commands from a file, as well as from standard input

BUS= may be left out if there is one bus. The commands are those of the C host program.
Exit code: 0 done, 1 the test failed, 2 bad input, 3 a transport failed.
Buses: {", ".join(bus.name for bus in BUSES)}"""


@dataclass
class Flags:
    """Times are microseconds."""

    wants_help: bool = False
    is_virtual: bool = False
    adapters: list[str] = field(default_factory=list)
    scenario: str | None = None
    replay: str | None = None
    replay_at: int | None = None
    duration: int | None = None
    # The bus of each channel.
    channels: dict[str, str] = field(default_factory=dict)


def _split_channel(text: str) -> tuple[str, str]:
    """A bus's name may have an equals sign too, so the longest wins."""
    if len(BUSES) == 1 and "=" not in text:
        return BUSES[0].name, text
    named = [bus.name for bus in BUSES if text.startswith(f"{bus.name}=")]
    if not named:
        raise ValueError(
            f"'{text}' does not begin with a bus, as in {BUSES[0].name}=...; --help lists them"
        )
    bus = max(named, key=len)
    return bus, text[len(bus) + 1 :]


class _Reader:
    def __init__(self, say: Callable[[str], None]) -> None:
        self.flags = Flags()
        self._say = say

    def take(self, argument: str, value: str | None) -> None:
        flags, name = self.flags, argument.partition("=")[0]

        def given() -> str:
            if value is None:
                raise ValueError(f"{name} needs a value")
            return value

        match name:
            case "--can":
                flags.adapters.append(given())
            case "--channel":
                self._take_channel(*_split_channel(given()))
            case "--duration":
                flags.duration = self._time(name, given(), flags.duration)
            case "--replay-at":
                flags.replay_at = self._time(name, given(), flags.replay_at)
            case "--scenario":
                flags.scenario = self._file(name, given(), flags.scenario)
            case "--replay":
                flags.replay = self._file(name, given(), flags.replay)
            case _:
                raise ValueError(f"unknown flag '{argument}'; --help lists them")

    def _take_channel(self, bus: str, channel: str) -> None:
        given = {own: name for name, own in self.flags.channels.items()}
        for other in (one.name for one in BUSES if one.name in given):
            if other == bus or given[other] == channel:
                raise ValueError(
                    f"--channel has given {given[other]} to bus {other} already"
                )
        self.flags.channels[channel] = bus

    def _time(self, name: str, value: str, earlier: int | None) -> int:
        if earlier is not None:
            self._say(f"restbus: {name} is given twice, and the last one counts")
        if (time := microseconds_of(value, LONGEST_RUN_US)) is None:
            raise ValueError(f"{name} needs seconds, such as 2.5, not '{value}'")
        return time

    def _file(self, name: str, value: str, earlier: str | None) -> str:
        if earlier is not None:
            raise ValueError(f"{name} is given twice, but takes one file")
        return value


def _check(flags: Flags) -> None:
    if flags.is_virtual == bool(flags.adapters):
        raise ValueError("give either --can for each bus, or --virtual")
    if flags.channels and flags.replay is None:
        raise ValueError("--channel needs --replay")
    if flags.replay is not None and not flags.is_virtual:
        raise ValueError("--replay needs --virtual")
    if flags.replay_at is not None and flags.replay is None:
        raise ValueError("--replay-at needs --replay")
    ends = flags.duration, flags.scenario, flags.replay
    if flags.is_virtual and all(end is None for end in ends):
        raise ValueError(
            "--virtual needs an end: give --duration, --scenario or --replay"
        )


def read_arguments(arguments: Iterable[str], say: Callable[[str], None]) -> Flags:
    reader, rest = _Reader(say), iter(arguments)
    for argument in rest:
        if argument in ("--help", "-h"):
            return Flags(wants_help=True)
        if argument == "--virtual":
            reader.flags.is_virtual = True
        else:
            _, sign, value = argument.partition("=")
            reader.take(argument, value if sign else next(rest, None))
    _check(reader.flags)
    return reader.flags
