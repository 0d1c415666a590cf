"""One run from a shell: it joins a clock to the commands, and gives the verdict."""

from __future__ import annotations

import itertools
import os
import sys
from collections.abc import Callable
from typing import TextIO

from ._arguments import Flags
from ._clocks import Clock, RestbusError, VirtualClock
from ._engine import Fault
from ._input import Input, Interruption, is_standard_input
from ._lines import PlacedError
from ._logs import PrintedLog
from ._network import FRAMES
from ._report import notices, summary
from ._script import Script, Source
from ._tables import NEVER, US_PER_S
from ._wall_clock import WallClock

EXIT_EXPECTATION, EXIT_USAGE, EXIT_TRANSPORT = 1, 2, 3
FAULTS_SHOWN_IN_FULL = 10
# Piped commands must not race virtual time, but an open pipe must not hold it up.
INPUT_PATIENCE_SECONDS = 3
# With a scenario, or in real time. It is also how long a signal may go unnoticed.
SHORT_PATIENCE_SECONDS = 0.25
# So that the script can tell a stall from a time with nothing to do.
LONGEST_REAL_STEP_US = 10_000
STEPS_BETWEEN_READS = 256


def write(stream: TextIO | None, text: str) -> None:
    """A reader that has left changes no verdict."""
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except UnicodeEncodeError:
        write(stream, text.encode("ascii", "backslashreplace").decode())
    except OSError:
        # Else the interpreter would fail to flush it, and end with a code of its own.
        with open(os.devnull, "wb") as nothing:
            os.dup2(nothing.fileno(), stream.fileno())


def say(text: str) -> None:
    write(sys.stderr, f"{text}\n")


def complain(error: Exception) -> None:
    say(str(error) if isinstance(error, PlacedError) else f"restbus: {error}")


