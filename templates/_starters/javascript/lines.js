// Answers each line of standard input: harness decode|recode|encode.
const idOf = ({ id, isExtended }) =>
  id
    .toString(16)
    .toUpperCase()
    .padStart(isExtended ? 8 : 3, "0");
const frameText = (frame, data) =>
  idOf(frame) + (data.length > 8 ? "##0" : "#") + Buffer.from(data).toString("hex").toUpperCase();
const json = ({ signals }, values) =>
  `{${Object.entries(values).map(([key, value]) => `"${signals[key].name}":${value}`)}}`;

function refuse(problem) {
  throw new Error(problem);
}

function encode([name, ...assignments]) {
  const frame = frames.find((frame) => frame.name === name) ?? refuse("no such frame");
  const entries = assignments.flatMap((word) => {
    const [wanted, text] = word.split("=");
    const keys = Object.keys(frame.signals).filter((key) => frame.signals[key].name === wanted);
    return keys.length > 0 ? keys.map((key) => [key, Number(text)]) : refuse("no such signal");
  });
  return frameText(frame, frame.encode(Object.fromEntries(entries)));
}

function answer(mode, line) {
  if (mode === "encode") return encode(line.split(" "));
  const [id, hex] = line.replace(/##./, "#").split("#");
  const frame = frames.find((frame) => idOf(frame) === id) ?? refuse("no such frame");
  const data = Buffer.from(hex, "hex");
  if (mode === "recode") return frameText(frame, frame.pack(frame.unpack(data)));
  return `{"frame":"${frame.name}","raw":${json(frame, frame.unpack(data))},"physical":${json(frame, frame.decode(data))}}`;
}

for await (const line of createInterface({ input: process.stdin })) {
  try {
    console.log(answer(process.argv[2], line));
  } catch (error) {
    console.log(JSON.stringify({ error: error.message }));
  }
}
