"""Runs the simulation from a shell, with the commands of the C host program."""

from __future__ import annotations

import os
import sys
from contextlib import ExitStack

from ._adapters import open_buses
from ._arguments import HELP, Flags, read_arguments
from ._clocks import RestbusError, VirtualClock
from ._input import Interruption, read_scenario
from ._replay import Replay
from ._run import (
    EXIT_EXPECTATION,
    EXIT_TRANSPORT,
    EXIT_USAGE,
    Run,
    complain,
    say,
    write,
)
from ._script import Source
from ._wall_clock import WallClock


def hold_standard_streams() -> None:
    """An adapter or a file would get the number of one that is closed, and be read for commands."""
    while (descriptor := os.open(os.devnull, os.O_RDONLY)) <= 2:
        pass
    os.close(descriptor)


def prepare(flags: Flags, interruption: Interruption, stack: ExitStack) -> Run | None:
    """Return None if the scenario has mistakes. Only a sound one reaches the adapters."""
    clock = VirtualClock()
    run = Run(clock, flags, interruption)
    lines = [] if flags.scenario is None else read_scenario(run.script, flags.scenario)
    if run.script.mistakes:
        return None
    if flags.replay is not None:
        clock.play(
            Replay(
                flags.replay, flags.channels, flags.replay_at, say, interruption.waiting
            )
        )
    if not flags.is_virtual:
        run = Run(WallClock(open_buses(flags.adapters, stack)), flags, interruption)
        run.take_checked(Source(flags.scenario or ""), lines)
    return run


def run_with(flags: Flags, interruption: Interruption) -> int:
    with ExitStack() as stack:
        with interruption.waiting():
            run = prepare(flags, interruption, stack)
        return run.perform(stack.close) if run else EXIT_USAGE


def main() -> int:
    hold_standard_streams()
    interruption = Interruption()
    # python-can tries once more to shut a lost adapter down, as it lets go of it.
    sys.unraisablehook = lambda raised: say(f"restbus: {raised.exc_value!r}")
    try:
        flags = read_arguments(sys.argv[1:], say)
        if flags.wants_help:
            write(sys.stdout, f"{HELP}\n")
            return 0
        return run_with(flags, interruption)
    except KeyboardInterrupt:
        say("restbus: interrupted before the run began")
        return EXIT_EXPECTATION
    except MemoryError:
        say("restbus: out of memory")
        return EXIT_USAGE
    except (OSError, ValueError, LookupError, RestbusError) as error:
        complain(error)
        return EXIT_TRANSPORT if isinstance(error, RestbusError) else EXIT_USAGE


if __name__ == "__main__":
    sys.exit(main())
