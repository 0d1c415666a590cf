"""Runs under pytest beside the package `sim` of ../restbus/pt.dbc."""

import threading

import can
import pytest
from crccheck.crc import Crc8SaeJ1850
from sim import Restbus, RestbusError, _wall_clock


def status(count, current=10):
    rest = bytes([count]) + current.to_bytes(2, "little", signed=True)
    return can.Message(arbitration_id=0x200, is_extended_id=False, data=bytes([Crc8SaeJ1850.calc(rest)]) + rest)


@pytest.fixture
def wire():
    with can.Bus("wire", "virtual") as ours, can.Bus("wire", "virtual") as device:
        yield ours, device


def test_plays_and_watches_in_threads(wire):
    ours, device = wire
    device.send(status(0, 99))
    with Restbus(pt=ours) as rig:
        with pytest.raises(AssertionError, match="has not arrived"):
            rig["Current"]
        rig["Gear"] = "Drive slowly"
        while not ((message := device.recv(20)).arbitration_id == 0x100 and message.data[4] == 3):
            pass
        assert message.data[0] == Crc8SaeJ1850.calc(message.data[1:])
        threading.Timer(0.2, lambda: [device.send(status(n, 10 * n)) for n in (1, 2, 4)]).start()
        rig.wait_for("Current", 2, timeout=20)
        while not rig.statistics("Status").events["lost count"]:
            rig.sleep(0.01)
    assert rig["Current"] == 4


def test_a_vanished_adapter_raises(wire):
    with pytest.raises(RestbusError, match="closed"), Restbus(pt=wire[0]) as rig:
        wire[0].shutdown()
        rig.wait_for("Current", 1, timeout=1000)


def test_an_adapter_that_takes_nothing_raises(wire):
    def refuse(*_, **__):
        raise can.CanOperationError("full")

    wire[0].send = refuse
    with pytest.raises(RestbusError, match="full"), Restbus(pt=wire[0]) as rig:
        rig.sleep(1000)


def test_a_hung_driver_raises(wire, monkeypatch):
    monkeypatch.setattr(_wall_clock, "PATIENCE_SECONDS", 0.2)
    wire[0].send = lambda *_, **__: threading.Event().wait()
    with pytest.raises(RestbusError, match="hangs"), Restbus(pt=wire[0]) as rig:
        rig.sleep(1000)


def test_an_error_in_the_thread_raises_at_the_end_at_the_latest(wire):
    has_failed = threading.Event()

    def speed(seconds):
        if seconds > 0.5:
            has_failed.set()
            return -5
        return 0

    with pytest.raises(RestbusError, match="can hold only"), Restbus(pt=wire[0]) as rig:
        rig["Engine.Speed"] = speed
        assert has_failed.wait(20)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("Gaer", 1, "did you mean 'Gear'"),
        ("Speed", 1, "several signals"),
        ("Current", 1, "can only be watched"),
        ("Gear", 8, "can hold only 0 to 7"),
        ("Gear", "Drive", '"Park"'),
        ("Gear", float("nan"), "expected a number"),
        ("Gear", None, "expected a number"),
        ("Gear", lambda seconds: 9, "can hold only"),
        ("Engine.Speed", 12001, "limits"),
        ("Text", b"short", "12 bytes"),
    ],
)
def test_a_mistake_raises_at_once(rig, name, value, message):
    with pytest.raises(ValueError, match=message):
        rig[name] = value


def test_wrong_buses_are_refused(wire):
    with pytest.raises(ValueError, match="pt=can.Bus"):
        Restbus(body=wire[0])


