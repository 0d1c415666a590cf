"""Runs under pytest beside the package `sim` of adapters.test.js. Stand-ins replace the vendors' libraries."""

import errno
import math
import os
import pty
import queue
import re
import struct
import termios
import threading
import time
from contextlib import ExitStack
from unittest.mock import MagicMock

import can
import pytest
import serial
from can.interfaces.kvaser import canlib
from can.interfaces.pcan import basic, pcan
from can.interfaces.socketcan import SocketcanBus
from can.interfaces.virtual import VirtualBus
from sim import Restbus, RestbusError, _driver
from sim._adapters import open_buses
from sim._wall_clock import WallClock

PATIENCE = 30


def reply(state=1, **more):
    return can.Message(arbitration_id=0x300, is_extended_id=False, data=[state], **more)


def wait_until(rig, holds):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        rig.sleep(0.005)


def open_and_close(text):
    with ExitStack() as stack:
        open_buses([text], stack)


def stand_in(kind):
    """A bus of that back end, which receives what is put into its inbox."""

    class Bus(kind):
        def __init__(self):
            self._is_shutdown, self._write_handle = True, None
            self.inbox, self.sent = queue.SimpleQueue(), []

        def recv(self, timeout=None):
            item = None if self.inbox.empty() else self.inbox.get()
            if isinstance(item, Exception):
                raise item
            return item

        def send(self, message, timeout=None):
            self.sent.append(message)

    return Bus()


@pytest.fixture
def peak(monkeypatch):
    library = MagicMock()
    library.GetValue.return_value = (0, b"4.9.0")
    library.SetValue.return_value = library.Initialize.return_value = library.InitializeFD.return_value = 0
    monkeypatch.setattr(pcan, "PCANBasic", lambda: library)
    return library


@pytest.fixture
def settings(monkeypatch):
    given = {}
    monkeypatch.setattr(can, "Bus", lambda **keys: given.update(keys) or MagicMock())
    return given


OWN_TIMING = "nom_brp=4,nom_tseg1=29,nom_tseg2=10,nom_sjw=1,data_brp=4,data_tseg1=6,data_tseg2=3,data_sjw=1"


@pytest.mark.parametrize(
    ("keys", "clock", "rates"),
    [
        ("", 80, [500_000, 5_000_000]),
        (",bitrate=250000,data_bitrate=1000000", 80, [250_000, 1_000_000]),
        (",f_clock=40000000", 40, [500_000, 5_000_000]),
        (",f_clock_mhz=60", 60, [500_000, 5_000_000]),
        (",data_bitrate=6000000", 60, [500_000, 6_000_000]),
        (f",f_clock=80000000,{OWN_TIMING}", 80, [500_000, 2_000_000]),
        (f",f_clock_mhz=40,{OWN_TIMING}", 40, [250_000, 1_000_000]),
    ],
)
def test_pcan_gets_a_timing_for_fd(peak, keys, clock, rates):
    open_and_close(f"pcan:PCAN_USBBUS1{keys}")
    got = {key: int(value) for key, value in re.findall(r"(\w+)=(\d+)", peak.InitializeFD.call_args[0][1].decode())}
    assert (got.get("f_clock") or got["f_clock_mhz"] * 10**6) == clock * 10**6
    bits = [got[f"{part}_brp"] * (1 + got[f"{part}_tseg1"] + got[f"{part}_tseg2"]) for part in ("nom", "data")]
    assert [clock * 10**6 / bit for bit in bits] == rates


@pytest.mark.parametrize("rate", [33_333, 47_619, 62_500, 83_333, 95_238, 200_000, 500_000])
def test_pcan_runs_at_a_classic_rate(peak, rate):
    open_and_close(f"pcan:PCAN_USBBUS1,fd=false,bitrate={rate}")
    registers = peak.Initialize.call_args[0][1].value
    quanta = 3 + (registers & 0xF) + (registers >> 4 & 7)
    assert 8e6 / (1 + (registers >> 8 & 0x3F)) / quanta == pytest.approx(rate, rel=0.001)


def test_pcan_takes_python_cans_name_for_a_rate(peak):
    open_and_close("pcan:PCAN_USBBUS1,fd=false,bitrate=83000")
    assert peak.Initialize.call_args[0][1] is basic.PCAN_BAUD_83K


