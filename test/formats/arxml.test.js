import * as x from "../support/arxml.js";
import { ask } from "../support/harness.js";
import { builtHarness } from "../support/languages.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { labelsOf, load, namesOf, read } from "./dbc/support.js";

const { fields, named, tag } = x;
const withPdu = (...elements) =>
  x.arxml(x.cluster("Bus", [x.triggering("F", 1)], ["Inner", "Other"]), x.frame("F", 8, { Pdu: 0 }), ...elements);
const withSignal = (parts, ...elements) =>
  withPdu(x.pdu("Pdu", 8, [x.mapping("S", 0)]), x.signal("S", 8, parts), ...elements);
const scaled = (...scales) => withSignal(x.represented({ "COMPU-METHOD-REF": "/P/M" }), x.method("M", ...scales));
const limits = (low, high) => fields({ "LOWER-LIMIT": low, "UPPER-LIMIT": high }).join("");
const places = ({ signals }) => signals.map(({ name, startBit, length }) => `${name} ${startBit}|${length}`);

describe("values", () => {
  test("labels and a falling scale, in any order and any notation", async () => {
    const { signal } = await load(
      scaled(
        limits("0xFF", "0b11111111") + x.nest("COMPU-CONST/VT", "Off"),
        limits(0, "012") + x.coefficients([40, "-1e1"], [4]),
      ),
    );
    expect(signal).toMatchObject({ factor: -2.5, offset: 10, min: -15, max: 10 });
    expect(labelsOf(signal)).toEqual([[255, "Off"]]);
  });

  test.each([
    ["pieces", [limits(0, 9) + x.coefficients([0, 2]), limits(10, 19) + x.coefficients([0, 3])]],
    ["a square", [x.coefficients([0, 2, 1])]],
    ["a fraction", [x.coefficients([0, 2], [1, 1])]],
    ["a label for a range", [limits(0, 9) + x.nest("COMPU-CONST/VT", "Low")]],
  ])("%s is a warning, and the signal stays raw", async (_, scales) => {
    expect((await load(scaled(...scales), ["left-out"])).signal).toMatchObject({ factor: 1, offset: 0, values: [] });
  });

  test.each([
    ["NUMERICAL-VALUE-SPECIFICATION/VALUE", "true", 1],
    ["CONSTANT-REFERENCE/CONSTANT-REF", "/P/Seven", 7],
    ["ARRAY-VALUE-SPECIFICATION/ELEMENTS/NUMERICAL-VALUE-SPECIFICATION/VALUE", "0x21", 33],
    ["APPLICATION-VALUE-SPECIFICATION/SW-VALUE-CONT/SW-VALUES-PHYS/V", "5.0", 5],
  ])("a start value as %s", async (path, value, initial) => {
    const seven = named("CONSTANT-SPECIFICATION", "Seven", x.nest("VALUE-SPEC/NUMERICAL-VALUE-SPECIFICATION/VALUE", 7));
    expect((await load(withSignal(x.nest(`INIT-VALUE/${path}`, value), seven))).signal.initial).toBe(initial);
  });

  test("a reference is relative to its base, and one that leads nowhere is a warning", async () => {
    const base = x.nest("REFERENCE-BASES/REFERENCE-BASE", fields({ "SHORT-LABEL": "Here", "PACKAGE-REF": "/P" }));
    const text = scaled(x.coefficients([0, 3])).replace("<ELEMENTS>", `${base}$&`);
    expect((await load(text.replace(">/P/M<", ' BASE="Here">M<'))).signal.factor).toBe(3);
    await load(text.replace(">/P/M<", ">M<"), ["unknown-reference"]);
  });
});

test("AUTOSAR 3 keeps lengths, types and groups with the system signals", async () => {
  const text = x
    .arxml(
      named(
        "CAN-CLUSTER",
        "Bus",
        tag("SPEED", 250_000),
        x.nest("PHYSICAL-CHANNELS/PHYSICAL-CHANNEL/FRAME-TRIGGERINGSS", x.triggering("F", 1)),
      ),
      x.frame("F", 2, { Pdu: 0 }).replaceAll("CAN-FRAME", "FRAME"),
      named(
        "SIGNAL-I-PDU",
        "Pdu",
        tag("LENGTH", 16),
        x.nest("I-PDU-TIMING-SPECIFICATION/CYCLIC-TIMING/REPEATING-TIME/VALUE", 0.029),
        x.nest("SIGNAL-TO-PDU-MAPPINGS", x.mapping("S", 4), x.mapping("G")).replaceAll("I-SIGNAL-REF", "SIGNAL-REF"),
      ),
      [
        named("I-SIGNAL", "S", tag("SYSTEM-SIGNAL-REF", "/P/Sys")),
        named("I-SIGNAL", "G", tag("SYSTEM-SIGNAL-REF", "/P/Group")),
      ],
      named("SYSTEM-SIGNAL", "Sys", fields({ "DATA-TYPE-REF": "/P/T", LENGTH: 5 })),
      named("SYSTEM-SIGNAL-GROUP", "Group", x.nest("SYSTEM-SIGNAL-REFS/SYSTEM-SIGNAL-REF", "/P/Sys")),
      named("INTEGER-TYPE", "T", limits(-3, 9)),
    )
    .replaceAll("AR-PACKAGES", "TOP-LEVEL-PACKAGES");
  const { bus, frame } = await load(text);
  expect([bus.bitrate, frame.cycleTime, namesOf(frame.signalGroups[0].signals)]).toEqual([250_000, 29, ["S"]]);
  expect(frame.signals).toMatchObject([{ startBit: 4, length: 5, isSigned: true, min: -3, max: 9 }]);
});

