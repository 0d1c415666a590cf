"""Plays an SLCAN adapter and the device of real-time.test.js. Usage: serial_bench.py c|python CASE. Fails by an assertion."""

import os
import pty
import re
import select
import signal
import subprocess
import sys
import time
import tty

PATIENCE = 60
CYCLE = 0.2
STATE = b"t300101\r"


class Bench:
    """Its time counts from the simulation's first frame."""

    def __init__(self, scenario="", *flags, refuses="-"):
        self.end, theirs = pty.openpty()
        tty.setraw(theirs)
        os.set_blocking(self.end, False)
        port = os.ttyname(theirs)
        command = {
            "c": ["sim/restbus", "--slcan", port],
            "python": [sys.executable, "-m", "pysim", "--can", f"slcan:{port},sleep_after_open=0"],
        }[sys.argv[1]]
        self.name = f"{sys.argv[1]}-{sys.argv[2]}"
        with open(f"{self.name}.txt", "w") as file:
            print(f"get Level\n{scenario}", file=file)
        with open(f"{self.name}.said", "w") as said:
            words = [*command, "--scenario", f"{self.name}.txt", *flags]
            self.process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=said, stderr=said)
        started.append(self.process)
        self.refuses, self.rest, self.frames, self.states = refuses.encode(), b"", [], 0
        self.until(lambda: self.frames)
        self.start = time.monotonic()

    def now(self):
        return time.monotonic() - self.start

    def write(self, text):
        try:
            os.write(self.end, text)
        except BlockingIOError:
            pass

    def until(self, is_done, meanwhile=lambda: None):
        deadline = time.monotonic() + PATIENCE
        while not is_done() and self.process.poll() is None:
            assert time.monotonic() < deadline
            meanwhile()
            if select.select([self.end], [], [], 0.001)[0]:
                *lines, self.rest = (self.rest + os.read(self.end, 65536)).split(b"\r")
                self.frames += [line for line in lines if line.startswith(b"t")]
                self.write(b"".join(self.answer(line) for line in lines))

    def answer(self, line):
        return b"\a" if line.startswith(self.refuses) else b"z\r" if line.startswith(b"t") else b"\r"

    def live(self):
        if self.now() >= self.states * CYCLE:
            # As in a real backlog, lines that are no frames stand between the frames.
            self.write(b"z\r" + STATE)
            self.states += 1

    def live_until(self, seconds):
        self.until(lambda: self.now() >= seconds, self.live)

    def finish(self, meanwhile=lambda: None):
        self.until(lambda: False, meanwhile)
        with open(f"{self.name}.said") as said:
            return self.process.returncode, said.read()


def stall(bench, begin, end, death=PATIENCE):
    bench.live_until(begin)
    bench.process.send_signal(signal.SIGSTOP)
    bench.live_until(min(death, end))
    bench.until(lambda: bench.now() >= end)
    bench.process.send_signal(signal.SIGCONT)


def sound():
    """The second stall covers an expectation, and the end of the run."""
    bench = Bench("0.5 expect State == 1 for 2.1\n3.2 expect healthy", "--duration", "3.3")
    stall(bench, 0.9, 2.1)
    stall(bench, 2.5, 3.7)
    status, said = bench.finish(bench.live)
    assert status == 0 and "2 held" in said and "the bench stalled for up to" in said, said


def dead():
    bench = Bench("2 expect State == 1\n2 quit")
    stall(bench, 0.3, 2.2, death=0.7)
    status, said = bench.finish()
    assert status == 1 and "time-out" in said, said


def unseen():
    """The first lines are open in the stall, the next lie within it, and the last begins in it."""
    lines = [
        "wait State == 1 within 50",
        "expect State > 0 for 2",
        "2 expect State == 1 for 0.2",
        "2 expect silent for 0.2",
        "2 expect State > 0 for 0.2",
        "2 expect silent strays for 0.2",
        "2 expect silent strays for 1.5",
        "3.6 quit",
    ]
    bench = Bench("\n".join(lines))
    bench.live_until(0.9)
    bench.process.send_signal(signal.SIGSTOP)
    bench.live_until(2.1)
    bench.write(b"t300102\r")
    bench.live_until(2.9)
    bench.process.send_signal(signal.SIGCONT)
    status, said = bench.finish(bench.live)
    blamed = re.findall(r":(\d): failed .* the bench stalled for all", said)
    estimated = re.findall(r":(\d): note: this held only by an estimate", said)
    assert (status, blamed, estimated) == (1, ["4", "5"], ["3", "8"]) and "5 held, 2 failed" in said, said


def damaged():
    bench = Bench("wait State == 2 within 50\n+0 quit")
    lines = [b"t3G0101", b"t3001", b"t30", b"t30010", b"t3\xff0101", b"t300107t300107", b"\x00300107", b"t3001\x0007"]
    bench.write(b"\r".join([*lines, b"r3001", b"t300101BEEF\r\nt300102", b""]))
    status, said = bench.finish()
    assert status == 0 and "2 received" in said and "wrong size" not in said, said
    assert f"{len(lines)} frames" in said and "damaged on the serial line" in said, said


def burst():
    bench = Bench()
    bench.until(lambda: len({line[:4] for line in bench.frames}) == 101)
    # At half of 20 kbit/s, the 68 that do not fit at once take 0.9 s. A slow machine only adds to that.
    took = time.time() - os.path.getmtime(f"{bench.name}.txt")
    bench.process.send_signal(signal.SIGINT)
    status, said = bench.finish()
    assert status == 0 and "full" not in said and took > 0.9, (took, said)


def flood():
    bench = Bench()
    bench.until(lambda: bench.frames.count(b"t001100") >= 4, lambda: bench.write(b"t7FF0\r" * 2000))
    assert bench.process.poll() is None
    bench.process.send_signal(signal.SIGINT)
    assert bench.finish(lambda: bench.write(b"t7FF0\r" * 2000))[0] == 0


def refused():
    status, said = Bench(refuses="S").finish()
    assert status == 3 and "refuses to set the bit rate" in said, said
    bench = Bench("", refuses="t")
    bench.until(lambda: len(bench.frames) > 40)
    bench.process.send_signal(signal.SIGINT)
    status, said = bench.finish()
    assert status == 3 and "refuse" in said, said


def lost():
    bench = Bench()
    os.close(bench.end)
    bench.process.wait(PATIENCE)
    status, said = bench.finish()
    assert status == 3 and "lost the adapter" in said and "Traceback" not in said, said


started = []
try:
    globals()[sys.argv[2]]()
    print("done")
finally:
    for process in started:
        process.kill()
