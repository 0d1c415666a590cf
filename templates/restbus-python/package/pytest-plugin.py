"""The fixture `rig`. In conftest.py: `pytest_plugins = ["PACKAGE.pytest_plugin"]`."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import ExitStack
from typing import Any

import can
import pytest

from ._adapters import open_buses
from ._bench import Bench
from ._rig import Restbus

BENCH = pytest.StashKey[Bench]()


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
def rig(
    can_buses: dict[str, can.BusABC], pytestconfig: pytest.Config
) -> Iterator[Restbus]:
    """A running simulation, as new for each test. On real buses it plays on in between."""
    with (
        _bench_of(pytestconfig).lend(can_buses) if can_buses else Restbus.virtual()
    ) as running:
        yield running


def _bench_of(config: pytest.Config) -> Bench:
    return config.stash.setdefault(BENCH, Bench())


@pytest.hookimpl(wrapper=True)
def pytest_fixture_setup(
    fixturedef: pytest.FixtureDef[Any], request: pytest.FixtureRequest
) -> Generator[None, Any, Any]:
    """The simulation must end before its buses do, whatever their scope."""
    value = yield
    if fixturedef.argname == "can_buses" and value:
        request.addfinalizer(_bench_of(request.config).keep(value))
    return value


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item: pytest.Item) -> None:
    """A test that takes the buses but no `rig` has them to itself."""
    names = getattr(item, "fixturenames", ())
    if "can_buses" in names and "rig" not in names:
        _bench_of(item.config).pause()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item,
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    for value in getattr(item, "funcargs", {}).values() if report.failed else ():
        if isinstance(value, Restbus):
            report.sections.append(("The last frames", value.report()))
    return report