describe("PDUs", () => {
  const inner = [x.pdu("Inner", 2, [x.mapping("S", 0)], x.nest("CONTAINED-I-PDU-PROPS/OFFSET", 3)), x.signal("S", 8)];

  test("several in a frame, with an update bit", async () => {
    const other = x.pdu("Other", 2, [
      x.mapping("T", 7, { "PACKING-BYTE-ORDER": x.ORDERS.true, "UPDATE-INDICATION-BIT-POSITION": 8 }),
    ]);
    const { frame } = await load(
      x.arxml(
        x.cluster("Bus", [x.triggering("F", 1)]),
        x.frame("F", 4, { Inner: 0, Other: 23 }),
        inner,
        other,
        x.signal("T", 8),
      ),
    );
    expect([places(frame), frame.signals[2].initial]).toEqual([["S 0|8", "T 23|8", "T_UB 24|1"], 1]);
  });

  test("a secured one has its fields after the payload", async () => {
    const secured = named(
      "SECURED-I-PDU",
      "Pdu",
      fields({
        "PAYLOAD-REF": "/P/Bus/Channel/Inner",
        "USE-SECURED-PDU-HEADER": "SECURED-PDU-HEADER-08-BIT",
        "SECURE-COMMUNICATION-PROPS": fields({ "FRESHNESS-VALUE-TX-LENGTH": 4, "AUTH-INFO-TX-LENGTH": 28 }),
      }),
    );
    const { frame } = await load(withPdu(secured, inner), ["protection"]);
    expect(places(frame)).toEqual(["Pdu_Length 7|8", "S 8|8", "Pdu_Freshness 31|4", "Pdu_Authenticator 27|28"]);
  });

  test("a container without headers has plain signals", async () => {
    const { frame } = await load(withPdu(x.container("Pdu", "NO-HEADER", ["Inner"]), inner));
    expect([places(frame), frame.container]).toEqual([["S 24|8"], null]);
  });

  test("one that holds itself is an error", async () => {
    const { codes } = await read(withPdu(named("SECURED-I-PDU", "Pdu", tag("PAYLOAD-REF", "/P/Pdu"))));
    expect(codes).toEqual(["bad-multiplexer"]);
  });

  test("events, repetitions and transfer properties", async () => {
    const event = fields({ "NUMBER-OF-REPETITIONS": 2, "REPETITION-PERIOD/VALUE": 0.005 });
    const times = x.timing(
      {
        "CYCLIC-TIMING": fields({ "TIME-PERIOD/VALUE": 0.0125, "TIME-OFFSET/VALUE": 0.002 }),
        "EVENT-CONTROLLED-TIMING": event,
      },
      tag("MINIMUM-DELAY", 0.003),
    );
    const mappings = ["TRIGGERED", "TRIGGERED-ON-CHANGE-WITHOUT-REPETITION", "PENDING"].map((property, at) =>
      x.mapping(`S${at}`, at, { "TRANSFER-PROPERTY": property }),
    );
    const { frame } = await load(
      withPdu(
        x.pdu("Pdu", 8, mappings, times),
        [0, 1, 2].map((at) => x.signal(`S${at}`, 1)),
      ),
    );
    expect(frame.timing).toMatchObject({ restCycle: 12.5, startDelay: 2, minDelay: 3, repeatCycle: 5 });
    expect(frame.signals.map(({ sends }) => [sends.onChange, sends.onWrite])).toEqual([
      [3, 3],
      [1, 0],
      [0, 0],
    ]);
  });
});

