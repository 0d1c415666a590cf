class FrameGuard:
    """Stamps or checks one frame's counters and checksums. Use one for each direction."""

    def __init__(self, frame: type[Frame]) -> None:
        self._frame = frame
        self._protection = _PROTECTIONS.get(frame, _Protection())
        self._state: dict[int, int] = {}

    def stamp(self, data: Payload) -> bytes:
        """Return the payload with the next count and its checksum."""
        stamped = bytearray(self._whole(data))
        self._protection.write_counts(stamped, self._state)
        self._protection.seal(self._frame.ID, stamped)
        return bytes(stamped)

    def check(self, data: Payload) -> CheckResult:
        """Judge a payload that has arrived."""
        return self._protection.check(self._frame.ID, self._whole(data), self._state)

    def _whole(self, data: Payload) -> bytes:
        if len(data) < self._frame.SIZE:
            raise _too_short(self._frame.NAME, self._frame.SIZE, data)
        return bytes(data)
