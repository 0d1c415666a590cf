// The networks of random-network.js in ARXML, KCD and SYM.
import * as x from "./arxml.js";

const valuesOf = (signal) =>
  signal.ranges.flatMap(([min, max]) => Array.from({ length: max - min + 1 }, (_, at) => min + at));
const under = (frame, multiplexer) => frame.signals.filter((signal) => signal.multiplexer === multiplexer);

/** `[value, signals]` for each value that selects something. */
function casesOf(frame, multiplexer) {
  const signals = under(frame, multiplexer);
  return [...new Set(signals.flatMap(valuesOf))].map((value) => [
    value,
    signals.filter((signal) => valuesOf(signal).includes(value)),
  ]);
}

const typeOf = (s, single) => (s.isFloat ? (s.length === 32 ? single : "double") : s.isSigned ? "signed" : "unsigned");
const offsetOf = (s) => (s.isBigEndian ? s.startBit ^ 7 : s.startBit);

function kcdOf({ frames }) {
  const signalsOf = (frame, signals) =>
    signals
      .map((s) => {
        const name = s.isMultiplexer ? "Multiplex" : "Signal";
        const groups = casesOf(frame, s).map(
          ([value, inner]) => `<MuxGroup count="${value}">\n${signalsOf(frame, inner)}</MuxGroup>`,
        );
        return `<${name} name="${s.name}" offset="${offsetOf(s)}" length="${s.length}" endianess="${s.isBigEndian ? "big" : "little"}">
<Value type="${typeOf(s, "single")}" slope="${s.factor}" intercept="${s.offset}"/>${groups.join("")}</${name}>\n`;
      })
      .join("");
  const messages = frames.map(
    (f) =>
      `<Message id="0x${f.id.toString(16)}" name="${f.name}" length="${f.size}" format="${f.isExtended ? "extended" : "standard"}" fd="${f.size > 8}">
${signalsOf(f, under(f))}</Message>\n`,
  );
  return `<NetworkDefinition xmlns="http://kayak.2codeornot2code.org/1.0">\n<Bus name="Bus">\n${messages.join("")}</Bus></NetworkDefinition>\n`;
}

function symOf({ frames }) {
  const order = (s) => (s.isBigEndian ? " -m" : "");
  const blocksOf = (frame, selection, signals) => [
    [
      `[${frame.name}]\nID=${frame.id.toString(16)}h\nLen=${frame.size}`,
      `Type=${frame.size > 8 ? "FD" : ""}${frame.isExtended ? "Extended" : "Standard"}`,
      ...selection,
      ...signals
        .filter((s) => !s.isMultiplexer)
        .map(
          (s) =>
            `Var=${s.name} ${typeOf(s, "float")} ${offsetOf(s)},${s.length}${order(s)} /f:${s.factor} /o:${s.offset}`,
        ),
    ].join("\n"),
    ...signals.flatMap((s) =>
      casesOf(frame, s).flatMap(([value, inner]) =>
        blocksOf(frame, [...selection, `Mux=Case${value} ${offsetOf(s)},${s.length} ${value}${order(s)}`], inner),
      ),
    ),
  ];
  return `FormatVersion=6.0\n\n{SEND}\n\n${frames.flatMap((frame) => blocksOf(frame, [], under(frame))).join("\n\n")}\n`;
}

/** Each frame's signals are in a package of their own, since their names recur. */
export function arxmlOf({ frames }) {
  const types = ["NONE", "2C", "IEEE754"].map((code) =>
    x.named("SW-BASE-TYPE", `T${code}`, x.tag("BASE-TYPE-ENCODING", code)),
  );
  const triggerings = frames.map((f) =>
    x.triggering(f.name, f.id, {
      "CAN-ADDRESSING-MODE": f.isExtended ? "EXTENDED" : "STANDARD",
      "CAN-FRAME-TX-BEHAVIOR": f.size > 8 ? "CAN-FD" : "CAN-20",
    }),
  );
  const elements = frames.flatMap((f) => [
    x.frame(f.name, f.size, { [`${f.name}Pdu`]: 0 }),
    ...pdusOf(f, `${f.name}Pdu`, under(f)),
  ]);
  const signals = frames.map((f) =>
    x.folder(
      f.name,
      f.signals.flatMap((s) => [
        x.signal(
          s.name,
          s.length,
          x.tag("SYSTEM-SIGNAL-REF", `/${f.name}/${s.name}System`),
          x.represented({ "BASE-TYPE-REF": `/P/T${s.isFloat ? "IEEE754" : s.isSigned ? "2C" : "NONE"}` }),
        ),
        x.named(
          "SYSTEM-SIGNAL",
          `${s.name}System`,
          x.tag("PHYSICAL-PROPS", x.properties(x.tag("COMPU-METHOD-REF", `/${f.name}/${s.name}Scale`))),
        ),
        x
          .method(`${s.name}Scale`, x.coefficients([s.offset, s.factor]))
          .replace("<COMPU-I", "<CATEGORY>LINEAR</CATEGORY>$&"),
      ]),
    ),
  );
  return x.document(x.folder("P", types, x.cluster("Bus", triggerings), elements), ...signals);
}

function pdusOf(frame, name, signals) {
  const mappingOf = (s) =>
    x.mapping(s.name, s.startBit, {
      "I-SIGNAL-REF": `/${frame.name}/${s.name}`,
      "PACKING-BYTE-ORDER": x.ORDERS[s.isBigEndian],
    });
  const selector = signals.find((s) => s.isMultiplexer);
  if (!selector) return [x.pdu(name, frame.size, signals.map(mappingOf))];
  const cases = casesOf(frame, selector);
  const alternatives = cases.map(([value]) =>
    x.tag("DYNAMIC-PART-ALTERNATIVE", x.fields({ "I-PDU-REF": `/P/${name}_${value}`, "SELECTOR-FIELD-CODE": value })),
  );
  return [
    x.named(
      "MULTIPLEXED-I-PDU",
      name,
      x.fields({
        LENGTH: frame.size,
        "DYNAMIC-PARTS/DYNAMIC-PART/DYNAMIC-PART-ALTERNATIVES": alternatives,
        "SELECTOR-FIELD-BYTE-ORDER": x.ORDERS[selector.isBigEndian],
        "SELECTOR-FIELD-LENGTH": selector.length,
        "SELECTOR-FIELD-START-POSITION": selector.startBit,
        "STATIC-PARTS/STATIC-PART/I-PDU-REF": `/P/${name}_Static`,
      }),
    ),
    x.pdu(`${name}_Static`, frame.size, signals.map(mappingOf)),
    ...cases.flatMap(([value, inner]) => pdusOf(frame, `${name}_${value}`, inner)),
  ];
}

export const FORMATS = { arxml: arxmlOf, kcd: kcdOf, sym: symOf };
