import { truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { Workspace } from "../../support/workspace.js";
import { DOOR, errorsOf, read, signalLine } from "./support.js";

test.each([
  ["", "the file is empty"],
  ["\uFEFF \r\n", "the file is empty"],
  ["Dear team,\nthe file follows.", "no DBC statement"],
  ["<!DOCTYPE html><html><pre>\nBO_ 1 A: 8 B\n", "looks like a web page"],
  ['<?xml version="1.0"?>\n<AUTOSAR xmlns="a"/>', "has no CAN cluster"],
  ['<NetworkDefinition xmlns="a"/>', "has no Bus"],
  ['<fx:FIBEX xmlns:fx="a">', "looks like a FIBEX file"],
  ["<svg>", "its root is svg"],
  ["/* LIN */\nLIN_description_file;\n", "looks like a LIN description"],
  ['{"messages": []}', "looks like JSON"],
  ["version https://git-lfs.github.com/spec/v1\n", "looks like a Git LFS pointer"],
  ["(1600000000.000000) can0 123#11\n", "looks like a candump log"],
  ["%PDF-1.7", "looks like a PDF"],
  [Buffer.from("504b03041400", "hex"), "looks like a ZIP"],
  [gzipSync(DOOR), "looks like a compressed archive"],
  [Buffer.from("7f454c4602010100000000fffe03", "hex"), "binary file"],
  [`${DOOR}\0\0\0${DOOR}`, "the file is damaged"],
])("another kind of file is named (%#)", async (content, message) => {
  const { bus, diagnostics } = await read(content);
  expect(bus).toBeNull();
  expect(diagnostics).toMatchObject([{ code: "not-dbc", message: expect.stringContaining(message) }]);
});

test.each([
  [" SG_ A : 16|8@1+ (0.2", "5:22 cut-off"],
  [" SG_ A : 16|8@1+ (0.2\n", "5:22 cut-off"],
  ["BO_ 5 Seat: 6", "5:14 cut-off"],
  [" SG", "5:4 cut-off"],
  ["VAL_ 100 Mode 0", "5:16 cut-off"],
  ['CM_ BO_ 100 "half', "5:13 unclosed-string"],
  ['CM_ BO_ 100 "open;\nCM_ SG_ 100 Mode "next";\n', "5:13 unclosed-string"],
  [' SG_ A : 16|8@1+ (1,0) [0|0] "V Dash\n' + signalLine("B", "24|8@1+"), "5:30 unclosed-string"],
  ["/* open\n", "5:1 syntax"],
  ["<<<<<<< HEAD\n", "5:1 syntax"],
  [signalLine("A", "16|8@1"), "5:17 syntax"],
  [signalLine("A", "16|8@1+", '(0,5,0) [0|0] ""'), "5:22 syntax"],
  [signalLine("Two Words"), "5:10 syntax"],
  [signalLine("A").replace("SG_", "SG"), "5:2 syntax"],
  [signalLine("A").replace("SG_", "sg_"), "5:2 syntax"],
  [`B O_ 5 Seat: 8 Ctrl\n${signalLine("A", "16|8@1+")}`, "5:1 syntax"],
  [`B0_ 5 Seat: 8 Ctrl\n${signalLine("A", "16|8@1+")}`, "5:1 syntax"],
  [`BO_ 5 Seat 8 Ctrl\n${signalLine("A")}`, "5:12 syntax"],
  [signalLine("A", "16|8@7+"), "5:15 bad-number"],
  [signalLine("A", "1.5|8@1+"), "5:10 bad-number"],
  [signalLine("A", "-1|8@1+"), "5:10 bad-number"],
  [signalLine("A", "16|8@1+", '(1e999,0) [0|0] ""'), "5:19 bad-number"],
  ["BO_ 4294967296 Seat: 8 Ctrl\n", "5:5 bad-number"],
  ["BO_ 1E2 Seat: 8 Ctrl\n", "5:5 bad-number"],
  [signalLine("A", "16|8@1+(0.5,0)"), "5:18 bad-number"],
  ["SIG_VALTYPE 100 Mode : 1;\n", "5:1 syntax"],
  ["sg_mul_val_ 100 Level Mode 1-1;\n", "5:1 syntax"],
  [`"${signalLine("A").replaceAll('"', '""').trimEnd()}"\n`, "5:1 syntax"],
  ["BO_ 5 Seat: 99999 Ctrl\n", "5:13 bad-number"],
  ["SIG_VALTYPE_ 100 Mode : 7;\n", "5:25 bad-number"],
])("%j is refused at %s, in the user's terms", async (tail, error) => {
  const result = await read(DOOR + tail);
  expect([result.bus, errorsOf(result)]).toEqual([null, [error]]);
  expect(result.diagnostics.map(({ message }) => message).join()).not.toMatch(
    /NUMBER|NAME|STRING|EOF|mismatch|undefined/,
  );
});

test.each([
  ['(1,0) [0|12,5] ""', "decimal point"],
  ['(1,−40) [0|0] ""', "typographic dash"],
  ["(1,0) [0|0] “V”", "typographic quotes"],
  ['(1,0)\x07 [0|0] ""', "the character U+0007"],
])("the slip in %j is named", async (rest, words) => {
  const [{ severity, message, hint }] = (await read(DOOR + signalLine("A", "16|8@1+", rest))).diagnostics;
  expect([severity, `${message} ${hint}`]).toEqual(["error", expect.stringContaining(words)]);
});

test("a signal needs a frame above it", async () => {
  expect(errorsOf(await read(signalLine("A") + DOOR))).toEqual(["1:6 syntax"]);
});

test("a definition with an error causes no warnings where it is named", async () => {
  const broken = `${signalLine("A", "16|8@1")}BO_ 5 Seat 8 Ctrl\n${signalLine("B")}`;
  const { codes } = await read(`${DOOR}${broken}CM_ SG_ 100 A "a";\nCM_ BO_ 5 "b";\nVAL_ 5 B 0 "c";\n`);
  expect(codes).toEqual(["syntax", "syntax"]);
});

describe("the command", () => {
  test("shows the place, the line, a caret and the way out", () => {
    const { status, stdout, stderr } = new Workspace({ "a.dbc": `${DOOR}BO_ 5 Seat 8 Ctrl\n` }).tryGen("-dbc a.dbc");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr.split("\n")).toEqual([
      "a.dbc:5:12: error: this frame has '8' where ':' must be [syntax]",
      "  BO_ 5 Seat 8 Ctrl",
      "             ^",
      "  help: the form is: BO_ 256 Name: 8 Sender; correct the file, or leave the frame out with -ex 0x5 or -exfr Seat",
      "checked 1 file: 1 error, 0 warnings",
      "",
    ]);
  });

  test("reports the independent errors of all files in one run", () => {
    const workspace = new Workspace({
      "a.dbc": DOOR + signalLine("A", "16|8@1") + signalLine("B", "24|0@1+") + "BO_ 100 Twin: 1 Ctrl\n",
      "folder/x": "",
      "huge.dbc": "",
    });
    truncateSync(workspace.path("huge.dbc"), 64 * 2 ** 20 + 1);
    const { status, stderr } = workspace.tryGen("-dbc a.dbc -dbc folder -dbc none.dbc -dbc huge.dbc");
    expect(status).toBe(1);
    expect(stderr.match(/(?<=error: .*\[)[\w-]+(?=\]$)/gm).join(" ")).toBe(
      "cannot-read cannot-read too-large syntax zero-length duplicate-id",
    );
    expect(stderr).toMatch(/folder: it is a folder[^]*none.dbc: there is no such file[^]*limit of 64 MiB/);
  });

  test("keeps a file's control characters away from the terminal", () => {
    const { stderr } = new Workspace({ "a.dbc": `${DOOR}\x1B[2J ${"x".repeat(5000)}\n` }).tryGen("-dbc a.dbc");
    expect(stderr).toContain("[unknown-statement]");
    expect(stderr).not.toContain("\x1B");
    expect(stderr.length).toBeLessThan(400);
  });
});
