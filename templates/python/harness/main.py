GUARDS: dict[object, Any] = {}


def answer_guard(bus: Any, frame: Any, can_id: int, data: bytes, mode: str) -> str:
    if len(data) < frame.SIZE:
        raise ValueError("the payload is shorter than the frame")
    if not hasattr(bus, "FrameGuard"):
        return frame_text(frame, can_id, data) if mode == "stamp" else "ok"
    guard = GUARDS.setdefault(frame, bus.FrameGuard(frame))
    if mode == "stamp":
        return frame_text(frame, can_id, guard.stamp(data))
    return str(guard.check(data).value)


def pdus_in(frame: Any, data: bytes) -> list[tuple[Any, bytes]]:
    known = {pdu.ID: pdu for pdu in frame.CONTAINER.pdus}
    views = frame.CONTAINER.split(data)
    return [(known[view.id], view.data) for view in views if view.id in known]


def recoded(frame: Any, data: bytes) -> bytes:
    if not hasattr(frame, "CONTAINER"):
        return bytes(frame.RAW.unpack(data).pack())
    pdus = [(pdu.ID, recoded(pdu, part)) for pdu, part in pdus_in(frame, data)]
    return bytes(frame.CONTAINER.join(pdus))


def decoded(frame: Any, data: bytes) -> dict[str, object]:
    raw = by_dbc_name(frame, frame.RAW.unpack(data))
    physical = by_dbc_name(frame, frame.decode(data))
    result = {"frame": frame.NAME, "raw": raw, "physical": physical}
    if hasattr(frame, "CONTAINER"):
        result["pdus"] = [decoded(pdu, part) for pdu, part in pdus_in(frame, data)]
    return result


def answer_frame(words: list[str], mode: str) -> str:
    # candump -L puts a time and an interface first.
    is_logged = len(words) >= 3 and words[0].startswith("(")
    match = FRAME.fullmatch(words[2] if is_logged else " ".join(words))
    if not match:
        raise ValueError("expected a frame such as 123#1122")
    can_id, data = int(match[1], 16), parse_bytes(match[2])
    named = [bus for name, bus in BUSES if is_logged and name == words[1]]
    for bus in named or [bus for _, bus in BUSES]:
        frame = bus.find(can_id, is_extended=len(match[1]) == 8)
        if frame is None:
            continue
        if mode in ("stamp", "check"):
            return answer_guard(bus, frame, can_id, data, mode)
        if mode == "recode":
            return frame_text(frame, can_id, recoded(frame, data))
        return to_json(decoded(frame, data))
    return to_json({"error": "no such frame", "id": match[1].upper()})


def answer_request(name: str, *assignments: str) -> str:
    frames = (frame for _, bus in BUSES for frame in bus.FRAMES)
    frame = next((frame for frame in frames if frame.NAME == name), None)
    if frame is None:
        raise ValueError("no such frame")
    values: dict[str, float | bytes] = {}
    for assignment in assignments:
        wanted, _, text = assignment.partition("=")
        # A name may stand on several multiplex pages, of which only one is encoded.
        fields = [key for key, signal in frame.SIGNALS.items() if signal.name == wanted]
        if not fields:
            raise ValueError("no such signal")
        for field in fields:
            is_array = frame.SIGNALS[field].length > 64
            values[field] = parse_bytes(text) if is_array else parse_number(text)
    return frame_text(frame, frame.ID, frame(**values).encode())


def answer(mode: str, words: list[str]) -> str:
    try:
        if not words:
            raise ValueError("the line is empty")
        if mode == "encode":
            return answer_request(*words)
        return answer_frame(words, mode)
    except (ValueError, LookupError) as error:
        return to_json({"error": str(error)})


def with_time(text: str, words: list[str]) -> str:
    """An object gains the time of a logged line, with the digits of the log."""
    time = TIME.fullmatch(words[0]) if len(words) >= 3 else None
    return f'{text[:-1]},"time":{time[1]}}}' if time and text[0] == "{" else text


def main() -> int:
    if " ".join(sys.argv[1:]) not in ("decode", "recode", "encode", "stamp", "check"):
        print("usage: harness decode|recode|encode|stamp|check", file=sys.stderr)
        return 2
    for line in sys.stdin.buffer:
        words = [word.decode(errors="replace") for word in line.split()]
        print(with_time(answer(sys.argv[1], words), words), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
