"""Opens python-can interfaces from BUS=INTERFACE:CHANNEL[,KEY=VALUE]."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

import can

from ._clocks import RestbusError
from ._network import BUSES, FRAMES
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


def _settings_of(bus: BusInfo, text: str) -> dict[str, Any]:
    place, *pairs = text.split(",")
    interface, colon, channel = place.partition(":")
    if not colon or not all("=" in pair for pair in pairs):
        raise ValueError(
            f"expected INTERFACE:CHANNEL, such as pcan:PCAN_USBBUS1, not '{text}'"
        )
    settings: dict[str, Any] = {
        "interface": interface,
        "channel": channel,
        "bitrate": bus.bitrate,
    }
    if any(frame.is_fd and frame.bus == bus.name for frame in FRAMES):
        settings |= {"fd": True, "data_bitrate": bus.data_bitrate}
    for key, _, value in (pair.partition("=") for pair in pairs):
        settings[key] = can.util.cast_from_string(value)
    return settings


def open_buses(specs: list[str], stack: ExitStack) -> dict[str, can.BusABC]:
    chosen = [split_bus(spec) for spec in specs]
    if sorted(bus.name for bus, _ in chosen) != sorted(bus.name for bus in BUSES):
        example = " ".join(f"--can {bus.name}=INTERFACE:CHANNEL" for bus in BUSES)
        raise ValueError(f"give each bus once: {example}")
    buses = {}
    for bus, settings in [(bus, _settings_of(bus, text)) for bus, text in chosen]:
        try:
            buses[bus.name] = stack.enter_context(can.Bus(**settings))
        except Exception as error:
            raise RestbusError(
                f"cannot open {settings['interface']}:{settings['channel']}: {error}"
            ) from error
    return buses
