"""Times the module `bus` and cantools on samples.json, in CPU time."""

import json
import math
import sys
import time
from pathlib import Path

import bus
import cantools

ROUNDS = 7
SECONDS_PER_ROUND = 0.2

database = cantools.database.load_file(sys.argv[1], strict=False)


def is_comparable(can_id, data):
    """Whether cantools decodes the payload; if it does, the values must agree."""
    try:
        theirs = database.decode_message(can_id, data, decode_choices=False)
    except (cantools.database.DecodeError, KeyError):
        return False
    ours = bus.decode(can_id, data)
    if ours is None:
        return False
    for field, signal in ours.SIGNALS.items():
        value = getattr(ours, field)
        if isinstance(value, int | float) and math.isfinite(value):
            expected = theirs[signal.name]
            if not math.isclose(value, expected, rel_tol=1e-9, abs_tol=1e-9):
                sys.exit(f"{signal.name} is {value}, but cantools says {expected}")
    return True


everything = json.loads(Path("samples.json").read_text())
samples = [(sample["id"], bytes(sample["data"])) for sample in everything]
samples = [sample for sample in samples if is_comparable(*sample)]


def run_ours():
    for can_id, data in samples:
        bus.decode(can_id, data)


def run_theirs():
    # As by default, it looks labels up; so does the module.
    for can_id, data in samples:
        database.decode_message(can_id, data)


def nanoseconds(run):
    start, passes = time.process_time(), 0
    while (spent := time.process_time() - start) < SECONDS_PER_ROUND:
        run()
        passes += 1
    return 1e9 * spent / (passes * len(samples))


if not samples:
    sys.exit("cantools decodes no frame of this file")
rounds = [(nanoseconds(run_ours), nanoseconds(run_theirs)) for _ in range(ROUNDS)]
ours, theirs = zip(*rounds, strict=True)
print(json.dumps({"count": len(samples), "ours": ours, "theirs": theirs}))
