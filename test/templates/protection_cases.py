"""Prints a DBC, its options, and what a harness must answer, as JSON. The answers come from autosar-e2e, crccheck and plain sums."""

import json
import random

import e2e
from crccheck.crc import Crc, Crc8Autosar, Crc8SaeJ1850

rng = random.Random(17)
IDS = list(range(7, 250, 16))
lines, trailer, options = ["BU_: A B"], [], {}
stamps, checks = [], []


def nibbles(data):
    return sum(byte % 16 + byte // 16 for byte in data)


def put(data, index, value, mask=0xFF):
    data[index] = data[index] & ~mask | value & mask


def add(name, settings, signals, stamp, size=8, count=16, max_delta=1, can_id=None, covered=-1):
    """`stamp(data, n, can_id)` writes the n-th count and the checksum. A change of the byte `covered` must show."""
    can_id = can_id or 0x100 + len(options)
    lines.append(f"BO_ {can_id | (can_id > 0x7FF) << 31} {name}: {size} A")
    lines.extend(f' SG_ {signal} : {place}+ (1,0) [0|0] "" B' for signal, place in signals.items())
    options[f"checksum.{name}"] = settings
    head = f"{can_id:0{8 if can_id > 0x7FF else 3}X}{'##0' if size > 8 else '#'}"
    sent = []
    for n in range(40):
        data = bytearray(rng.randbytes(size))
        before = head + data.hex().upper()
        stamp(data, n % count, can_id)
        stamps.append([name, before, head + data.hex().upper()])
        sent.append(data)
    last = None
    for n in [2, 3, 3, 4, 6, 9, 10, 11, 12, 13, 14, 15, 16, 17, 16, 33]:
        steps = 1 if last is None else (n - last) % count
        last = n
        checks.append(
            [name, head + sent[n].hex(), "repeated" if steps == 0 else "ok" if steps <= max_delta else "lost"]
        )
    sent[34][covered] ^= 1
    checks.append([name, head + sent[34].hex(), "checksum"])
    return can_id


def profile(protect, index, bits, *arguments, **settings):
    def stamp(data, n, _):
        if bits == 4:
            put(data, index, n, 0xF)
        else:
            data[index : index + bits // 8] = n.to_bytes(bits // 8, "big")
        protect(data, *arguments, increment_counter=False, **settings)

    return stamp


SHORT = {"NCrc": "0|8@1", "NCtr": "8|4@1"}
for mode in ["both", "alt", "low", "nibble"]:
    constant = getattr(e2e.p01, f"E2E_P01_DATAID_{mode.upper()}")
    add(
        f"P01{mode}",
        f"e2e-p01 dataId=0xA23 dataIdMode={mode}",
        SHORT,
        profile(e2e.p01.e2e_p01_protect, 1, 4, 0xA23, data_id_mode=constant),
        count=15,
    )
for mode in ["both", "nibble"]:
    constant = getattr(e2e.p11, f"E2E_P11_DATAID_{mode.upper()}")
    add(
        f"P11{mode}",
        f"e2e-p11 dataId=0xA23 dataIdMode={mode} maxDelta=2",
        SHORT,
        profile(e2e.p11.e2e_p11_protect, 1, 4, 0xA23, data_id_mode=constant),
        count=15,
        max_delta=2,
    )
add("P02", f"e2e-p02 dataId={','.join(map(str, IDS))}", SHORT, profile(e2e.p02.e2e_p02_protect, 1, 4, bytes(IDS)))
for offset in [0, 4]:
    at = 8 * offset
    add(
        f"P04At{offset}",
        "e2e-p04 dataId=0x8A0B0C0D",
        {"NCtr": f"{at + 23}|16@0", "NCrc": f"{at + 71}|32@0"},
        profile(e2e.p04.e2e_p04_protect, offset + 2, 16, 0x8A0B0C0D, offset=offset),
        size=24,
        count=1 << 16,
    )
    add(
        f"P05At{offset}",
        "e2e-p05 dataId=0x1234",
        {"NCrc": f"{at}|16@1", "NCtr": f"{at + 16}|8@1"},
        profile(e2e.p05.e2e_p05_protect, offset + 2, 8, 0x1234, offset=offset),
        count=256,
    )
    add(
        f"P06At{offset}",
        "e2e-p06 dataId=0x1234",
        {"NCrc": f"{at + 7}|16@0", "NCtr": f"{at + 39}|8@0"},
        profile(e2e.p06.e2e_p06_protect, offset + 4, 8, 0x1234, offset=offset),
        size=12,
        count=256,
    )
    add(
        f"P07At{offset}",
        "e2e-p07 dataId=0x8A0B0C0D maxDelta=3",
        {"NCrc": f"{at + 7}|64@0", "NCtr": f"{at + 103}|32@0"},
        profile(e2e.p07.e2e_p07_protect, offset + 12, 32, 0x8A0B0C0D, offset=offset),
        size=32,
        count=1 << 32,
        max_delta=3,
    )


def p22(data, n, _):
    put(data, 3, n, 0xF)
    data[2] = Crc8Autosar.calc(data[:2] + data[3:] + bytes([IDS[n]]))


add("P22", f"e2e-p22 dataId={','.join(map(str, IDS))}", {"NCrc": "16|8@1", "NCtr": "24|4@1"}, p22)


def last_byte(formula, count_of=lambda n: n):
    def stamp(data, n, can_id):
        put(data, 0, count_of(n), 0xF)
        data[7] = formula(data[:7], can_id) & 0xFF

    return stamp


def id_sum(can_id):
    return sum(can_id.to_bytes(4, "big"))


LAST = {"NCtr": "0|4@1", "NCrc": "56|8@1"}
add("Toyota", "toyota", LAST, last_byte(lambda data, can_id: sum(data) + id_sum(can_id) + 8), covered=2)
add("Subaru", "subaru", LAST, last_byte(lambda data, can_id: sum(data) + id_sum(can_id)), covered=2)
add("Tesla", "sum dataId=id", LAST, last_byte(lambda data, can_id: sum(data) + id_sum(can_id)), covered=2)
add("Chrysler", "crc8-j1850", LAST, last_byte(lambda data, _: Crc8SaeJ1850.calc(data)), covered=2)
add(
    "Reflected",
    "crc width=8 poly=0x31 reflectIn=true",
    LAST,
    last_byte(lambda data, _: Crc(8, 0x31, 0, True, True).calc(data)),
    covered=2,
)
add(
    "Down",
    "sum negate=true first=13 last=1 step=-2 maxDelta=2",
    LAST,
    last_byte(lambda data, _: -sum(data), lambda n: 13 - 2 * n),
    count=7,
    max_delta=2,
    covered=2,
)


def honda(data, n, can_id):
    put(data, 7, n << 4, 0x3F)
    data[7] |= (8 + 3 * (can_id > 0x7FF) - nibbles(data) - nibbles(can_id.to_bytes(4, "big"))) % 16


for name, can_id in [("Honda", None), ("HondaLong", 0x18DAB0F1)]:
    add(name, "honda", {"NCtr": "61|2@0", "NCrc": "59|4@0"}, honda, count=4, can_id=can_id, covered=2)


def hyundai(data, n, _):
    data[7] = n
    data[7] |= -nibbles(data) % 16 << 4


def wheels(data, n, _):
    total = sum(bin(byte & (0x3F if index % 2 else 0xFF)).count("1") for index, byte in enumerate(data)) ^ 9
    for index, value in zip([1, 3, 5, 7], [n, n >> 2, total, total >> 2]):
        put(data, index, value << 6, 0xC0)


def hyundai_fd(data, n, can_id):
    data[2] = n
    data[:2] = (Crc(16, 0x1021).calc(data[2:] + can_id.to_bytes(2, "little")) ^ 0x041D).to_bytes(2, "little")


add("Hyundai", "nibbles negate=true", {"NCtr": "56|4@1", "NCrc": "60|4@1"}, hyundai, covered=2)
add(
    "Wheels",
    "ones xorOut=9 skipCounter=true",
    {"NCtr_LSB": "14|2@1", "NCtr_MSB": "30|2@1", "NCrc_MSB": "62|2@1", "NCrc_LSB": "46|2@1"},
    wheels,
)
add(
    "HyundaiFd",
    "crc width=16 poly=0x1021 dataId=id xorOut=0x041D",
    {"NCrc": "0|16@1", "NCtr": "16|8@1"},
    hyundai_fd,
    size=16,
    count=256,
)


def two_groups(data, n, _):
    put(data, 1, n % 16, 0xF)
    put(data, 5, n % 4, 0x3)
    data[4] = data[5] ^ data[6] ^ data[7]
    data[0] = sum(data[1:]) & 0xFF


add("Nested", "sum", {"NAllCrc": "0|8@1", "NPartCtr": "40|2@1", "NAllCtr": "8|4@1", "NPartCrc": "32|8@1"}, two_groups)
options.update({"checksum.Nested.NAllCrc": "bytes=1-7", "checksum.Nested.NPartCrc": "xor bytes=5-7"})


def by_attributes(data, n, _):
    for start, data_id in [(0, 0x11), (4, 0x22)]:
        part = data[start : start + 4]
        profile(e2e.p01.e2e_p01_protect, 1, 4, data_id)(part, n, None)
        data[start : start + 4] = part


can_id = add(
    "Marked",
    "",
    {"A_CRC": "0|8@1", "A_Alive": "8|4@1", "B_CRC": "32|8@1", "B_Alive": "40|4@1"},
    by_attributes,
    count=15,
)
for name, kind in [("E2EProfile", "STRING"), ("E2EDataId", "INT 0 0"), ("E2EDataLength", "INT 0 0")]:
    trailer.append(f'BA_DEF_ SG_ "{name}" {kind};')
for signal, data_id in [("A_CRC", 0x11), ("B_CRC", 0x22)]:
    for name, value in [("E2EProfile", '"P01"'), ("E2EDataId", data_id), ("E2EDataLength", 32)]:
        trailer.append(f'BA_ "{name}" SG_ {can_id} {signal} {value};')

lines.append("BO_ 1 Plain: 1 A")
stamps.append(["Plain", "001#5A", "001#5A"])
checks.append(["Plain", "001#5A", "ok"])
print(json.dumps({"dbc": "\n".join(lines + trailer) + "\n", "options": options, "stamp": stamps, "check": checks}))
