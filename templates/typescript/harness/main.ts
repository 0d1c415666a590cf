const GUARDS = new Map<Codec, Guard>();

function answerGuard(bus: Bus, codec: Codec, id: number, data: Uint8Array, stamps: boolean): string {
  if (data.length < codec.size) refuse("the payload is shorter than the frame");
  if (bus.FrameGuard && !GUARDS.has(codec)) GUARDS.set(codec, new bus.FrameGuard(codec as never));
  const guard = GUARDS.get(codec);
  return stamps ? frameText(codec, id, guard?.stamp(data) ?? data) : (guard?.check(data) ?? "ok");
}

function pdusIn(container: Container, payload: Uint8Array): [Codec, Uint8Array][] {
  return [...container.split(payload)].flatMap(({ id, data }) =>
    container.layout.pdus.filter((pdu) => pdu.id === id).map((pdu): [Codec, Uint8Array] => [pdu, data]),
  );
}

function recoded(codec: Codec, payload: Uint8Array): Uint8Array {
  const { container } = codec;
  if (!container) return codec.pack(codec.unpack(payload));
  return container.join(pdusIn(container, payload).map(([pdu, data]) => ({ id: pdu.id, data: recoded(pdu, data) })));
}

function withNumbers(codec: Codec, raw: Values): Values {
  for (const [key, { name }] of Object.entries(codec.signals)) {
    const [value, entry] = [raw[key], LONG_NUMBERS.find(([frame, signal]) => frame === codec.name && signal === name)];
    if (entry && value instanceof Uint8Array) raw[key] = BigInt(`0x${bytesText(entry[2] ? value : value.reverse())}`);
  }
  return raw;
}

function decoded(codec: Codec, payload: Uint8Array): string {
  const [raw, physical] = [
    valuesText(codec, withNumbers(codec, codec.unpack(payload))),
    valuesText(codec, codec.decode(payload)),
  ];
  const pdus = codec.container && pdusIn(codec.container, payload).map(([pdu, data]) => decoded(pdu, data));
  const more = pdus ? `,"pdus":[${pdus.join()}]` : "";
  return `{"frame":${JSON.stringify(codec.name)},"raw":${raw},"physical":${physical}${more}}`;
}

function answerFrame(words: string[], mode: string): string {
  // candump -L puts a time and an interface first.
  const [time = "", channel = "", logged] = words;
  const isLogged = logged !== undefined && time.startsWith("(");
  const [, digits = "", payload = ""] =
    /^([\da-f]{3}|[\da-f]{8})#(?:#[\da-f])?(.*)$/i.exec(isLogged ? logged : words.join(" ")) ??
    refuse("expected a frame such as 123#1122");
  const [id, data] = [parseInt(digits, 16), parseBytes(payload)];
  const named = isLogged ? BUSES.get(channel) : undefined;
  for (const bus of named ? [named] : BUSES.values()) {
    const codec = bus.find(id, digits.length === 8);
    if (!codec) continue;
    if (mode === "stamp" || mode === "check") return answerGuard(bus, codec, id, data, mode === "stamp");
    return mode === "recode" ? frameText(codec, id, recoded(codec, data)) : decoded(codec, data);
  }
  return JSON.stringify({ error: "no such frame", id: digits.toUpperCase() });
}

function answerRequest([name, ...assignments]: string[]): string {
  const all = [...BUSES.values()].flatMap((bus) => Object.values(bus.codecs));
  const codec = all.find((candidate) => candidate.name === name && !candidate.isPdu) ?? refuse("no such frame");
  const signals = Object.entries(codec.signals);
  const values: Values = {};
  for (const assignment of assignments) {
    const [, wanted, text = ""] = /^(.*?)=(.*)$/.exec(assignment) ?? refuse("expected Name=value");
    // A name may stand on several multiplex pages, of which only one is encoded.
    const named = signals.filter(([, signal]) => signal.name === wanted);
    if (named.length === 0) refuse("no such signal");
    for (const [key, { initial }] of named) values[key] = parseValue(text, initial);
  }
  return frameText(codec, codec.id, codec.encode(values));
}

function answer(mode: string, line: string): string {
  try {
    const words = line.match(/[^ \t\r]+/g) ?? refuse("the line is empty");
    return mode === "encode" ? answerRequest(words) : answerFrame(words, mode);
  } catch (error) {
    return JSON.stringify({ error: (error as Error).message });
  }
}

/** An object gains the time of a logged line, with the digits of the log. */
function timedAnswer(mode: string, line: string): string {
  const [text, time] = [answer(mode, line), /^\s*\(0*(\d+\.\d+)\)\s+\S+\s+\S/.exec(line)?.[1]];
  return time !== undefined && text.startsWith("{") ? `${text.slice(0, -1)},"time":${time}}` : text;
}

async function main(mode: string): Promise<void> {
  let rest = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop() ?? "";
    process.stdout.write(lines.map((line) => `${timedAnswer(mode, line)}\n`).join(""));
  }
  if (rest !== "") process.stdout.write(`${timedAnswer(mode, rest)}\n`);
}

const mode = process.argv.slice(2).join(" ");
if (["decode", "recode", "encode", "stamp", "check"].includes(mode)) {
  void main(mode);
} else {
  process.stderr.write("usage: harness decode|recode|encode|stamp|check\n");
  process.exitCode = 2;
}
