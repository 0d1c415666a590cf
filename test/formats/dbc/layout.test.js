import { DOOR, dump, errorsOf, labelsOf, load, namesOf, read, signalLine } from "./support.js";

const HEADER = 'VERSION ""\n\nNS_ :\n\tNS_DESC_\n\tCM_\n\tBA_DEF_\n\tVAL_\n\tFILTER\n\tBU_SG_REL_\n\nBS_:\n\n';

test.each([
  ["a whole header", HEADER + DOOR],
  ["the header last", DOOR + HEADER],
  ["a symbol list on one line, and bit timing", `NS_ : CM_ BA_ VAL_\nBS_: 500 : 1,2\n${DOOR}`],
  ["everything on one line", DOOR.replaceAll("\n", " ") + "\n"],
  ["no spare blanks", DOOR.replace(/ ?([:([\]"]) ?/g, "$1")],
  ["blanks around every sign", DOOR.replace(/[:|@+(),[\]]/g, " \t$& ")],
  ["no-break spaces", DOOR.replaceAll(" ", "\u00A0")],
  ["typographic spaces", DOOR.replaceAll(" ", "\u202F").replace("Door", "\u200BDoor\u2003")],
  ["a signal over several lines", DOOR.replace(/ [(["]/g, "\n  $&")],
  ["semicolons after every line", DOOR.replaceAll("\n", ";\n")],
  ["line remarks", `// BO_ 1 Old: 8 Ctrl\n${DOOR.replaceAll("\n", " // it's 5\" wide\n")}`],
  ["block remarks", `/* BO_ 1 Old: 8 Ctrl\n${signalLine("Old")}**/${DOOR.replaceAll(":", " /* a: b */ :")}`],
  ["no last line end", DOOR.trimEnd()],
  ["nodes with commas", DOOR.replace("Ctrl Dash", "Ctrl, Dash,")],
  ["nodes on lines of their own", DOOR.replace("Ctrl Dash", "\n\tCtrl\n\tDash")],
  [
    "obsolete statements",
    `${DOOR}SGTYPE_ T : 8@1+ (1,0) [0|1] "" 0, V;\nCAT_DEF_ 1 A 2;\nFILTER 0 Dash : 1;\nCAT_ BO_ 100 1;`,
  ],
])("%s changes nothing", async (_, text) => {
  expect(dump((await load(text)).bus)).toEqual(dump((await load(DOOR)).bus));
});

test("a statement may come before what it names", async () => {
  const { signal } = await load(`VAL_ 100 Mode T;\nCM_ SG_ 100 Mode "c";\n${DOOR}VAL_TABLE_ T 1 "On";\n`);
  expect([signal.comment, labelsOf(signal)]).toEqual(["c", [[1, "On"]]]);
});

test.each([
  ["Ctrl,Dash", ["Ctrl", "Dash"]],
  ["Ctrl Dash", ["Ctrl", "Dash"]],
  ["Ctrl ,\n  Dash,", ["Ctrl", "Dash"]],
  ["Ctrl\n  Dash", ["Ctrl", "Dash"]],
  ["Dash,Dash", ["Dash"]],
  ["Vector__XXX", []],
  ["", []],
])("the receivers %j", async (list, receivers) => {
  const { frame } = await load(`${DOOR}${signalLine("A", "16|8@1+", `(1,0) [0|0] "" ${list}`)}CM_ BO_ 100 "c";\n`);
  expect([frame.signals[2].receivers, frame.comment]).toEqual([receivers, "c"]);
});

test("semicolons may be missing from every kind of statement", async () => {
  const rest = [
    'VAL_TABLE_ T 0 "a"',
    "BO_TX_BU_ 100 : Ctrl,Dash",
    'EV_ Key: 0 [0|1] "" 0 1 DUMMY_NODE_VECTOR0 Dash',
    "ENVVAR_DATA_ Key: 4",
    'CM_ BO_ 100 "c"',
    'BA_DEF_ BO_ "N" INT 0 9',
    'BA_DEF_ "S" STRING',
    'BA_DEF_DEF_ "N" 1',
    'BA_ "N" BO_ 100 7',
    'VAL_ 100 Mode 0 "a"\n  1 "b"',
    "SIG_GROUP_ 100 G 1 : Mode\n  Level",
    "SIG_VALTYPE_ 100 Mode : 0",
    "SG_MUL_VAL_ 100 Level Mode 1-2,\n  4-4",
  ];
  const whole = await load(`${DOOR}${rest.join(";\n")};\n`);
  const { bus } = await load(
    `${DOOR}${rest.join("\n")}\n`,
    rest.map(() => "missing-semicolon"),
  );
  expect(dump(bus)).toEqual(dump(whole.bus));
  expect(bus.frames[0]).toMatchObject({ senders: ["Ctrl", "Dash"], comment: "c", attributes: { N: 7 } });
});

test.each([
  'XY_NEW_ SG_ 100 Mode "text; with BO_ 1 A: 8 B";',
  "XY_NEW_ 100",
  "# a remark of another language",
  '# the 17" wheel',
  "-----",
])("the unknown statement %s is skipped alone", async (line) => {
  const { frame } = await load(DOOR.replace(" SG_ Level", `${line}\n SG_ Level`), ["unknown-statement"]);
  expect(frame.signals.map(({ name, receivers }) => `${name} ${receivers}`)).toEqual(["Mode Dash", "Level Dash"]);
});

test.each([
  'BA_ "A" BO_ 100;',
  'BA_ "A" BO_ 100 1,5;',
  "BA_DEF_ BO_ A INT 0 9;",
  'BA_DEF_DEF_ BO_ "A" 1;',
  "SIG_GROUP_ 100 Two Words 1 : Mode;",
  'CM_ VAL_ 100 Mode 1 "a";',
  "VAL_ 100 Mode 0 off;",
  "VERSION 1.0",
])("%s is skipped with a warning, since no bit depends on it", async (line) => {
  const after = 'CM_ BO_ 100 "c";\n';
  const { bus } = await load(`${DOOR}${line}\n${after}`, ["bad-statement"]);
  expect(dump(bus)).toEqual(dump((await load(DOOR + after)).bus));
});

test.each(["2", "2;", '2 c 3 "d";'])("a label list that goes on with %j keeps its whole labels", async (rest) => {
  const text = `${DOOR}VAL_ 100 Mode 0 "a" 1 "b" ${rest}\nVAL_ 100 Level 5 "e";\n`;
  const { frame } = await load(text, ["bad-statement"]);
  expect(frame.signals.map(labelsOf).join(" ")).toBe("0,a,1,b 5,e");
});

test("signals that seem switched off, and are not, are pointed out", async () => {
  await load(`${DOOR}// BO_ 101 Seat: 8 Ctrl\n${signalLine("A", "16|8@1+")}`, ["stray-signal"]);
  expect(errorsOf(await read(`${DOOR};${signalLine("A", "16|8@1+")}`))).toEqual(["5:3 syntax"]);
});

describe("joined files", () => {
  const part = (id, labels) =>
    `\uFEFFVERSION "v${id}"\nNS_ :\n\tCM_\nBS_:\nBU_: N${id}\nBO_ ${id} F${id}: 1 N${id}\n` +
    `BA_DEF_ BO_ "GenMsgSendType" ENUM ${labels};\nBA_ "GenMsgSendType" BO_ ${id} 0;\n\x1A`;

  test("each part's enum numbers mean that part's labels", async () => {
    const { bus } = await load(part(1, '"Cyclic","Event"') + part(2, '"Event","Cyclic"'), ["repeated-name"]);
    expect([bus.version, namesOf(bus.nodes)]).toEqual(["v1", ["N1", "N2"]]);
    expect(bus.frames.map((frame) => frame.sendType)).toEqual(["Cyclic", "Event"]);
  });

  test("a frame that both have alike counts once", async () => {
    const { bus } = await load(DOOR + DOOR.replace(/.*\n/, ""), ["repeated-name"]);
    expect(namesOf(bus.frames)).toEqual(["Door"]);
  });
});

describe("dialects", () => {
  test("TP_ gives the topic to the signal of the frame above", async () => {
    const second = `BO_ 101 Seat: 1 Ctrl\n${signalLine("Mode")}TP_ Mode mqtt://seat/+/#\n`;
    const { bus } = await load(`${DOOR}TP_ Mode car/door-1/mode\n${second}TP_ Level "a b"; // remark\n`);
    const topics = bus.frames.flatMap((frame) => frame.signals.map((signal) => signal.topic));
    expect(topics).toEqual(["car/door-1/mode", "a b", "mqtt://seat/+/#"]);
  });

  test("a count of figures is not the scaling", async () => {
    const { frame } = await load(DOOR + signalLine("A", "16|16@1+(12,4)", '(0.5,3) [0|0] "" Dash'));
    expect(frame.signals[2]).toMatchObject({ length: 16, factor: 0.5, offset: 3 });
  });

  test("a bare m is the multiplexer", async () => {
    const { frame } = await load(DOOR.replace("Mode", "Mode m").replace("Level", "Level m2"), ["multiplexing"]);
    expect(frame.signals[1]).toMatchObject({ multiplexerName: "Mode", multiplexRanges: [{ min: 2, max: 2 }] });
  });

  test("a Motorola signal given by its lowest bit gets the usual start bit", async () => {
    const text = DOOR + signalLine("A", "28|12@0+") + signalLine("B", "24|4@0+") + signalLine("C", "56|32@0+");
    const { frame } = await load(text, [], { motorolaStartBit: "lsb" });
    expect(frame.signals.map((signal) => signal.startBit)).toEqual([0, 8, 23, 27, 39]);
  });
});
