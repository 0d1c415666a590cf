"""python-can plays the device of pt.dbc over SLCAN. Usage: slcan_device.py RESTBUS CASE. Fails by an assertion."""

import os
import pty
import queue
import re
import select
import signal
import subprocess
import sys
import threading
import time
import tty

import can
from crccheck.crc import Crc8SaeJ1850

PATIENCE = 30
ENGINE, STATUS, WIDE = 0x100, 0x200, 0x1234


def terminal():
    master, slave = pty.openpty()
    tty.setraw(slave)
    return master, os.ttyname(slave)


class Restbus:
    def __init__(self, port, *flags):
        pipe = subprocess.PIPE
        command = [sys.argv[1], "--slcan", f"pt={port}", *flags]
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, text=True)
        started.append(self.process)
        self.lines = queue.Queue()
        threading.Thread(target=lambda: [self.lines.put(line) for line in self.process.stdout], daemon=True).start()

    def say(self, command):
        print(command, file=self.process.stdin, flush=True)

    def await_text(self, text):
        while text not in self.lines.get(timeout=PATIENCE):
            pass


def cable(a, b):
    while True:
        for end in select.select([a, b], [], [])[0]:
            os.write(b if end == a else a, os.read(end, 4096))


def is_sound(message):
    return message.data[0] == Crc8SaeJ1850.calc(message.data[1:])


def traffic():
    (ours, our_port), (theirs, their_port) = terminal(), terminal()
    threading.Thread(target=cable, args=(ours, theirs), daemon=True).start()
    bus = can.Bus(interface="slcan", channel=their_port, bitrate=500000, sleep_after_open=0)
    restbus = Restbus(our_port)

    def next_frame(wanted=ENGINE):
        while True:
            message = bus.recv(PATIENCE)
            if message.arbitration_id == wanted:
                return message

    def await_run(length, holds):
        """Waits for so many Engine frames in a row of which `holds(previous, frame)` is true."""
        deadline, previous, run = time.monotonic() + PATIENCE, next_frame(), 0
        while run < length:
            assert time.monotonic() < deadline
            frame = next_frame()
            run, previous = run + 1 if holds(previous, frame) else 0, frame

    def is_healthy(previous, frame):
        return frame.dlc == 8 and is_sound(frame) and frame.data[1] == (previous.data[1] + 1) % 16

    wide = next_frame(WIDE)
    assert wide.is_fd and wide.is_extended_id and len(wide.data) == 20
    frames = [next_frame() for _ in range(20)]
    assert all(map(is_healthy, frames, frames[1:]))
    assert frames[0].data[2:4] == (3200).to_bytes(2, "little")

    restbus.say("set Engine.Speed 1234.5")
    await_run(2, lambda previous, frame: is_healthy(previous, frame) and frame.data[2:4] == (4938).to_bytes(2, "little"))

    for fault, shows in [
        ("counter", lambda previous, frame: is_sound(frame) and frame.data[1] == previous.data[1]),
        ("checksum", lambda _, frame: not is_sound(frame)),
        ("size 5", lambda _, frame: frame.dlc == 5),
        ("cycle 200", lambda previous, frame: frame.timestamp - previous.timestamp > 0.12),
    ]:
        restbus.say(f"fault Engine {fault}")
        await_run(3, shows)
        restbus.say("fault Engine none")
        await_run(3, is_healthy)

    # The Button frame marks the place in the stream from which the stop holds.
    restbus.say("fault Engine stop\nsend Button")
    next_frame(0x101)
    assert ENGINE not in [bus.recv(PATIENCE).arbitration_id for _ in range(10)]
    restbus.say("fault Engine none")
    await_run(3, is_healthy)

    def send_status(count, damage=0, size=4):
        rest = bytes([count, 0x9C, 0xFF])
        data = bytes([Crc8SaeJ1850.calc(rest) ^ damage]) + rest
        bus.send(can.Message(arbitration_id=STATUS, is_extended_id=False, data=data[:size]))

    send_status(0)
    for fault, event in [
        ({"count": 0}, "repeated count"),
        ({"count": 2}, "lost count"),
        ({"count": 3, "damage": 1}, "bad checksum"),
        ({"count": 4, "size": 2}, "wrong size"),
    ]:
        send_status(**fault)
        restbus.await_text(f"pt.Status: {event}")
    restbus.await_text("pt.Status: time-out")
    restbus.say("get Current")
    restbus.await_text("pt.Status.Current = -10 A")

    restbus.process.stdin.close()
    await_run(10, is_healthy)
    restbus.process.send_signal(signal.SIGINT)
    restbus.await_text("interrupted")
    restbus.await_text("5 received")
    assert restbus.process.wait(PATIENCE) == 0


