FRAME = re.compile(r"([0-9A-F]{3}|[0-9A-F]{8})#(?:#[0-9A-F])?(.*)", re.IGNORECASE)
TIME = re.compile(r"\(0*([0-9]+\.[0-9]+)\)")
BYTES = re.compile(r"(?:[0-9A-F]{2}|\.)*", re.IGNORECASE)
INTEGER = re.compile(r"[+-]?[1-9][0-9]{0,19}")
REAL = re.compile(r"[+-]?(inf|infinity|[0-9.]+(e[+-]?[0-9]+)?)", re.IGNORECASE)


def parse_bytes(text: str) -> bytes:
    if not BYTES.fullmatch(text):
        raise ValueError("expected bytes in hex")
    return bytes.fromhex(text.replace(".", ""))


def parse_number(text: str) -> float:
    if not REAL.fullmatch(text):
        raise ValueError("a value is not a number")
    return int(text) if INTEGER.fullmatch(text) else float(text)


def frame_text(frame: Any, can_id: int, data: bytes) -> str:
    digits = 8 if frame.IS_EXTENDED else 3
    return f"{can_id:0{digits}X}{'##0' if frame.IS_FD else '#'}{data.hex().upper()}"


def to_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def by_dbc_name(frame: Any, values: object) -> dict[str, object]:
    present: dict[str, object] = {}
    for field, signal in frame.SIGNALS.items():
        value = getattr(values, field)
        is_big = LONG_NUMBERS.get((frame.NAME, signal.name))
        if value is not None and is_big is not None and isinstance(values, frame.RAW):
            present[signal.name] = int.from_bytes(value, "big" if is_big else "little")
        elif isinstance(value, bytes):
            present[signal.name] = value.hex().upper()
        elif value is not None:
            present[signal.name] = value if math.isfinite(value) else None
    return present