@pytest.mark.parametrize(
    ("text", "way_out"),
    [
        ("pcan:PCAN_USBBUS1,fd=false,bitrate=777777", "cannot make 777777 bit/s; give another"),
        ("pcan:PCAN_USBBUS1,data_bitrate=7000000", ",nom_brp="),
        ("pcan:PCAN_USBBUS1,bitrate=500k", "such as ,bitrate=500000"),
        ("kvaser:0,fd=false,bitrate=0", "cannot make 0 bit/s"),
        ("slcan:port,bitrate=800000", "750000 sends S7.*1430000 on a CANable 2.*sXXYY, which a CANable 2 ignores"),
        ("slcan:port,data_bitrate=4000000", "2000000 and 5000000, not 4000000"),
    ],
)
def test_a_rate_that_cannot_be_had_is_refused(settings, text, way_out):
    with pytest.raises(RestbusError, match=way_out):
        open_and_close(text)
    assert not settings


@pytest.mark.parametrize(
    ("text", "rates"),
    [
        ("kvaser:0", (500_000, 5_000_000)),
        ("kvaser:0,bitrate=250000,data_bitrate=2000000", (250_000, 2_000_000)),
        ("kvaser:0,data_bitrate=2000000", None),
        ("kvaser:0,tseg1=5,tseg2=2", None),
        ("vector:0", (500_000, 5_000_000)),
        ("vector:0,data_bitrate=2000000", None),
        ("vector:0,tseg1_dbr=11,tseg2_dbr=4", None),
        ("slcan:port", (500_000, 5_000_000)),
        ("slcan:port,bitrate=83333,data_bitrate=2000000", (83_300, 2_000_000)),
        ("slcan:port,fd=false", None),
    ],
)
def test_a_timing_is_given_only_where_the_rates_would_not_do(settings, text, rates):
    open_and_close(text)
    timing = settings.get("timing")
    assert (timing and (timing.nom_bitrate, timing.data_bitrate)) == rates


@pytest.mark.parametrize(
    ("place", "rate", "data_rate", "sample_point"),
    [
        ("pcan:PCAN_USBBUS1", 125_000, 2_000_000, 80),
        ("pcan:PCAN_USBBUS1", 250_000, 4_000_000, 80),
        ("pcan:PCAN_USBBUS1", 500_000, 8_000_000, 80),
        ("pcan:PCAN_USBBUS1", 1_000_000, 12_000_000, 80),
        ("kvaser:0", 125_000, 2_000_000, 80),
        ("kvaser:0", 250_000, 1_000_000, 80),
        ("vector:0", 500_000, 5_000_000, 81.25),
    ],
)
def test_both_phases_sample_near_80_percent(settings, place, rate, data_rate, sample_point):
    open_and_close(f"{place},bitrate={rate},data_bitrate={data_rate}")
    timing = settings["timing"]
    assert (timing.nom_bitrate, timing.data_bitrate) == (rate, data_rate)
    assert (timing.nom_sample_point, timing.data_sample_point) == (80, sample_point)
    assert timing.nom_tseg1 <= 255 and timing.nom_tseg2 <= 32 and timing.nom_sjw <= 16
    assert timing.data_tseg1 <= 32 and timing.data_tseg2 <= 16


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        ("bitrate=750000", "1430000 on a CANable 2"),
        (f"f_clock=120000000,{OWN_TIMING}", "1430000 on a CANable 2"),
        ("f_clock=8000000,brp=1,tseg1=7,tseg2=2,sjw=1,nof_samples=1", "a CANable 2 ignores"),
    ],
)
def test_an_slcan_command_that_adapters_differ_on_draws_a_warning(settings, caplog, keys, warning):
    open_and_close(f"slcan:port,{keys}")
    assert warning in caplog.text


def test_kvaser_gets_a_classic_rate_by_name_or_with_segments(settings):
    open_and_close("kvaser:0,fd=false,bitrate=62500")
    assert settings["bitrate"] == 62_000
    open_and_close("kvaser:0,fd=false,bitrate=33333")
    assert settings["bitrate"] == 33_333 and settings["tseg1"] > settings["tseg2"] > 0


def test_a_timing_in_python_cans_configuration_wins(settings, monkeypatch):
    monkeypatch.setattr(can, "rc", {"nom_brp": 5})
    open_and_close("pcan:PCAN_USBBUS1")
    assert "timing" not in settings


def test_a_loss_at_shutdown_is_a_restbus_error(monkeypatch):
    monkeypatch.setattr(can, "Bus", lambda **_: MagicMock(shutdown=MagicMock(side_effect=OSError("gone"))))
    with pytest.raises(RestbusError, match="lost the adapter at virtual:a: gone"):
        open_and_close("virtual:a")


