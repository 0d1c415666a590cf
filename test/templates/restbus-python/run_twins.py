"""Runs the C host `sim/restbus` and the package `pysim` on each case of cases.json, and prints what both did.

The package is imported once and then forked, since starting Python would take most of the time.
"""

import json
import os
import subprocess
import sys
import traceback
from pathlib import Path

sys.path.insert(0, ".")
from pysim import __main__ as program
from pysim._engine import Engine
from pysim._logs import PrintedLog, log_line

EPOCH = 10**15


def text_of(name):
    """Python shows a byte that is no UTF-8 as an escape, and C as it is."""
    data = Path(name).read_bytes() if Path(name).exists() else b""
    return data.decode(errors="surrogateescape").encode(errors="backslashreplace").decode()


def run_c(flags, stdin, stdout, stderr):
    command = ["sim/restbus", "--log", "frames", *flags]
    return subprocess.call(command, stdin=stdin, stdout=stdout, stderr=stderr)


def run_python(flags, *streams):
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    for number, stream in enumerate(streams):
        os.dup2(stream.fileno(), number)
    frames = os.open("frames", os.O_WRONLY | os.O_CREAT)
    receive, add = Engine.receive, PrintedLog.add

    def record(time, message):
        os.write(frames, f"{log_line(EPOCH + time, message)}\n".encode())

    Engine.receive = lambda engine, message: (record(engine.now, message), receive(engine, message))
    PrintedLog.add = lambda log, time, message: (record(time, message), add(log, time, message))
    sys.argv[1:] = flags
    try:
        os._exit(program.main())
    except BaseException:
        traceback.print_exc()
        os._exit(99)


def outcome(run, case):
    Path("frames").unlink(missing_ok=True)
    with subprocess.Popen(["cat", "input"], stdout=subprocess.PIPE) if case["isPiped"] else open("input") as source:
        with open("stdout", "w") as stdout, open("stderr", "w") as stderr:
            status = run(case["flags"], getattr(source, "stdout", source), stdout, stderr)
    return {"status": status, **{name: text_of(name) for name in ("frames", "stdout", "stderr")}}


results = []
for case in json.loads(Path("cases.json").read_text()):
    for name, content in case["files"].items():
        Path(name).write_bytes(bytes.fromhex(content))
    results.append([outcome(run, case) for run in (run_c, run_python)])
print(json.dumps(results))
