"""Runs in this order under pytest, beside the package `sim` of rules.dbc, on the channel "desk"."""

import time

import can
import pytest
from sim import RestbusError

KEY, REQUEST = 0x10, 0x11
calls, ends = [], []


def message(can_id, data):
    return can.Message(arbitration_id=can_id, is_extended_id=False, data=data)


class Device:
    def __init__(self, bus):
        self.bus, self.counts = bus, []

    def hear(self, can_id, first_byte):
        while (heard := self.bus.recv(20)) is not None:
            if heard.arbitration_id == KEY:
                self.counts.append(heard.data[1])
            if (heard.arbitration_id, heard.data[0]) == (can_id, first_byte):
                return
        pytest.fail("the bus is silent")


@pytest.fixture(scope="session")
def device():
    with can.Bus("desk", "virtual") as bus:
        yield Device(bus)


def test_leaves_a_mess(device, rig):
    rig.on_send(calls.append)
    rig.on_receive("pt.strays", calls.append)
    rig["Service"] = 9
    rig["Ignition"] = lambda seconds: 1
    device.hear(REQUEST, 9)
    device.hear(KEY, 1)
    device.bus.send(message(0x555, b""))
    device.bus.send(message(0x22, bytes([1, 2, 3, 4, 5])))
    rig.wait_for("Answer", 1, timeout=20)
    rig.sleep(0.1)
    assert rig.strays == {0x555: 1}
    rig.unwatch()
    rig["Page"] = 1
    rig.fault("Key", "stop")
    rig.stop("Motor")
    ends.append(time.monotonic())


def test_begins_afresh(device, rig):
    assert rig.seconds <= time.monotonic() - ends[0]
    calls.clear()
    assert (rig["Service"], rig["Ignition"], rig.strays) == (0, 0, {})
    assert rig.statistics("pt.strays").frames == 0
    assert "wrong size" not in [fault.kind for fault in rig.faults]
    with pytest.raises(AssertionError, match="has not arrived"):
        rig["Answer"]
    device.hear(KEY, 0)
    device.hear(0x12, 0)
    device.hear(0x13, 0)
    rig.sleep(0.1)
    assert rig.statistics("Status").events == {"time-out": 1}
    assert calls == []


@pytest.mark.xfail(raises=RestbusError, strict=True)
def test_dies(device, rig):
    rig.on_receive("pt.strays", lambda values: 1 / 0)
    device.bus.send(message(0x22, bytes(4)))
    rig.sleep(20)


def test_the_counter_has_never_jumped(device, rig):
    rig["Ignition"] = 2
    device.hear(KEY, 2)
    assert {(b - a) % 256 for a, b in zip(device.counts, device.counts[1:])} == {1}


def test_has_the_buses_to_itself(device, can_buses):
    while device.bus.recv(0):
        pass
    assert device.bus.recv(0.1) is None
