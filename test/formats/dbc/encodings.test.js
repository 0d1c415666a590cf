import iconv from "iconv-lite";
import { Workspace } from "../../support/workspace.js";
import { DOOR, dump, load, read } from "./support.js";

const TEXT = `VERSION "1"\n${DOOR}CM_ SG_ 100 Mode "Tür – 20 °C\nzwei €";\nVAL_ 100 Mode 0 "geöffnet";\n`;
const MARK = "\uFEFF";

const ENCODINGS = [
  ["UTF-8", (text) => Buffer.from(text), []],
  ["UTF-8 with a mark", (text) => Buffer.from(MARK + text), []],
  ["UTF-16LE with a mark", (text) => iconv.encode(MARK + text, "utf-16le"), []],
  ["UTF-16BE with a mark", (text) => iconv.encode(MARK + text, "utf-16be"), []],
  ["UTF-16LE", (text) => iconv.encode(text, "utf-16le"), []],
  ["UTF-16BE", (text) => iconv.encode(text, "utf-16be"), []],
  ["UTF-32LE with a mark", (text) => iconv.encode(MARK + text, "utf-32le"), []],
  ["Windows-1252", (text) => iconv.encode(text, "windows-1252"), ["encoding"]],
];

test.each(ENCODINGS)("%s gives one model with every line end and tail", async (_, encode, warnings) => {
  const plain = await load(TEXT);
  expect(plain.signal.comment).toBe("Tür – 20 °C\nzwei €");
  for (const lineEnd of ["\n", "\r\n", "\r", "\r\r\n"]) {
    for (const tail of ["", "\x1A", "\0\0\0", "\x1A\0\0", `\0\0${lineEnd}`, `\x1A${lineEnd}`]) {
      const { bus } = await load(encode(TEXT.replaceAll("\n", lineEnd) + tail), warnings);
      expect(dump(bus)).toEqual(dump(plain.bus));
    }
  }
});

test.each([
  ["gbk", "车门状态"],
  ["shift_jis", "ドア表"], // The last byte is that of a backslash.
  ["windows-1251", "Дверь"],
  ["latin1", "Tür"],
])("%s is read when it is named", async (encoding, text) => {
  const { frame } = await load(iconv.encode(`${DOOR}CM_ BO_ 100 "${text}";\n`, encoding), [], { encoding });
  expect(frame.comment).toBe(text);
});

test("a byte order mark counts more than the named encoding", async () => {
  for (const encoding of ["utf-8", "utf-16le"]) {
    const { signal } = await load(iconv.encode(MARK + TEXT, encoding), [], { encoding: "gbk" });
    expect(signal.values[0].label).toBe("geöffnet");
  }
});

test("a file that passed through two editors keeps the text of both", async () => {
  const start = Buffer.from(`${MARK}${DOOR}CM_ BO_ 100 "Tür";\n`);
  const mixed = Buffer.concat([start, iconv.encode('CM_ SG_ 100 Mode "20 °C";\n', "windows-1252")]);
  const { frame, signal, diagnostics } = await load(mixed, ["encoding"]);
  expect([frame.comment, signal.comment]).toEqual(["Tür", "20 °C"]);
  expect(diagnostics[0]).toMatchObject({
    location: { line: 6, column: 22 },
    hint: expect.stringMatching(/--encoding/),
  });
});

test("bytes that the named encoding lacks are pointed out", async () => {
  const { codes } = await read(iconv.encode(TEXT, "windows-1252"), { encoding: "utf-8" });
  expect(codes).toEqual(["encoding"]);
});

test("--encoding is a default that a bus replaces, in a folder with an odd name", () => {
  const saved = (text, encoding) => iconv.encode(`${DOOR}CM_ "${text}";\n`, encoding);
  const [first, second] = ["Büro (alt) #1/a b.dbc", "車/b.DBC"];
  const workspace = new Workspace({ [first]: saved("车门", "gbk"), [second]: saved("ドア", "shift_jis") });
  const args = ["--encoding", "gbk", "-dbc", first, "-dbc", second, "--encoding=shift_jis"];
  const { buses } = JSON.parse(workspace.gen([...args, "--strict", "-o", "stdout", "-t", "json"]));
  expect(buses.map(({ name, comment }) => `${name}: ${comment}`)).toEqual(["a b: 车门", "b: ドア"]);
});
