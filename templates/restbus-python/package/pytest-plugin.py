"""The fixture `rig`. In conftest.py: `pytest_plugins = ["PACKAGE.pytest_plugin"]`."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import ExitStack

import can
import pytest

from ._adapters import open_buses
from ._rig import Restbus


def pytest_addoption(parser: pytest.Parser) -> None:
    about = "put a bus of the simulation on a python-can interface"
    parser.addoption(
        "--can",
        action="append",
        default=[],
        metavar="BUS=INTERFACE:CHANNEL",
        help=about,
    )


@pytest.fixture(scope="session")
def can_buses(pytestconfig: pytest.Config) -> Iterator[dict[str, can.BusABC]]:
    """Those of --can. Override it to open your own; with none, time is virtual."""
    with ExitStack() as stack:
        specs = pytestconfig.getoption("--can")
        yield open_buses(specs, stack) if specs else {}


@pytest.fixture
def rig(can_buses: dict[str, can.BusABC]) -> Iterator[Restbus]:
    """A running simulation, new for each test."""
    with Restbus(can_buses) if can_buses else Restbus.virtual() as running:
        yield running


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item,
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    for value in getattr(item, "funcargs", {}).values() if report.failed else ():
        if isinstance(value, Restbus):
            report.sections.append(("The last frames", value.report()))
    return report
