"""Runs the simulation from a shell, with the commands of the C host program."""

from __future__ import annotations

import argparse
import os
import queue
import sys
import threading
from contextlib import ExitStack, suppress
from pathlib import Path

from ._adapters import open_buses, split_bus
from ._clocks import Clock, RestbusError, VirtualClock
from ._engine import Fault
from ._logs import lines_of, log_line, read_replay
from ._network import FRAMES
from ._report import notices, summary
from ._script import Script, Source
from ._tables import NEVER, US_PER_S
from ._wall_clock import WallClock

EXIT_EXPECTATION, EXIT_USAGE, EXIT_TRANSPORT = 1, 2, 3
FAULTS_SHOWN_IN_FULL = 10
# Piped commands must not race virtual time, but an open pipe must not hold it up.
INPUT_PATIENCE_SECONDS = 0.25


def say(text: str) -> None:
    print(text, file=sys.stderr)


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=f"python -m {__package__}", description=__doc__, allow_abbrev=False
    )
    add = parser.add_argument
    add(
        "--can",
        action="append",
        default=[],
        metavar="BUS=INTERFACE:CHANNEL",
        help="use a python-can interface; ,KEY=VALUE adds a setting",
    )
    add(
        "--virtual",
        action="store_true",
        help="run in simulated time, and print candump -L lines",
    )
    add(
        "--replay",
        metavar="FILE",
        help="with --virtual: a candump -L or ASC log as the device",
    )
    add(
        "--channel",
        action="append",
        default=[],
        metavar="BUS=NAME",
        help="the interface or channel of that log that is this bus",
    )
    add("--duration", type=float, metavar="SECONDS", help="end after this time")
    add(
        "--scenario",
        metavar="FILE",
        help="read commands from a file, as well as from standard input",
    )
    flags = parser.parse_args()
    if flags.virtual == bool(flags.can):
        parser.error("give either --can for each bus, or --virtual")
    if (flags.replay and not flags.virtual) or (flags.channel and not flags.replay):
        parser.error("--replay needs --virtual, and --channel needs --replay")
    if (
        flags.virtual
        and flags.duration is None
        and not (flags.scenario or flags.replay)
    ):
        parser.error("--virtual needs an end: give --duration, --scenario or --replay")
    if not 0 <= (flags.duration or 0) <= 1e9:
        parser.error("--duration needs seconds, such as 2.5")
    return flags