def kvaser(monkeypatch, failing_waits):
    """Gives a wrapped bus, and the counts in its queue."""
    bus, counts, waits = stand_in(canlib.KvaserBus), [], []
    bus.send = lambda msg, timeout=None: canlib.KvaserBus.send(bus, msg, timeout)

    def write(handle, can_id, data, size, flags):
        if can_id == 1:
            counts.append(data._obj[0])

    def wait(handle, milliseconds):
        waits.append(milliseconds)
        if len(waits) <= failing_waits:
            raise can.CanOperationError("Function canWriteSync failed - Timeout occurred", -7)

    monkeypatch.setattr(canlib, "canWrite", write, raising=False)
    monkeypatch.setattr(canlib, "canWriteSync", wait, raising=False)
    monkeypatch.setattr(can.thread_safe_bus, "Bus", lambda **_: bus)
    return can.ThreadSafeBus(), counts


def test_what_kvaser_has_queued_is_not_sent_again(monkeypatch):
    bus, counts = kvaser(monkeypatch, 2)
    with Restbus(pt=bus) as rig:
        wait_until(rig, lambda: len(counts) >= 30)
    assert counts[:30] == list(range(30))


def test_a_kvaser_that_sends_nothing_stops_the_run(monkeypatch):
    monkeypatch.setattr(_driver, "UNSENT_US", 150_000)
    with pytest.raises(RestbusError, match="has sent no frame since"), Restbus(pt=kvaser(monkeypatch, math.inf)[0]) as rig:
        rig.sleep(PATIENCE)


def test_a_short_run_fails_if_kvaser_never_sent(monkeypatch):
    with pytest.raises(RestbusError, match="Timeout"), Restbus(pt=kvaser(monkeypatch, math.inf)[0]) as rig:
        rig.sleep(0.3)


def test_a_line_that_pyserial_has_written_is_not_sent_again():
    ours, theirs = pty.openpty()
    with open(ours), open(theirs), can.ThreadSafeBus(os.ttyname(theirs), "slcan", sleep_after_open=0) as bus:
        lines = []

        def write(line):
            lines.append(line)
            if len(lines) == 1:
                raise serial.SerialTimeoutException("Write timeout")

        bus.serialPortOrig.write = write
        with Restbus(pt=bus) as rig:
            wait_until(rig, lambda: len(lines) > 5)
    assert [line for line in lines if line.startswith(b"t001")][:2] == [b"t001100\r", b"t001101\r"]


def test_slcan_never_waits_for_the_port_to_drain(monkeypatch):
    ours, theirs = pty.openpty()
    with open(ours), open(theirs), ExitStack() as stack:
        bus = open_buses([f"slcan:{os.ttyname(theirs)},sleep_after_open=0"], stack)["pt"]
        lines, drain = [], MagicMock(side_effect=termios.error(errno.EINTR, "Interrupted system call"))
        monkeypatch.setattr(termios, "tcdrain", drain)
        bus.serialPortOrig.write = lines.append
        with Restbus(pt=bus) as rig:
            wait_until(rig, lambda: len(lines) > 5)
    assert [line for line in lines if line.startswith(b"t001")][:2] == [b"t001100\r", b"t001101\r"]
    assert lines[-1] == b"C\r" and not drain.called


@pytest.mark.parametrize(
    ("number", "text"),
    [(errno.EINVAL, "refuses CAN FD.*fd on"), (errno.ENETDOWN, "lost the adapter")],
)
def test_what_socketcan_will_never_send_stops_the_run(number, text):
    def send(message, timeout=None):
        if message.is_fd:
            raise can.CanOperationError("Failed to transmit", number)

    bus = stand_in(SocketcanBus)
    bus.send, bus._can_protocol = send, can.CanProtocol.CAN_FD
    with pytest.raises(RestbusError, match=text), Restbus(pt=bus) as rig:
        rig.sleep(PATIENCE)


def test_a_short_run_fails_if_no_frame_was_taken():
    bus = stand_in(VirtualBus)
    bus.send = MagicMock(side_effect=can.CanOperationError("full"))
    with pytest.raises(RestbusError, match="has sent no frame"), Restbus(pt=bus) as rig:
        wait_until(rig, lambda: bus.send.called)


class Recorder:
    """A clock, with the messages that it gives its engine."""

    def __init__(self, bus):
        self.clock, self.messages = WallClock({"pt": bus}), []
        self.clock.engine.receive = self.messages.append

    def __enter__(self):
        self.clock.start()
        # Some steps, so that the first is over.
        self.clock.wait(lambda: self.clock.engine.now > 0, PATIENCE)
        return self

    def __exit__(self, *_):
        self.clock.stop()
        self.clock.check()

    def look(self):
        with self.clock.access():
            return self.messages


