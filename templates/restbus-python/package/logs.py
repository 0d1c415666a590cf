"""Lines of text in any usual encoding, and logs of frames."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator
from pathlib import Path

import can

from ._engine import Message
from ._messages import from_can
from ._network import BUSES
from ._tables import US_PER_S

ERROR_FLAG = 0x20000000
FRAME = re.compile(
    r"([\dA-F]{3}|[0-3][\dA-F]{7})#(?:#([\dA-F]))?(?:(R\d?)|((?:[\dA-F]{2}\.?)*)(?:_[\dA-F])?)",
    re.IGNORECASE,
)
LINE = re.compile(r"\((\d+\.?\d*)\)\s+(\S+)\s+(\S+)(?:\s+[RT])?")
REMARK = re.compile(r"#|DROPCOUNT:|Enabling |Disabled |read:|\S+ interface down")
ASC_HEADING = re.compile(r"(date|base|internal|no|Begin)\s|//", re.IGNORECASE)
# A log that begins later than this has the time of day, and is moved to 0.
LATEST_START_US = 1_000_000 * US_PER_S
# Where the C host's logs of virtual time begin.
VIRTUAL_EPOCH = 1_000_000_000 * US_PER_S
# Frames of several interfaces may be recorded a little out of order.
LARGEST_STEP_BACK_US = 100_000


def lines_of(data: bytes, source: str) -> list[str]:
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")
    if "\0" in text:
        raise ValueError(f"{source} is not text; save it as UTF-8")
    return text.splitlines()


def log_line(time: int, message: Message) -> str:
    can_id = message.id | (ERROR_FLAG if message.is_error else 0)
    digits = 8 if message.is_extended or message.is_error else 3
    flags = f"#{message.switches_bitrate:d}" if message.is_fd else ""
    seconds, rest = divmod(time, US_PER_S)
    return f"({seconds:010}.{rest:06}) {message.bus} {can_id:0{digits}X}#{flags}{message.data.hex().upper()}"


def parse_frame(bus: str, text: str) -> Message | None:
    """Return None for a remote frame."""
    match = FRAME.fullmatch(text)
    if match:
        digits, flags, remote, payload = match.groups()
        can_id, data = int(digits, 16), bytes.fromhex((payload or "").replace(".", ""))
    if (
        not match
        or len(data) > (64 if flags else 8)
        or (len(digits) == 3 and can_id > 0x7FF)
    ):
        raise ValueError("expected a frame such as 123#1122")
    kind = len(digits) == 8, flags is not None, bool(int(flags or "0", 16) & 1)
    return (
        None
        if remote
        else Message(bus, can_id & ~ERROR_FLAG, data, *kind, can_id >= ERROR_FLAG)
    )


def _entries(path: str) -> Iterator[tuple[float, Message | None]]:
    lines = [line.strip() for line in lines_of(Path(path).read_bytes(), path)]
    if ASC_HEADING.match(next(filter(None, lines), "")):
        for entry in can.ASCReader(io.StringIO("\n".join(lines))):
            # python-can counts channels from 0, and the file from 1.
            channel = (
                entry.channel + 1 if isinstance(entry.channel, int) else entry.channel
            )
            yield entry.timestamp, from_can(str(channel), entry)
        return
    for number, line in enumerate(lines, 1):
        if not line or REMARK.match(line):
            continue
        try:
            if not (match := LINE.fullmatch(line)):
                raise ValueError(
                    "expected a line such as (0.010000) can0 123#1122, or an ASC file"
                )
            yield float(match[1]), parse_frame(match[2], match[3])
        except ValueError as error:
            raise ValueError(f"{path}:{number}:1: error: {error}") from None


def read_replay(path: str, channels: dict[str, str]) -> list[tuple[int, Message]]:
    """`channels` has the bus of each interface that was chosen."""
    entries = [
        (int(seconds * US_PER_S + 0.5), one) for seconds, one in _entries(path) if one
    ]
    names = list(dict.fromkeys(message.bus for _, message in entries))
    buses = {
        bus.name: bus.name for bus in BUSES if bus.name not in channels.values()
    } | channels
    if len(BUSES) == 1 and len(names) == 1 and not channels:
        buses = {names[0]: BUSES[0].name}
    if not channels and (strange := [name for name in names if name not in buses]):
        raise ValueError(
            f"{path} has frames of {' and '.join(names)}; say which is which bus, as in --channel {BUSES[0].name}={strange[0]}"
        )
    first = latest = entries[0][0] if entries else 0
    is_ours = 0 <= first - VIRTUAL_EPOCH <= LATEST_START_US
    origin = VIRTUAL_EPOCH if is_ours else first if first > LATEST_START_US else 0
    placed = []
    for time, message in entries:
        if time + LARGEST_STEP_BACK_US < latest:
            raise ValueError(
                f"{path}: the time goes back at {time / US_PER_S} s; sort the log by time"
            )
        latest = max(latest, time)
        if message.bus in buses:
            placed.append((latest - origin, message._replace(bus=buses[message.bus])))
    return placed