def answer_until_open(adapter, refused="-"):
    """Plays an adapter that rings its bell for the commands that begin with `refused`. Gives all that it was told."""
    commands = [""]
    while True:
        byte = os.read(adapter, 1).decode()
        if byte != "\r":
            commands[-1] += byte
            continue
        is_refused = commands[-1].startswith(refused)
        os.write(adapter, b"\a" if is_refused else b"\r")
        if commands[-1] == "O" or (is_refused and len(commands) > 1):
            return commands
        commands.append("")


def refusals():
    for refused, text in [("S", "set the bit rate (S6)"), ("Y", "use CAN FD"), ("O", "open"), ("", "set the bit rate")]:
        adapter, port = terminal()
        restbus = Restbus(port)
        assert answer_until_open(adapter, refused)[-1].startswith(refused)
        restbus.await_text(f"refuses to {text}")
        assert restbus.process.wait(PATIENCE) == 3
    adapter, port = terminal()
    restbus = Restbus(port, "--duration", "0.1")
    answer_until_open(adapter, "C")
    assert restbus.process.wait(PATIENCE) == 0, "a channel that was closed already is no fault"


def bitrates():
    warnings = {"750000": "1430000 on a CANable 2", "33333:s4B2F": "a CANable 2 ignores"}
    for rate, command in [("750000", "S7"), ("800000:S7", "S7"), ("83333:S9", "S9"), ("33333:s4B2F", "s4B2F")]:
        adapter, port = terminal()
        restbus = Restbus(port, "--bitrate", rate)
        assert answer_until_open(adapter)[1] == command
        if rate in warnings:
            restbus.await_text(warnings[rate])
    restbus = Restbus(terminal()[1], "--bitrate", "800000")
    restbus.await_text("800000:S7")
    assert restbus.process.wait(PATIENCE) == 3


def table():
    adapter, port = terminal()
    screen, screen_name = terminal()
    command = [sys.argv[1], "--slcan", port, "--duration", "2.2", "--log", "both.log"]
    with open(screen_name, "w") as output:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, env={"TERM": "xterm"})
    started.append(process)
    answer_until_open(adapter)
    os.write(adapter, b"t7DF2ABCD\r")
    shown = b""
    while process.poll() is None:
        for end in select.select([screen, adapter], [], [], 0.1)[0]:
            chunk = os.read(end, 4096)
            shown += chunk if end == screen else b""
    assert re.search(rb"Engine +100 played +[1-9]\d+ +[1-9]\d*\.\d +0", shown), shown
    assert re.search(rb"Status +200 watched +0 +0.0 +1, time-out 1", shown), shown
    logged = list(can.CanutilsLogReader("both.log"))
    assert {ENGINE, WIDE, 0x7DF} <= {message.arbitration_id for message in logged}
    assert abs(logged[0].timestamp - time.time()) < 10 * PATIENCE


def unplugged():
    adapter, port = terminal()
    restbus = Restbus(port, "--bitrate", "250000")
    assert answer_until_open(adapter) == ["C", "S5", "Y2", "O"]
    os.close(adapter)
    restbus.await_text(f"lost the adapter at {port}")
    restbus.await_text("frames sent")
    assert restbus.process.wait(PATIENCE) == 3


def full():
    adapter, port = terminal()
    restbus = Restbus(port)
    restbus.say("fault Wide cycle 1\nfault Wide size 64")
    restbus.await_text("transmit queue")
    written = b""
    while len(written) < 100_000:
        written += os.read(adapter, 4096)
    lengths = {len(line) for line in written.split(b"\r")[5:-1]}
    assert lengths <= {7, 9, 21, 50, 138}, "a line was torn"
    restbus.say("quit")
    assert restbus.process.wait(PATIENCE) == 0


started = []
try:
    globals()[sys.argv[2]]()
    print("done")
finally:
    for process in started:
        process.kill()
