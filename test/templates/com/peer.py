"""can-j1939 as the tool, in real time. Prints the sizes of the groups that arrived unchanged."""

import queue
import random
import subprocess
import sys
import time

import j1939

FRAMES = sys.argv[1:]
NODE, TOOL = 0x20, 0x31
driver = subprocess.Popen("./driver", stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
to_node = queue.Queue()
arrived = []
start = time.monotonic()


def command(line):
    print(line, file=driver.stdin, flush=True)
    return [answer.split() for answer in iter(driver.stdout.readline, ".\n")]


def step():
    while not to_node.empty():
        command(to_node.get())
    for word, *rest in command(f"t {int(1000 * (time.monotonic() - start))}"):
        if word == "sent":
            can_id, data = rest[1].split("#")
            ecu.notify(int(can_id, 16), bytearray.fromhex(data), time.time())
        elif word == "got":
            arrived.append(bytes.fromhex(rest[3])[: int(rest[2])])
    time.sleep(0.001)


def passes(send, size):
    data = random.Random(size).randbytes(size)
    send(data)
    deadline = time.monotonic() + 20
    while data not in arrived and time.monotonic() < deadline:
        step()
    # Lets the acknowledgement pass.
    for _ in range(50):
        step()
    is_whole = data in arrived
    arrived.clear()
    return is_whole


def from_tool(pdu_format, specific):
    return lambda data: tool.send_pgn(0, pdu_format, specific, 6, list(data))


def from_node(frame):
    return lambda data: command(f"w {FRAMES.index(frame)} {len(data)} {data.hex()}")


ecu = j1939.ElectronicControlUnit(
    max_cmdt_packets=5,
    send_message=lambda can_id, is_extended, data, *rest, **more: to_node.put(f"r 0 {can_id:x}#{bytes(data).hex()}"),
)
tool = j1939.ControllerApplication(j1939.Name(), TOOL, bypass_address_claim=True)
ecu.add_ca(controller_application=tool)
tool.subscribe(lambda priority, pgn, source, timestamp, data: arrived.append(bytes(data)))

for title, send, sizes in [
    ("broadcast to the node", from_tool(0xFE, 0xCA), [8, 9, 14, 22]),
    ("connection to the node", from_tool(0xEF, NODE), [9, 100, 1785]),
    ("broadcast from the node", from_node("truck_identity"), [8, 9, 30]),
    ("connection from the node", from_node("truck_report"), [9, 100, 1785]),
]:
    print(f"{title}:", *(size for size in sizes if passes(send, size)))
print("failed transfers:", command("stats 0")[0][-1])
ecu.stop()
