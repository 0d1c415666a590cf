// Writes ARXML for tests. Everything lies in one package, by default `/P`.

export const tag = (name, ...parts) => `<${name}>${parts.flat().join("")}</${name}>\n`;
export const named = (name, shortName, ...parts) => tag(name, tag("SHORT-NAME", shortName), ...parts);
/** `A/B` is B inside A. */
export const nest = (path, ...parts) => path.split("/").reduceRight((inner, name) => tag(name, inner), parts.flat());
/** One element for each entry that has a value. */
export const fields = (entries) =>
  Object.entries(entries).flatMap(([path, value]) => (value === undefined ? [] : [nest(path, value)]));

export const folder = (name, ...elements) => named("AR-PACKAGE", name, tag("ELEMENTS", ...elements));
export const document = (...folders) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<AUTOSAR xmlns="http://autosar.org/schema/r4.0">\n${tag("AR-PACKAGES", ...folders)}</AUTOSAR>\n`;
export const arxml = (...elements) => document(folder("P", ...elements));

export const properties = (...parts) => nest("SW-DATA-DEF-PROPS-VARIANTS/SW-DATA-DEF-PROPS-CONDITIONAL", ...parts);
export const signal = (name, length, ...parts) => named("I-SIGNAL", name, tag("LENGTH", length), ...parts);
export const represented = (references) => tag("NETWORK-REPRESENTATION-PROPS", properties(fields(references)));
export const method = (name, ...scales) =>
  named(
    "COMPU-METHOD",
    name,
    nest(
      "COMPU-INTERNAL-TO-PHYS/COMPU-SCALES",
      scales.map((scale) => tag("COMPU-SCALE", scale)),
    ),
  );
export const coefficients = (above, below = [1]) =>
  tag(
    "COMPU-RATIONAL-COEFFS",
    tag(
      "COMPU-NUMERATOR",
      above.map((v) => tag("V", v)),
    ),
    tag(
      "COMPU-DENOMINATOR",
      below.map((v) => tag("V", v)),
    ),
  );
export const ORDERS = { false: "MOST-SIGNIFICANT-BYTE-LAST", true: "MOST-SIGNIFICANT-BYTE-FIRST" };

export const mapping = (name, start, more = {}) =>
  named("I-SIGNAL-TO-I-PDU-MAPPING", name, fields({ "I-SIGNAL-REF": `/P/${name}`, "START-POSITION": start, ...more }));
export const pdu = (name, size, mappings, ...parts) =>
  named("I-SIGNAL-I-PDU", name, tag("LENGTH", size), ...parts, tag("I-SIGNAL-TO-PDU-MAPPINGS", mappings));
export const timing = (mode, ...parts) =>
  nest(
    "I-PDU-TIMING-SPECIFICATIONS/I-PDU-TIMING",
    ...parts,
    nest("TRANSMISSION-MODE-DECLARATION/TRANSMISSION-MODE-TRUE-TIMING", fields(mode)),
  );
/** `pdus` has their start positions by name. */
export const frame = (name, size, pdus) =>
  named(
    "CAN-FRAME",
    name,
    tag("FRAME-LENGTH", size),
    tag(
      "PDU-TO-FRAME-MAPPINGS",
      Object.entries(pdus).map(([pdu, start]) =>
        named("PDU-TO-FRAME-MAPPING", pdu, fields({ "PDU-REF": `/P/${pdu}`, "START-POSITION": start })),
      ),
    ),
  );

export const triggering = (name, id, more = {}) =>
  named(
    "CAN-FRAME-TRIGGERING",
    `${name}_${id}`,
    fields({ "FRAME-REF": `/P/${name}`, "CAN-ADDRESSING-MODE": "STANDARD", IDENTIFIER: id, ...more }),
  );
/** The triggering of each of `pdus` is `/P/NAME/Channel/PDU`. */
export const cluster = (name, triggerings, pdus = [], ...parts) =>
  named(
    "CAN-CLUSTER",
    name,
    nest(
      "CAN-CLUSTER-VARIANTS/CAN-CLUSTER-CONDITIONAL/PHYSICAL-CHANNELS",
      named(
        "CAN-PHYSICAL-CHANNEL",
        "Channel",
        tag("FRAME-TRIGGERINGS", triggerings),
        tag(
          "PDU-TRIGGERINGS",
          pdus.map((pdu) => named("PDU-TRIGGERING", pdu, tag("I-PDU-REF", `/P/${pdu}`))),
        ),
        ...parts,
      ),
    ),
  );

/** Each port is `/P/NAME/Can/PORT`. */
export const ecu = (name, ports, ...parts) =>
  named(
    "ECU-INSTANCE",
    name,
    ...parts,
    tag(
      "CONNECTORS",
      named(
        "CAN-COMMUNICATION-CONNECTOR",
        "Can",
        tag(
          "ECU-COMM-PORT-INSTANCES",
          Object.entries(ports).map(([port, more]) =>
            named("FRAME-PORT", port, fields({ "COMMUNICATION-DIRECTION": port.toUpperCase(), ...more })),
          ),
        ),
      ),
    ),
  );
export const ports = (sender, receiver) => ({
  "FRAME-PORT-REFS": [`/P/${sender}/Can/Out`, `/P/${receiver}/Can/In`].map((path) => tag("FRAME-PORT-REF", path)),
});

export const protection = (pdu, profile) =>
  named(
    "END-TO-END-PROTECTION-SET",
    `${pdu}Set`,
    tag(
      "END-TO-END-PROTECTIONS",
      named(
        "END-TO-END-PROTECTION",
        pdu,
        tag("END-TO-END-PROFILE", fields(profile)),
        nest(
          "END-TO-END-PROTECTION-I-SIGNAL-I-PDUS/END-TO-END-PROTECTION-I-SIGNAL-I-PDU/I-SIGNAL-I-PDU-REF",
          `/P/${pdu}`,
        ),
      ),
    ),
  );

export const container = (name, type, pdus) =>
  named(
    "CONTAINER-I-PDU",
    name,
    tag("HEADER-TYPE", type),
    tag(
      "CONTAINED-PDU-TRIGGERING-REFS",
      pdus.map((pdu) => tag("CONTAINED-PDU-TRIGGERING-REF", `/P/Bus/Channel/${pdu}`)),
    ),
  );

/** The container Box (id 1, short headers) has Lamp and Safe; Crate (id 2, long headers) has Lamp and Serial. */
export function containersArxml(isBigEndian = true) {
  const ids = (id) =>
    tag("CONTAINED-I-PDU-PROPS", fields({ "HEADER-ID-SHORT-HEADER": id, "HEADER-ID-LONG-HEADER": id + 0xf0000000 }));
  const fd = { "CAN-FRAME-TX-BEHAVIOR": "CAN-FD", ...ports("Ctrl", "Dash") };
  return arxml(
    named("SYSTEM", "Car", tag("CONTAINER-I-PDU-HEADER-BYTE-ORDER", ORDERS[isBigEndian])),
    cluster("Bus", [triggering("Box", 1, fd), triggering("Crate", 2, fd)], ["Lamp", "Safe", "Serial"]),
    [ecu("Ctrl", { Out: {} }), ecu("Dash", { In: {} })],
    [frame("Box", 16, { BoxPdu: 0 }), container("BoxPdu", "SHORT-HEADER", ["Lamp", "Safe"])],
    [frame("Crate", 32, { CratePdu: 0 }), container("CratePdu", "LONG-HEADER", ["Lamp", "Serial"])],
    pdu("Lamp", 2, [mapping("Level", 4), mapping("Mode", 0)], ids(0x010203)),
    pdu("Safe", 3, [mapping("Sum", 0), mapping("Count", 8), mapping("Force", 16)], ids(0x20)),
    pdu("Serial", 9, [mapping("Number", 7, { "PACKING-BYTE-ORDER": ORDERS.true })], ids(0x30)),
    signal("Level", 12, represented({ "COMPU-METHOD-REF": "/P/Half" })),
    signal("Mode", 2, represented({ "COMPU-METHOD-REF": "/P/Modes" })),
    [signal("Sum", 8), signal("Count", 4), signal("Force", 8), signal("Number", 72)],
    [method("Half", coefficients([0, 1], [2])), method("Modes", fields({ "LOWER-LIMIT": 1, "COMPU-CONST/VT": "On" }))],
    protection("Safe", { CATEGORY: "PROFILE_01", "DATA-IDS/DATA-ID": 7 }),
  );
}
