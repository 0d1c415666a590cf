"""Between our messages and python-can's."""

from __future__ import annotations

import can

from ._engine import Message


def from_can(bus: str, message: can.Message) -> Message | None:
    """Only SocketCAN tells the kinds of errors apart, so here all count alike."""
    if message.is_error_frame:
        return Message(bus, 0, b"", is_error=True)
    if message.is_remote_frame:
        return None
    kind = message.is_extended_id, message.is_fd, message.bitrate_switch
    return Message(bus, message.arbitration_id, bytes(message.data), *kind)


def to_can(message: Message) -> can.Message:
    return can.Message(
        arbitration_id=message.id,
        data=message.data,
        is_extended_id=message.is_extended,
        is_fd=message.is_fd,
        bitrate_switch=message.switches_bitrate,
    )
