import pytest

from sim import Restbus


def test_wipes_faster_with_speed(rig: Restbus) -> None:
    rig["Position"] = "Fast"
    rig["Speed"] = lambda seconds: min(100, 200 * seconds)
    rig.wait_for("Rate", lambda rate: rate >= 80, timeout=3)
    assert rig.label("Mode") == "Wiping"
    rig.assert_healthy()


@pytest.mark.parametrize("fault", ["stop", "checksum"])
def test_is_safe_without_the_lever(rig: Restbus, fault: str) -> None:
    rig["Position"] = "Slow"
    rig.wait_for("Mode", "Wiping", timeout=3)
    rig.fault("Lever", fault)
    rig.wait_for("Mode", "Failsafe", timeout=3)
    rig.fault("Lever", "none")
    rig.wait_for("Mode", "Wiping", timeout=3)


@pytest.mark.xfail(
    reason="the wiper takes a repeated count for a fresh frame",
    raises=AssertionError,
    strict=True,
)
def test_distrusts_a_stuck_lever(rig: Restbus) -> None:
    rig["Position"] = "Slow"
    rig.wait_for("Mode", "Wiping", timeout=3)
    rig.fault("Lever", "counter")
    rig.wait_for("Mode", "Failsafe", timeout=1)
