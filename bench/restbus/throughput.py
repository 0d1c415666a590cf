"""Frames a second on python-can's virtual bus, from pysim and from send_periodic, when far more are asked for."""

import json
import sys
import time

import can
from can.interfaces.virtual import VirtualBus

sys.path.insert(0, ".")
import pysim
from pysim._network import FRAMES

SECONDS = 3


class CountingBus(VirtualBus):
    count = 0

    def send(self, message, timeout=None):
        super().send(message, timeout)
        self.count += 1


def rate(start):
    with CountingBus("bench") as bus, start(bus):
        time.sleep(0.5)
        before, began = bus.count, time.perf_counter()
        time.sleep(SECONDS)
        return (bus.count - before) / (time.perf_counter() - began)


def periodic(bus):
    for frame in (frame for frame in FRAMES if frame.is_played):
        message = can.Message(arbitration_id=frame.id, data=bytes(frame.size), is_fd=frame.is_fd)
        bus.send_periodic(message, 0.001)
    return bus


print(json.dumps({"ours": rate(lambda bus: pysim.Restbus(bus=bus)), "theirs": rate(periodic)}))