def test_own_frames_are_left_out_but_not_those_of_other_programs():
    with can.Bus("echo", "virtual", receive_own_messages=True) as bus, Recorder(bus) as recorder:
        bus.send(reply())
        bus.send(can.Message(arbitration_id=0x300, is_extended_id=False, is_remote_frame=True))
        assert [(one.id, one.is_remote) for one in recorder.look()] == [(0x300, False), (0x300, True)]


def test_socketcan_tells_its_errors_apart_and_counts_dropped_frames():
    bus, dropped = stand_in(SocketcanBus), 0
    bus.socket = MagicMock(getsockopt=lambda *option: struct.pack("32xI", dropped) if len(option) > 2 else 0)
    with Recorder(bus) as recorder:
        # A second simulation on this computer.
        bus.inbox.put(can.Message(arbitration_id=1, is_extended_id=False, data=[0], is_rx=False))
        for classes, is_off in [(0x88, False), (0x40, True), (0x04, True), (0x100, False)]:
            bus.inbox.put(can.Message(arbitration_id=classes, is_error_frame=True))
            assert (recorder.look()[-1].id, recorder.clock.is_bus_off()) == (classes, is_off)
        dropped = 7
    assert len(recorder.messages) == 5
    assert "the kernel dropped 7 frames" in " ".join(recorder.clock.engine.notes.values())


@pytest.fixture(params=[{"fd": False}, {"fd": True}, {"can_filters": [{"can_id": 4, "can_mask": 0x7FF}]}])
def peak_bus(peak, request):
    """Gives a bus, and a function that queues what its library reads."""
    answers = queue.SimpleQueue()
    is_fd = request.param.get("fd")

    def put(result=0, kind=basic.PCAN_MESSAGE_STATUS.value, can_id=1, status=0):
        message = basic.TPCANMsgFD(DLC=4) if is_fd else basic.TPCANMsg(LEN=4)
        message.ID, message.MSGTYPE, message.DATA[:4] = can_id, kind, status.to_bytes(4, "big")
        answers.put((result, message, basic.TPCANTimestampFD() if is_fd else basic.TPCANTimestamp()))

    peak.Read = peak.ReadFD = lambda _: (basic.PCAN_ERROR_QRCVEMPTY, None, None) if answers.empty() else answers.get()
    bus = can.ThreadSafeBus("PCAN_USBBUS1", "pcan", **request.param)
    with bus:
        bus.__wrapped__.send = MagicMock()
        yield bus, put


def test_pcans_status_is_a_state_and_never_a_frame(peak_bus):
    bus, put = peak_bus
    error, off, restart = (True, 0), (True, 0x40), (True, 0x100)
    with Recorder(bus) as recorder:
        for answer, expected, is_off in [
            ({"can_id": 1}, [], False),
            ({"can_id": 2, "status": basic.PCAN_ERROR_BUSLIGHT}, [error], False),
            ({"status": basic.PCAN_ERROR_BUSPASSIVE}, [error], False),
            ({"can_id": 4, "status": basic.PCAN_ERROR_BUSOFF}, [off], True),
            ({"can_id": 6, "status": basic.PCAN_ERROR_OVERRUN}, [], True),
            ({"can_id": 7}, [], True),
            ({"can_id": 1}, [restart], False),
            ({"result": basic.PCAN_ERROR_BUSOFF | basic.PCAN_ERROR_BUSHEAVY}, [off], True),
            ({"result": basic.PCAN_ERROR_BUSOFF}, [], True),
            ({"result": basic.PCAN_ERROR_QOVERRUN}, [], True),
            ({"kind": 0, "can_id": 4}, [(False, 4)], False),
        ]:
            recorder.messages.clear()
            put(**answer)
            assert [(one.is_error, one.id) for one in recorder.look()] == expected
            assert recorder.clock.is_bus_off() == is_off
    assert "dropped frames" in " ".join(recorder.clock.engine.notes.values())


def test_a_pcan_that_went_off_before_the_run_is_still_off(peak_bus):
    bus, put = peak_bus
    put(can_id=4, status=basic.PCAN_ERROR_BUSOFF)
    with Recorder(bus) as recorder:
        assert [one.id for one in recorder.look()] == [0x40]
    assert recorder.clock.is_bus_off()


