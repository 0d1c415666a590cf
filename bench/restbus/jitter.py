"""Times both simulations and python-can's periodic sender at the far end of a pseudo-terminal.

Usage: jitter.py RESTBUS, beside the package pysim. Prints JSON: for each sender, how far the gaps between frames are from their cycle.
"""

import io
import json
import os
import pty
import subprocess
import sys
import time
import tty

import can

SECONDS = 5
TURNS = 3


def cyclic_messages():
    command = [sys.argv[1], "--virtual", "--duration", str(SECONDS)]
    log = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=True).stdout
    by_id = {}
    for message in can.CanutilsLogReader(io.StringIO(log)):
        by_id.setdefault(message.arbitration_id, []).append(message)
    return {key: (sent[0], sent[1].timestamp - sent[0].timestamp) for key, sent in by_id.items() if len(sent) > 1}


def send_with_python_can(port):
    with can.Bus(interface="slcan", channel=port, sleep_after_open=0) as bus:
        for message, cycle in cyclic_messages().values():
            bus.send_periodic(message, cycle)
        time.sleep(SECONDS)


def send_with_pysim(port):
    sys.path.insert(0, ".")
    import pysim

    with can.Bus(interface="slcan", channel=port, sleep_after_open=0) as bus, pysim.Restbus(bus=bus):
        time.sleep(SECONDS)


def listen(command, cycles):
    """The errors of all gaps, in microseconds."""
    master, slave = pty.openpty()
    tty.setraw(slave)
    sender = subprocess.Popen([*command, os.ttyname(slave)], stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    chunks = [(os.read(master, 65536), time.perf_counter())]
    os.close(slave)
    try:
        while True:
            chunks.append((os.read(master, 65536), time.perf_counter()))
    except OSError:
        os.close(master)
    sender.wait()
    errors, last, rest = [], {}, b""
    for chunk, arrival in chunks:
        *lines, rest = (rest + chunk).split(b"\r")
        for line in (line for line in lines if line[:1].lower() in (b"t", b"d", b"b")):
            key = int(line[1 : 9 if line[:1].isupper() else 4], 16)
            if key in last and key in cycles:
                errors.append(1e6 * abs(arrival - last[key] - cycles[key]))
            last[key] = arrival
    return errors


def main():
    cycles = {key: cycle for key, (_, cycle) in cyclic_messages().items()}
    commands = {
        "ours": [sys.argv[1], "--duration", str(SECONDS), "--slcan"],
        "python": [sys.executable, __file__, sys.argv[1], "pysim"],
        "theirs": [sys.executable, __file__, sys.argv[1]],
    }
    errors = {name: [] for name in commands}
    for _ in range(TURNS):
        for name, command in commands.items():
            errors[name] += listen(command, cycles)
    shares = {"median": 0.5, "p99": 0.99}
    result = {
        name: {label: sorted(found)[int(share * len(found))] for label, share in shares.items()}
        for name, found in errors.items()
    }
    print(json.dumps({"frames": len(cycles), **result}))


if len(sys.argv) == 4:
    send_with_pysim(sys.argv[3])
elif len(sys.argv) == 3:
    send_with_python_can(sys.argv[2])
else:
    main()