class Run:
    def __init__(self, clock: Clock, flags: Flags, interruption: Interruption) -> None:
        self.script = Script(clock.engine, clock.waves, self._answer, self._tell)
        self._is_rereading = False
        self._clock = clock
        self._engine = clock.engine
        self._flags = flags
        self._interruption = interruption
        self._duration = NEVER if flags.duration is None else flags.duration
        self._log = PrintedLog(lambda: interruption.has_come)
        self._last_shown: dict[tuple[str, str], float] = {}
        # Of all but the script.
        self._status = 0
        self._was_cut_short = False
        self._engine.on_fault.append(self._show)
        clock.step = self._step

    def take_checked(self, source: Source, lines: list[str]) -> None:
        """Take a scenario whose notes have been shown."""
        self._is_rereading = True
        for line in lines:
            self.script.read(source, line)
        self._is_rereading = False

    def perform(self, close_adapters: Callable[[], None]) -> int:
        """Return the exit code."""
        flags, script = self._flags, self.script
        is_taken = any(map(is_standard_input, (flags.scenario, flags.replay)))
        commands = Input(script, say, is_open=not is_taken)
        for line in notices():
            say(line)
        self._await(commands)
        if isinstance(self._clock, VirtualClock):
            self._run_in_virtual_time(self._clock, commands)
        elif isinstance(self._clock, WallClock):
            self._run_in_real_time(self._clock, commands)
        self._engine.now = min(self._engine.now, self._duration)
        if not script.is_over and not self._was_cut_short:
            # One that had to hold up to the end has done so.
            script.settle(is_final=True)
        self._close(close_adapters)
        commands.take_rest()
        if commands.is_open and flags.is_virtual and not commands.is_typed:
            say(
                "restbus: standard input is still open, but what comes now is too late; give commands with --scenario"
            )
        script.end()
        self._summarise()
        return max(
            self._status,
            EXIT_USAGE if script.mistakes or commands.has_failed else 0,
            EXIT_EXPECTATION if script.failed or script.has_late_commands else 0,
        )

    def _run_in_virtual_time(self, clock: VirtualClock, commands: Input) -> None:
        engine = self._engine
        clock.on_send.append(lambda message: self._log.add(engine.now, message))
        for steps in itertools.count(1):
            if not self._goes_on():
                return
            try:
                clock.settle()
            except KeyboardInterrupt:
                continue
            except (OSError, ValueError) as error:
                complain(error)
                self._cut_short(EXIT_USAGE, "the replay cannot go on")
                return
            following = min(self._step(), clock.next_arrival())
            ends = clock.next_arrival(), self.script.next_attention(), self._duration
            if self._log.error:
                self._was_cut_short = True
            if self._is_over() or min(ends) >= NEVER:
                return
            engine.now = following
            if steps % STEPS_BETWEEN_READS == 0:
                self._take(commands)

    def _run_in_real_time(self, clock: WallClock, commands: Input) -> None:
        def is_done() -> bool:
            commands.take()
            return not self._goes_on()

        clock.end = self._duration
        try:
            try:
                clock.start()
                clock.wait(is_done, 1e9)
            finally:
                clock.stop()
            clock.check()
        except RestbusError as error:
            self._cut_short(EXIT_TRANSPORT, str(error))
        except Exception as error:  # noqa: BLE001
            # A driver may raise anything.
            self._cut_short(EXIT_TRANSPORT, f"an adapter has failed: {error!r}")
        if clock.is_bus_off():
            say("restbus: an adapter is still bus-off, so nothing is sent on its bus")
            self._status = max(self._status, EXIT_EXPECTATION)

    def _close(self, close_adapters: Callable[[], None]) -> None:
        self._log.flush()
        if self._log.error:
            status = 0 if self._log.has_lost_its_reader() else EXIT_TRANSPORT
            self._cut_short(status, f"cannot write the log: {self._log.error.strerror}")
        try:
            close_adapters()
        except RestbusError as error:
            self._cut_short(EXIT_TRANSPORT, str(error))

    def _await(self, commands: Input) -> None:
        flags, silence = self._flags, 0.0
        is_only_source = flags.is_virtual and flags.scenario is None
        patience = INPUT_PATIENCE_SECONDS if is_only_source else SHORT_PATIENCE_SECONDS
        while commands.is_open and silence < patience and self._goes_on():
            has_read = commands.take(SHORT_PATIENCE_SECONDS)
            silence = 0 if has_read else silence + SHORT_PATIENCE_SECONDS
        if flags.is_virtual and silence >= patience:
            commands.give_up()

    def _take(self, commands: Input) -> None:
        while self._goes_on() and commands.take():
            pass

    def _cut_short(self, status: int, reason: str) -> None:
        say(f"restbus: {reason}")
        self._status, self._was_cut_short = max(self._status, status), True

    def _is_over(self) -> bool:
        has_ended = self.script.is_over or self._was_cut_short
        return has_ended or self._engine.now >= self._duration

    def _goes_on(self) -> bool:
        has_ended = self.script.is_over or self._was_cut_short
        if self._interruption.has_come and not has_ended:
            self._cut_short(0, "interrupted")
        return not self._is_over()

    def _step(self) -> int:
        script, waves = self.script, self._clock.waves
        if not self._is_over():
            waves.run()
            script.run()
        if self._is_over():
            return NEVER
        following = self._engine.tick()
        script.settle(is_final=True)
        if not self._flags.is_virtual:
            following = min(following, self._engine.now + LONGEST_REAL_STEP_US)
        return min(
            following, waves.next_step(), script.next_attention(), self._duration
        )

    def _tell(self, text: str) -> None:
        if not self._is_rereading:
            say(text)

    def _answer(self, text: str) -> None:
        stream = sys.stderr if self._flags.is_virtual else sys.stdout
        write(stream, f"{self._engine.now / US_PER_S:.3f} {text}\n")

    def _show(self, fault: Fault) -> None:
        """A lasting fault is shown once a second, so that it does not bury the others."""
        key = fault.subject, fault.kind
        if (
            fault.number <= FAULTS_SHOWN_IN_FULL
            or round(fault.seconds - self._last_shown[key], 6) >= 1
        ):
            self._last_shown[key] = fault.seconds
            say(str(fault))
        if fault.number > 1 or fault.kind != "out of range":
            return
        for frame in FRAMES:
            if frame.is_played and fault.subject == f"{frame.bus}.{frame.name}":
                say(
                    f"restbus: the range check keeps frame {frame.name} from being sent, which fails the run; "
                    "set its signals within their limits at time 0, or generate without rangeChecks"
                )
                self._status = max(self._status, EXIT_EXPECTATION)

    def _summarise(self) -> None:
        script = self.script
        say("\n".join(summary(self._engine)))
        if script.grammar.injected:
            say(f"  faults injected: {script.grammar.injected}")
        if script.held + script.failed:
            say(f"  expectations: {script.held} held, {script.failed} failed")
