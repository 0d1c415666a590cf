"""A full driver and a stalled bench, by the engine's own clock. For the package `sim` of rules.dbc."""

import pytest
from sim import Restbus
from sim._clocks import VirtualClock
from sim._engine import Engine, Message
from sim._names import Names
from sim._script import Script, Source
from sim._waves import Waves

KEY, REQUEST = 0x10, 0x11


class Driver:
    def __init__(self):
        self.engine = Engine(self.send)
        self.room, self.sent = 1000, []

    def send(self, message):
        if self.room == 0:
            return False
        self.room -= 1
        self.sent.append(message)
        return True

    def set(self, name, bits):
        self.engine.set(Names(self.engine.frames).signals(name)[0], bits)

    def run(self, first_ms, last_ms, room):
        for ms in range(first_ms, last_ms + 1):
            self.room = room
            self.engine.advance(1000 * ms)
            self.engine.tick()

    def payloads(self, can_id):
        return [list(message.data[:2]) for message in self.sent if message.id == can_id]


def test_a_refused_frame_is_packed_anew_and_keeps_its_count_and_page():
    driver = Driver()
    driver.set("Ignition", 1)
    driver.set("Service", 5)
    driver.run(0, 120, room=0)
    driver.set("Ignition", 2)
    driver.run(121, 200, room=9)
    assert driver.payloads(KEY)[:2] == [[2, 0], [2, 1]]
    assert driver.payloads(REQUEST) == [[5]]
    assert [page for page, _ in driver.payloads(0x13)] == [0, 1]


def test_no_frame_starves():
    driver = Driver()
    for ms in range(0, 1000, 10):
        driver.run(ms, ms, room=1)
    assert {message.id for message in driver.sent} == {KEY, 0x12, 0x13, 0x0CF00407}


def verdict_after_a_stall(line, backlog):
    """The bench stalls from 0 to 1 s. `backlog` has the ms between which each message of Cells came."""
    engine, said = Engine(lambda message: True), []
    script = Script(engine, Waves(engine), said.append, said.append)
    engine.receive(Message("pt", 0x21, bytes([0, 5])))
    script.read(Source("test"), line)
    script.run()
    engine.now = 1_000_000
    for earliest, latest in backlog:
        waits = {"least_wait": engine.now - 1000 * latest, "most_wait": engine.now - 1000 * earliest}
        engine.receive(Message("pt", 0x21, bytes([0, 5]), **waits))
    engine.advance(engine.now)
    script.run()
    return script.held, script.failed


def stamped(times):
    return [(ms, ms) for ms in times]


@pytest.mark.parametrize(
    ("line", "backlog", "holds"),
    [
        ("expect First == 5 for 1", [(0, 1000)] * 100, True),
        ("expect First == 5 for 1", [(0, 1000)] * 50, False),
        ("expect First == 5 for 1", stamped([10, *range(500, 1001, 10)]), False),
        ("expect new First == 5 within 0.1", stamped([50]), True),
        ("expect new First == 5 within 0.1", stamped([990]), False),
        ("expect silent Cells for 0.5", stamped([600]), True),
        ("expect silent Cells for 0.5", [(0, 1000)], False),
    ],
)
def test_a_backlog_counts_as_of_its_arrivals(line, backlog, holds):
    assert verdict_after_a_stall(line, backlog) == (holds, not holds)


def stall_with(engine, backlog):
    """Until 1 s. `backlog` has the ms between which each message came, and its value of Answer."""
    engine.now = 1_000_000
    for earliest, latest, value in backlog:
        waits = {"least_wait": engine.now - 1000 * latest, "most_wait": engine.now - 1000 * earliest}
        engine.receive(Message("pt", 0x22, bytes([value, 0, 0, 0]), **waits))
    engine.advance(engine.now)


ESTIMATE, BENCH = "test:1: note: this held only by an estimate", "the bench stalled for all of its time"


@pytest.mark.parametrize(
    ("lines", "backlog", "holds", "text"),
    [
        ("expect new Answer == 2 within 0.1", [(0, 1000, 2)], True, ESTIMATE),
        ("expect new Answer == 2 within 0.1", [(50, 50, 2)], True, None),
        ("expect silent pt.strays within 0.1 for 0.2", [(0, 1000, 2)], True, ESTIMATE),
        ("0.4 expect Answer == 1 for 0.3", [], True, None),
        ("0.4 expect Answer == 1 for 0.3", [(0, 1000, 1)] * 3, True, None),
        ("0.4 expect Answer == 1 for 0.3", [(0, 1000, 2), (0, 1000, 1)], False, BENCH),
        ("0.4 expect Answer == 1 for 0.3", [(100, 100, 2), (200, 200, 1), (800, 800, 2)], True, None),
        ("0.4 expect Answer == 1 for 0.3", [(500, 500, 2), (600, 600, 1)], False, BENCH),
        ("0.4 expect Answer == 2 for 0.3", [(0, 1000, 1)], False, "Answer = 1"),
        ("0.4 expect Answer == 1 for 0.7", [(0, 1000, 1)], True, ESTIMATE),
        ("0.4 expect silent pt.strays for 0.3", [], True, None),
        ("0.4 expect silent pt.strays for 0.3", [(0, 1000, 1)], False, BENCH),
        ("0.4 expect silent pt.strays for 0.3", [(300, 300, 1), (800, 800, 1)], True, None),
        ("0.4 expect silent strays for 0.3", [(0, 1000, 1)], True, None),
        ("0.4 expect silent pt.strays for 0.3;0.3 set Service 1", [], True, ESTIMATE),
        ("0.4 expect healthy pt.strays for 0.3", [(0, 1000, 2)], True, None),
    ],
)
def test_a_stall_passes_nothing_unremarked(lines, backlog, holds, text):
    engine, said, source = Engine(lambda message: True), [], Source("test")
    script = Script(engine, Waves(engine), said.append, said.append)
    engine.receive(Message("pt", 0x22, bytes([1, 0, 0, 0])))
    for line in lines.split(";"):
        script.read(source, line)
    script.run()
    stall_with(engine, backlog)
    script.run()
    engine.advance(2_000_000)
    script.run()
    assert (script.held, script.failed) == (holds, not holds)
    assert [text in line for line in said] == [True] if text else said == []


def rig_that_stalls(backlog):
    class StallingClock(VirtualClock):
        def wait(self, is_done, seconds):
            stall_with(self.engine, backlog)
            return is_done()

    return Restbus._on(StallingClock())


@pytest.mark.filterwarnings("error")
def test_a_wait_judges_by_arrival():
    rig_that_stalls([(150, 150, 5)]).wait_for("Answer", 5, timeout=0.15, new=True)
    with pytest.raises(AssertionError, match="Answer = 5, but too late"):
        rig_that_stalls([(400, 400, 5)]).wait_for("Answer", 5, timeout=0.15, new=True)
    with pytest.warns(UserWarning, match="only by an estimate"):
        rig_that_stalls([(0, 1000, 5)]).wait_for("Answer", 5, timeout=0.15, new=True)


def test_the_end_of_a_test_sends_no_request():
    driver = Driver()
    driver.set("Service", 4)
    driver.run(0, 10, room=9)
    driver.set("Service", 5)
    driver.engine.restore_senders()
    driver.run(11, 100, room=9)
    assert driver.payloads(REQUEST) == [[4]]
