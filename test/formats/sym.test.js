import { errorsOf, labelsOf, load, namesOf, read } from "./dbc/support.js";

const sym = (symbols, definitions = "") => `// remark\nFormatVersion=6.0\n${definitions}{RECEIVE}\n${symbols}\n`;
const door = (lines) => sym(`[Door]\nID=A1h\nLen=8\n${lines}`);

test("shared signals, enums over several lines, and quoted texts", async () => {
  const definitions = `{ENUMS}\nEnum=Gears(0="P // ark", // first\n  Ah="D, (x)")
{SIGNALS}\nSig="The gear" Gears 4 -m /d:"D, (x)" // of the box\nSig=Volts signed 8 /u:"m V" /f:0.5 /o:1 /d:-2 /max:9 /ln:"Long"\n`;
  const { frame } = await load(
    sym(
      '["A door"]\nID=0000001Ah // left\nLen=2\nCycleTime=10 -p\nTimeout=50\nSig="The gear" 0\nSig=Volts 8',
      definitions,
    ),
  );
  expect(frame).toMatchObject({
    name: "A door",
    id: 26,
    isExtended: true,
    comment: "left",
    senders: ["Peripherals"],
    receivers: ["ECU"],
    timing: { restCycle: 10, timeout: 50 },
  });
  expect(frame.signals).toMatchObject([
    { name: "The gear", startBit: 7, isBigEndian: true, initial: 10, comment: "of the box" },
    { unit: "m V", initial: -6, min: -63, max: 9, attributes: { LongName: "Long" } },
  ]);
  expect(labelsOf(frame.signals[0])).toEqual([
    [0, "P // ark"],
    [10, "D, (x)"],
  ]);
});

test("a name in several cases is one signal only with one layout", async () => {
  const text = door(
    "Mux=One 0,8 1\nVar=A bit 8,1\n[Door]\nMux=Two 0,8 Bh\nVar=A bit 8,1\n[Door]\nMux=Three 0,8 3\nVar=A bit 9,1",
  );
  const { frame, signal } = await load(text, ["repeated-name"]);
  expect(frame.signals.map(({ name, multiplexRanges }) => [name, ...multiplexRanges.map(({ min }) => min)])).toEqual([
    ["Door_Mux"],
    ["A", 1, 11],
    ["A_3", 3],
  ]);
  expect(labelsOf(signal)).toEqual([
    [1, "One"],
    [11, "Two"],
    [3, "Three"],
  ]);
});

test("pages with cycles of their own age by those", async () => {
  const pages = (...cycles) =>
    door(
      cycles
        .map((cycle, n) => `CycleTime=${cycle}\nMux=P${n} 0,8 ${n}\nVar=S${Math.min(n, 2)} bit 8,1`)
        .join("\n[Door]\n"),
    );
  const agesOf = ({ frame }) => frame.signals.map((signal) => [signal.attributes.GenSigCycleTime, signal.pageTimeout]);
  const differing = await load(pages(10, 1000, 500, 200), ["left-out"]);
  expect(differing.frame.cycleTime).toBe(10);
  expect(agesOf(differing)).toEqual([
    [undefined, 0],
    [10, 90],
    [1000, 3000],
    [200, 600],
  ]);
  expect(agesOf(await load(pages(10, 10)))).toEqual([
    [undefined, 0],
    [undefined, 60],
    [undefined, 60],
  ]);
});

test("a range of ids gives frames, and spares an id with a symbol of its own", async () => {
  const { bus } = await load(sym("[Cell]\nID=1Eh-21h\nLen=1\n[Other]\nID=20h\nLen=2"));
  expect(namesOf(bus.frames)).toEqual(["Cell", "Other", "Cell_1F", "Cell_21"]);
});

test("a text starts with its letters", async () => {
  expect((await load(door("Var=T string 0,24 /d:AB"))).signal.initial).toBe(0x4241);
});

test.each([
  ["Colour=1", "unknown-statement"],
  ["Var=A bit 0,1 /x:1", "left-out"],
  ["Var=A bit 0,1 /e:None", "unknown-reference"],
])("%s is the warning %s", async (line, code) => {
  expect((await load(door(line), [code])).diagnostics[0].location.line).toBe(7);
});

test.each([
  ["Sig=Unknown 0", "7:1 syntax"],
  ["Var=A unsigend 0,8", "7:1 syntax"],
  ["Var=A unsigned 0,8 /f:0,5", "7:1 bad-number"],
  ["ID=A2h", "7:1 syntax"],
  ["Next]", "7:1 syntax"],
])("%s is an error", async (line, error) => {
  expect(errorsOf(await read(door(line)))).toEqual([error]);
});

test("a signal that recurs with another unit is a warning", async () => {
  await load(door("Mux=One 0,8 1\nVar=A bit 8,1 /u:V\n[Door]\nMux=Two 0,8 2\nVar=A bit 8,1 /u:A"), ["repeated-value"]);
});

test("remarks before the first line do not hide the format", async () => {
  expect((await load("// a // b // c\n".repeat(200) + door(""))).frame.id).toBe(0xa1);
  expect((await load(`${"// a // b // c\n".repeat(200)}BU_: A\nBO_ 7 F: 1 A\n`)).frame.id).toBe(7);
});
