"""Answers JSON lines of {frame, data, physical}: what cantools decodes from the data, and encodes from the values."""

import json
import sys

import cantools

database = cantools.database.load_file(sys.argv[1], strict=False)
for line in sys.stdin:
    request = json.loads(line)
    message = database.get_message_by_name(request["frame"])
    data = bytes.fromhex(request["data"])
    raw = message.decode(data, scaling=False)
    answer = {
        "raw": {name: value if isinstance(value, float) else str(value) for name, value in raw.items()},
        "physical": message.decode(data),
        "encoded": message.encode(request["physical"], strict=False).hex().upper() if "physical" in request else None,
    }
    print(json.dumps(answer))
