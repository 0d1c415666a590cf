import threading
from collections.abc import Iterator

import can
import pytest

import wiper

pytest_plugins = ["sim.pytest_plugin"]


@pytest.fixture(scope="session")
def can_buses(can_buses: dict[str, can.BusABC]) -> Iterator[dict[str, can.BusABC]]:
    """Without --can, wiper.py is the device, on python-can's virtual bus."""
    if can_buses:
        yield can_buses
        return
    with can.Bus("desk", "virtual") as ours, can.Bus("desk", "virtual") as theirs:
        is_over = threading.Event()
        device = threading.Thread(target=wiper.run, args=[theirs, is_over])
        device.start()
        yield {"body": ours}
        is_over.set()
        device.join()