@pytest.mark.parametrize(("kind", "is_stamped"), [(VirtualBus, True), (SocketcanBus, True), (can.BusABC, False)])
def test_a_message_tells_how_long_it_has_waited(kind, is_stamped):
    bus = stand_in(kind)
    with Recorder(bus) as recorder:
        with recorder.clock.access():
            bus.inbox.put(reply(timestamp=time.time()))
            bus.inbox.put(reply(timestamp=time.time() + 3600))
            time.sleep(0.15)
        stamped, absurd = recorder.look()
    assert min(stamped.most_wait, absurd.most_wait) >= 140_000
    assert (stamped.least_wait == stamped.most_wait) == is_stamped
    assert absurd.least_wait < absurd.most_wait - 100_000
    assert "stalled" in " ".join(recorder.clock.engine.notes.values())


def test_an_adapters_own_clock_is_learned(monkeypatch):
    bus = stand_in(pcan.PcanBus)
    with Recorder(bus) as recorder:
        monkeypatch.setattr(_driver, "PROMPT_US", math.inf)
        with recorder.clock.access():
            time.sleep(0.01)
            bus.inbox.put(reply(timestamp=time.time() - 5000))
        recorder.look()
        monkeypatch.setattr(_driver, "PROMPT_US", 0)
        with recorder.clock.access():
            time.sleep(0.1)
            bus.inbox.put(reply(timestamp=time.time() - 5000))
            time.sleep(0.5)
        late = recorder.look()[-1]
    assert late.least_wait == late.most_wait > 0


def test_a_backlog_is_read_past_what_filters_hold_back():
    filters = [{"can_id": 0x300, "can_mask": 0x7FF}]
    with can.Bus("f", "virtual", can_filters=filters) as bus, can.Bus("f", "virtual") as device, Recorder(bus) as recorder:
        with recorder.clock.access():
            for _ in range(200):
                device.send(can.Message(arbitration_id=0x7FF, is_extended_id=False))
            device.send(reply())
            time.sleep(0.05)
        assert len(recorder.look()) == 1


def test_a_driver_that_holds_a_message_blames_no_device():
    class Slow(VirtualBus):
        def recv(self, timeout=None):
            message = super().recv(timeout)
            if message and message.data[0] == 2:
                time.sleep(1.3)
            return message

    with Slow("slow") as bus, can.Bus("slow", "virtual") as device, Restbus(pt=bus) as rig:
        device.send_periodic(reply(), 0.1)
        rig.wait_for("State", 1, PATIENCE)
        device.send(reply(2))
        assert rig["State"] == 1
        rig.assert_healthy()


def test_a_stall_across_the_end_leaves_out_what_came_later_but_not_what_was_due():
    bus, steps = stand_in(VirtualBus), []
    recorder = Recorder(bus)
    clock = recorder.clock
    clock.step = lambda: steps.append(clock.engine.now) or clock.engine.now + 1000
    with recorder:
        with clock.access():
            bus.inbox.put(reply(1))
            clock.end = clock.engine.now + 200_000
            time.sleep(0.3)
            bus.inbox.put(reply(2, timestamp=time.time()))
        assert [message.data[0] for message in recorder.look()] == [1]
    assert clock.end - 1 in steps and clock.engine.now == clock.end


def test_a_flood_stops_neither_the_sending_nor_the_test():
    bus = stand_in(can.BusABC)
    with Restbus(pt=bus) as rig:
        bus.recv = lambda timeout=None: reply()
        count = len(bus.sent)
        wait_until(rig, lambda: len(bus.sent) > count + 30)
        assert rig["State"] == 1


def test_a_callback_that_raises_stops_the_run_whichever_thread_reads():
    bus = stand_in(can.BusABC)
    with pytest.raises(RestbusError, match="ZeroDivisionError"), Restbus(pt=bus) as rig:
        rig.on_receive("Reply", lambda values: rig["Alive"] / 0)
        bus.inbox.put(reply())
        rig.sleep(PATIENCE)


def test_no_cycle_hangs_on_a_wait_that_windows_would_round(monkeypatch):
    """Here the tick is a whole minute, so that the speed of the machine does not matter."""
    plain_wait, test_thread = threading.Condition.wait, threading.current_thread()

    def rounded_wait(self, timeout=None):
        return plain_wait(self, timeout and 60 if threading.current_thread() is not test_thread else timeout)

    monkeypatch.setattr(threading.Condition, "wait", rounded_wait)
    with can.Bus("tick", "virtual") as bus, can.Bus("tick", "virtual") as device, Restbus(pt=bus):
        assert all(device.recv(PATIENCE) for _ in range(30))
