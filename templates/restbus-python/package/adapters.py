"""Opens python-can interfaces from BUS=INTERFACE:CHANNEL[,KEY=VALUE]."""

from __future__ import annotations

from contextlib import ExitStack
from functools import partial

import can

from ._bit_rates import Settings, complete
from ._clocks import RestbusError
from ._drivers import check_opened
from ._network import BUSES, FRAMES
from ._slcan import without_flush
from ._tables import BusInfo


def split_bus(text: str) -> tuple[BusInfo, str]:
    """BUS= may be left out if there is one bus."""
    for bus in BUSES:
        if text.startswith(f"{bus.name}="):
            return bus, text[len(bus.name) + 1 :]
    if len(BUSES) == 1 and "=" not in text.split(",")[0]:
        return BUSES[0], text
    raise ValueError(
        f"'{text}' does not begin with a bus: {', '.join(f'{bus.name}=' for bus in BUSES)}"
    )


def _settings_of(bus: BusInfo, text: str) -> Settings:
    place, *pairs = text.split(",")
    interface, colon, channel = place.partition(":")
    if not colon or not all("=" in pair for pair in pairs):
        raise ValueError(
            f"expected INTERFACE:CHANNEL, such as pcan:PCAN_USBBUS1, not '{text}'"
        )
    settings: Settings = {
        "interface": interface,
        "channel": channel,
        "bitrate": bus.bitrate,
    }
    if any(frame.is_fd and frame.bus == bus.name for frame in FRAMES):
        settings |= {"fd": True, "data_bitrate": bus.data_bitrate}
    for key, _, value in (pair.partition("=") for pair in pairs):
        settings[key] = can.util.cast_from_string(value)
    return settings


def _with_configuration(settings: Settings) -> Settings:
    """A timing in python-can's own files is the user's too."""
    if settings.get("ignore_config"):
        return settings
    context = settings.get("config_context")
    return dict(can.util.load_config(config=settings, context=context))


def open_buses(specs: list[str], stack: ExitStack) -> dict[str, can.BusABC]:
    chosen = [split_bus(spec) for spec in specs]
    if sorted(bus.name for bus, _ in chosen) != sorted(bus.name for bus in BUSES):
        example = " ".join(f"--can {bus.name}=INTERFACE:CHANNEL" for bus in BUSES)
        raise ValueError(f"give each bus once: {example}")
    buses = {}
    for bus, given in [(bus, _settings_of(bus, text)) for bus, text in chosen]:
        place = f"{given['interface']}:{given['channel']}"
        try:
            settings = complete(bus, _with_configuration(given))
            buses[bus.name] = opened = can.Bus(**settings)
            stack.push(partial(_shut_down, opened, place))
            check_opened(opened, bus, settings)
        except Exception as error:
            raise RestbusError(f"cannot open {place}: {error}") from error
    return buses


def _shut_down(bus: can.BusABC, place: str, earlier_error: object, *_: object) -> None:
    try:
        with without_flush(bus):
            bus.shutdown()
    except Exception as error:
        if earlier_error is None:
            raise RestbusError(f"lost the adapter at {place}: {error}") from error
