"""Between our messages and python-can's."""

from __future__ import annotations

import can

from ._engine import Message


def from_can(bus: str, message: can.Message) -> Message:
    """What an error frame's id means depends on the driver, so here all count alike."""
    if message.is_error_frame:
        return Message(bus, 0, b"", is_error=True)
    return Message(
        bus,
        message.arbitration_id,
        bytes(message.data),
        is_extended=message.is_extended_id,
        is_fd=message.is_fd,
        switches_bitrate=message.bitrate_switch,
        is_remote=message.is_remote_frame,
    )


def to_can(message: Message) -> can.Message:
    return can.Message(
        arbitration_id=message.id,
        data=message.data,
        is_extended_id=message.is_extended,
        is_remote_frame=message.is_remote,
        is_fd=message.is_fd,
        bitrate_switch=message.switches_bitrate,
    )
