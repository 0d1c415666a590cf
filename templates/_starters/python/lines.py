def id_of(frame):
    return f"{frame.id:0{8 if frame.is_extended else 3}X}"


def frame_text(frame, data):
    return f"{id_of(frame)}{'##0' if len(data) > 8 else '#'}{data.hex().upper()}"


BY_NAME = {frame.name: frame for frame in FRAMES}
BY_ID = {id_of(frame): frame for frame in FRAMES}


def answer(mode, line):
    """To one line of standard input: harness decode|recode|encode."""
    if mode == "encode":
        name, *assignments = line.split()
        values = {
            key: float(text) for key, text in (word.split("=") for word in assignments)
        }
        return frame_text(BY_NAME[name], BY_NAME[name].encode(values))
    digits, payload = re.sub("##.", "#", line).split("#")
    frame, data = BY_ID[digits], bytes.fromhex(payload)
    if mode == "recode":
        return frame_text(frame, frame.pack(frame.unpack(data)))
    return json.dumps(
        {"frame": frame.name, "raw": frame.unpack(data), "physical": frame.decode(data)}
    )


for line in sys.stdin:
    try:
        print(answer(sys.argv[1], line.strip()))
    except (KeyError, ValueError) as error:
        print(json.dumps({"error": repr(error)}))