test("ports say who sends and receives, and PDU groups where there are none", async () => {
  const group = named(
    "I-SIGNAL-I-PDU-GROUP",
    "Sent",
    fields({ "COMMUNICATION-DIRECTION": "OUT", "I-SIGNAL-I-PDUS/X/I-SIGNAL-I-PDU-REF": "/P/Pdu" }),
  );
  const heard = named(
    "I-SIGNAL-TRIGGERING",
    "OfS",
    fields({ "I-SIGNAL-PORT-REFS/I-SIGNAL-PORT-REF": "/P/Lamp/Can/In", "I-SIGNAL-REF": "/P/S" }),
  );
  const { bus } = await load(
    x.arxml(
      x.cluster(
        "Bus",
        [x.triggering("F", 1, x.ports("Ctrl", "Dash")), x.triggering("F", 2)],
        [],
        tag("I-SIGNAL-TRIGGERINGS", heard),
      ),
      [x.ecu("Ctrl", { Out: {} }), x.ecu("Dash", { In: {} }), x.ecu("Lamp", { In: { TIMEOUT: 0.3 } })],
      [
        x.ecu("Gateway", {}, x.nest("ASSOCIATED-COM-I-PDU-GROUP-REFS/ASSOCIATED-COM-I-PDU-GROUP-REF", "/P/Sent")),
        group,
      ],
      [
        x.frame("F", 8, { Pdu: 0 }),
        x.pdu("Pdu", 8, [x.mapping("S", 0), x.mapping("T", 8)]),
        x.signal("S", 8),
        x.signal("T", 8),
      ],
    ),
  );
  expect(bus.frames).toMatchObject([
    {
      name: "F",
      senders: ["Ctrl"],
      signals: [{ receivers: ["Lamp"] }, { receivers: ["Dash"] }],
      timing: { timeout: 300 },
    },
    { name: "F_2", senders: ["Gateway"] },
  ]);
});

describe("E2E", () => {
  /** Profile 11 on bytes 0 to 2 and profile 5 on bytes 3 to 7, by two transformers. */
  const groupOf = (name, members, description, id) => [
    named(
      "I-SIGNAL-GROUP",
      name,
      tag(
        "I-SIGNAL-REFS",
        members.map((member) => tag("I-SIGNAL-REF", `/P/${member}`)),
      ),
      x.nest(
        "X/END-TO-END-TRANSFORMATION-I-SIGNAL-PROPS-CONDITIONAL",
        fields({ "TRANSFORMER-REF": `/P/${name}Set/T`, "DATA-IDS/DATA-ID": id }),
      ),
    ),
    named(
      "DATA-TRANSFORMATION-SET",
      `${name}Set`,
      named("TRANSFORMATION-TECHNOLOGY", "T", tag("END-TO-END-TRANSFORMATION-DESCRIPTION", fields(description))),
    ),
  ];
  const layout = { A: [0, 8], B: [8, 4], C: [16, 8], D: [24, 16], E: [40, 8], G: [48, 16] };
  const twoGroups = withPdu(
    x.pdu("Pdu", 8, [
      ...Object.entries(layout).map(([name, [start]]) => x.mapping(name, start)),
      x.mapping("First"),
      x.mapping("Second"),
    ]),
    Object.entries(layout).map(([name, [, length]]) => x.signal(name, length)),
    groupOf(
      "First",
      ["A", "B", "C"],
      { "PROFILE-NAME": "PROFILE_11", "DATA-ID-MODE": "ALL-16-BIT", "CRC-OFFSET": 0, "COUNTER-OFFSET": 8 },
      0x123,
    ),
    groupOf("Second", ["D", "E", "G"], { "PROFILE-NAME": "PROFILE_05", OFFSET: 0 }, 0x456),
  );

  needs("make", "python:crccheck")("two transformers in a PDU are stamped as their profiles say", () => {
    const workspace = new Workspace({ "a.arxml": twoGroups });
    const [, line] = ask(
      workspace,
      builtHarness(workspace, "a.arxml", "python"),
      "stamp",
      Array(2).fill("001#0000AA000000BBCC"),
    );
    const script = `from crccheck.crc import Crc, Crc16Ibm3740 as Crc16
print(f"001#{Crc(8, 0x1D).calc(bytes.fromhex('230101AA')):02X}01AA" + Crc16.calc(bytes.fromhex("01BBCC5604")).to_bytes(2, "little").hex().upper() + "01BBCC")`;
    expect(`${line}\n`).toBe(workspace.run("python3", ["-c", script]));
  });

  const listed = (start) =>
    withPdu(
      x.pdu("Pdu", 8, [x.mapping("S", start)]),
      x.signal("S", 8),
      x.protection("Pdu", { CATEGORY: "p1", "DATA-IDS/DATA-ID": 3 }),
    );

  test("a header that no signal covers gets signals", async () => {
    expect(namesOf((await load(listed(16))).frame.protection.guardSignals).sort()).toEqual(["Pdu_Counter", "Pdu_Crc"]);
  });

  test.each([0, 4])("one that does not fit the signals is a warning (%d)", async (start) => {
    expect((await load(listed(start), ["protection"])).frame.protection).toBeNull();
  });
});

test("a file of ECU configuration values is named as such", async () => {
  const { diagnostics } = await read(x.arxml(named("ECUC-MODULE-CONFIGURATION-VALUES", "Com")));
  expect(diagnostics).toMatchObject([
    { code: "not-dbc", hint: expect.stringContaining("ask for the system description") },
  ]);
});