class Input:
    """Standard input, read by a thread since Windows cannot poll it."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._source = Source("stdin", is_typed=os.isatty(0))
        self._chunks: queue.Queue[bytes] = queue.Queue()
        self._rest = b""
        self._is_open = True
        threading.Thread(target=self._pump, daemon=True).start()

    def _pump(self) -> None:
        with suppress(OSError):
            while chunk := os.read(0, 65536):
                self._chunks.put(chunk)
        self._chunks.put(b"")

    def take(self, patience: float = 0) -> None:
        with suppress(queue.Empty):
            while self._is_open:
                chunk = self._chunks.get(
                    timeout=0 if self._source.is_typed else patience
                )
                self._is_open = chunk != b""
                data = self._rest + chunk
                # UTF-16 cannot be cut at a byte, so it is read at its end.
                end = (
                    len(data)
                    if not chunk
                    else 0
                    if b"\0" in data
                    else data.rfind(b"\n") + 1
                )
                self._rest = data[end:]
                for line in lines_of(data[:end], "standard input"):
                    self._script.read(self._source, line)


class Run:
    def __init__(self, clock: Clock, flags: argparse.Namespace) -> None:
        self._clock = clock
        self._engine = clock.engine
        self._duration = (
            NEVER if flags.duration is None else int(flags.duration * US_PER_S + 0.5)
        )
        self._answers = sys.stderr if flags.virtual else sys.stdout
        self._last_shown: dict[tuple[str, str], float] = {}
        self._has_held_back = False
        self._script = Script(clock.engine, clock.waves, self._answer, say)
        self._engine.on_fault.append(self._show)
        clock.step = self._step

    def read_scenario(self, path: str) -> bool:
        source = Source(path)
        found = [
            self._script.read(source, line)
            for line in lines_of(Path(path).read_bytes(), path)
        ]
        if not any(found):
            raise ValueError(f"{path} has no command, so it would test nothing")
        return self._script.mistakes == 0

    def _answer(self, text: str) -> None:
        print(
            f"{self._engine.now / US_PER_S:.3f} {text}", file=self._answers, flush=True
        )

    def _show(self, fault: Fault) -> None:
        """A lasting fault is shown once a second, so that it does not bury the others."""
        key = fault.subject, fault.kind
        if (
            fault.number <= FAULTS_SHOWN_IN_FULL
            or round(fault.seconds - self._last_shown[key], 6) >= 1
        ):
            self._last_shown[key] = fault.seconds
            say(str(fault))
        played = (f"{frame.bus}.{frame.name}" for frame in FRAMES if frame.is_played)
        if (
            fault.number == 1
            and fault.kind == "out of range"
            and fault.subject in played
        ):
            say(
                f"restbus: the range check keeps frame {fault.subject} from being sent, which fails the run"
            )
            self._has_held_back = True

    def _is_over(self) -> bool:
        return self._script.is_over or self._engine.now >= self._duration

    def _step(self) -> int:
        script, waves = self._script, self._clock.waves
        if not self._is_over():
            waves.run()
            script.run()
        if self._is_over():
            return NEVER
        following = self._engine.tick()
        script.settle(is_final=True)
        return min(
            following, waves.next_step(), script.next_attention(), self._duration
        )

    def _leap(self, clock: VirtualClock) -> None:
        clock.on_send.append(lambda message: print(log_line(self._engine.now, message)))
        while not self._is_over():
            following = clock.moment()
            is_idle = not clock.coming and self._script.next_attention() == NEVER
            if self._is_over() or (is_idle and self._duration == NEVER):
                return
            self._engine.now = following

    def perform(self) -> int:
        clock, script, commands = self._clock, self._script, Input(self._script)
        status = 0
        for line in notices():
            say(line)
        commands.take(INPUT_PATIENCE_SECONDS)

        def is_over() -> bool:
            commands.take()
            return self._is_over()

        try:
            clock.start()
            if isinstance(clock, VirtualClock):
                self._leap(clock)
            else:
                clock.wait(is_over, 1e9)
        except KeyboardInterrupt:
            say("restbus: interrupted")
        except RestbusError as error:
            say(f"restbus: {error}")
            status = EXIT_TRANSPORT
        finally:
            clock.stop()
        self._engine.now = min(self._engine.now, self._duration)
        if not script.is_over:
            script.settle(is_final=True)
        commands.take()
        script.end()
        self._summarise()
        has_failed = script.failed > 0 or self._has_held_back
        return max(
            status, EXIT_USAGE * (script.mistakes > 0), EXIT_EXPECTATION * has_failed
        )

    def _summarise(self) -> None:
        script = self._script
        say("\n".join(summary(self._engine)))
        if script.grammar.injected:
            say(f"  faults injected: {script.grammar.injected}")
        if script.held + script.failed:
            say(f"  expectations: {script.held} held, {script.failed} failed")


def main() -> int:
    flags = read_arguments()
    try:
        with ExitStack() as stack:
            clock = (
                VirtualClock()
                if flags.virtual
                else WallClock(open_buses(flags.can, stack))
            )
            run = Run(clock, flags)
            if flags.scenario and not run.read_scenario(flags.scenario):
                return EXIT_USAGE
            if flags.replay and isinstance(clock, VirtualClock):
                channels = {
                    name: bus.name for bus, name in map(split_bus, flags.channel)
                }
                clock.coming.extend(read_replay(flags.replay, channels))
            return run.perform()
    except BrokenPipeError:
        # Else the interpreter would complain as it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (OSError, ValueError, LookupError, RestbusError) as error:
        say(f"restbus: {error}")
        return EXIT_TRANSPORT if isinstance(error, RestbusError) else EXIT_USAGE


if __name__ == "__main__":
    sys.exit(main())
