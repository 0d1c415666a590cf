class PduView(NamedTuple):
    """One PDU in a container's payload."""

    id: int
    data: bytes


class ContainerFormat(NamedTuple):
    """A payload that is a run of headers, each followed by its PDU."""

    id_size: int
    length_size: int
    byte_order: Literal["big", "little"]
    size: int
    pdus: tuple[type[Frame], ...]

    def split(self, data: Payload) -> Iterator[PduView]:
        """Yield each PDU, known or not, up to the end or to a header with the id 0."""
        header_size = self.id_size + self.length_size
        rest = bytes(data)
        while len(rest) >= header_size:
            pdu_id = int.from_bytes(rest[: self.id_size], self.byte_order)
            size = int.from_bytes(rest[self.id_size : header_size], self.byte_order)
            rest = rest[header_size:]
            if pdu_id == 0:
                return
            if size > len(rest):
                raise _too_short(f"PDU 0x{pdu_id:X}", size, rest)
            yield PduView(pdu_id, rest[:size])
            rest = rest[size:]

    def join(self, pdus: Iterable[tuple[int, bytes]]) -> bytes:
        """Return the payload for ids and their data, without padding."""
        payload = b""
        for pdu_id, data in pdus:
            if not 0 < pdu_id < 256**self.id_size or len(data) >= 256**self.length_size:
                raise OutOfRangeError(f"no header holds PDU 0x{pdu_id:X}")
            payload += pdu_id.to_bytes(self.id_size, self.byte_order)
            payload += len(data).to_bytes(self.length_size, self.byte_order) + data
        if len(payload) > self.size:
            raise TooShortError(f"the PDUs need {len(payload)} bytes, not {self.size}")
        return payload

    def decode(self, data: Payload) -> list[Frame]:
        """Return the physical values of the PDUs that are known."""
        known = {pdu.ID: pdu for pdu in self.pdus}
        views = self.split(data)
        return [known[view.id].decode(view.data) for view in views if view.id in known]

    def encode(self, pdus: Iterable[Frame]) -> bytes:
        """Return the payload for physical values, without padding."""
        parts = []
        for pdu in pdus:
            if type(pdu) not in self.pdus:
                raise CodecError(f"{pdu.NAME} is no PDU of this container")
            parts.append((pdu.ID, pdu.encode()))
        return self.join(parts)