def test_a_device_can_be_modelled_in_virtual_time(rig):
    sent, seen = [], []

    def device(message):
        if message.arbitration_id == 0x100:
            sent.append((message.timestamp, int.from_bytes(message.data[2:4], "little") / 4))
            rig.receive(status((len(sent) - 1) % 16, len(sent)))

    rig.on_send(device)
    rig.on_receive("Status", seen.append)
    rig["Engine.Speed"] = lambda seconds: min(1000 * seconds, 900)
    rig.wait_for("Current", lambda amperes: amperes > 0.25)
    assert (rig.seconds, sent) == (0.04, [(0, 0), (0.02, 20), (0.04, 40)])
    assert seen[-1]["Current"] == pytest.approx(0.3)
    rig.sleep(60)
    rig.assert_healthy()
    rig.fault("Engine", "stop")
    rig.sleep(0.2)
    assert [fault.kind for fault in rig.faults] == ["time-out"]
    with pytest.raises(AssertionError, match="time-out 1"):
        rig.assert_healthy("Status")


def test_a_wait_tells_what_it_saw(rig):
    rig.receive(status(0, 15))
    with pytest.raises(
        AssertionError, match=r"did not become 2 within 0.5 s.*1.5 A; the signal has not arrived, or has"
    ):
        rig.wait_for("Current", 2, timeout=0.5)
    assert rig.seconds == 0.5


def test_only_a_later_message_is_new(rig):
    rig.receive(status(0))
    with pytest.raises(AssertionError, match="no new message"):
        rig.wait_for("Current", 1, timeout=0.01, new=True)
    rig.on_send(lambda message: message.arbitration_id == 0x101 and rig.receive(status(1)))
    rig["Pressed"] = 1
    rig.wait_for("Current", 1, timeout=0.01, new=True)
    with pytest.raises(ValueError, match="says nothing of the device"):
        rig.wait_for("Gear", 0, new=True)


def test_the_answer_to_a_raw_frame_follows_the_next_call(rig):
    request, counts = can.Message(arbitration_id=0x7DF, is_extended_id=False), iter(range(1, 9))
    rig.on_send(lambda message: message.arbitration_id == 0x7DF and rig.receive(status(next(counts), 20)))
    rig.receive(status(0))
    rig.send(request)
    with pytest.raises(AssertionError, match="did not become 1"):
        rig.wait_for("Current", 1, timeout=0.01, new=True)
    rig.send(request)
    rig.wait_for("Current", 2, timeout=0.01, new=True)
    rig.send(request)
    with pytest.raises(AssertionError, match="was heard"):
        rig.assert_silent("Status", 0.01)
    rig.sleep(1)
    rig.send(request)
    assert rig["Current"] == 2
    rig.assert_silent("Status", 0.01)


def test_an_ignition_cycle(rig):
    counts = iter(range(1000))
    rig.on_send(lambda message: message.arbitration_id == 0x100 and rig.receive(status(next(counts) % 16)))
    with pytest.raises(AssertionError, match="pt.Status was heard"):
        rig.assert_silent(seconds=1)
    rig.unwatch()
    rig.stop("Rest")
    rig.assert_silent("Status", 1)
    with pytest.raises(AssertionError, match="no good message lately"):
        rig.assert_healthy()
    rig.start()
    rig.wait_for("Current", 1, new=True)
    rig.watch()
    rig.sleep(1)
    rig.assert_healthy()
    assert rig.faults == []


def test_strays_are_counted(rig):
    stray = can.Message(arbitration_id=0x555, is_extended_id=False)
    rig.receive(stray)
    rig.assert_silent("strays", 0.1)
    rig.on_send(lambda message: rig.receive(stray))
    with pytest.raises(AssertionError, match="the stray 0x555"):
        rig.assert_silent("strays", 0.1)
    assert list(rig.strays) == [0x555] and rig.strays[0x555] > 1
    with pytest.warns(UserWarning, match="holds at once"):
        rig.assert_silent()


def test_the_last_message_meets_the_callbacks():
    def refuse(values):
        raise ValueError("too much current")

    with pytest.raises(ValueError, match="too much"), Restbus.virtual() as rig:
        rig.on_receive("Status", refuse)
        rig.receive(status(0, 1))


def test_a_fault_that_no_message_has_carried_is_a_warning(rig):
    rig.fault("Button", "size", 0)
    rig.send("Button")
    with pytest.warns(UserWarning, match="no message of pt.Button has carried"):
        rig.fault("Button", "none")
