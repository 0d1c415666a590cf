import iconv from "iconv-lite";
import { containersArxml } from "../support/arxml.js";
import { ask, parseAnswer } from "../support/harness.js";
import { builtHarness } from "../support/languages.js";
import { FORMATS } from "../support/other-formats.js";
import { randomNetwork, randomSource, randomVectors } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { dump, read } from "./dbc/support.js";

describe.each(Object.entries(FORMATS))("%s", (format, write) => {
  needs("make", "python3")("the code for a random network gives the values of plain bit arithmetic", () => {
    const network = randomNetwork(19, 60);
    const vectors = randomVectors(network, 1);
    // The content decides, whatever the name says.
    const workspace = new Workspace({ "a.dbc": write(network) });
    const harness = builtHarness(workspace, "-dbc a.dbc", "python");
    const lines = vectors.map(({ line }) => line);
    // Multiplexers, and the signals under an inner one that recurs, have other names.
    const values = ({ physical }) => Object.values(physical).map(String).sort();
    expect(ask(workspace, harness, "decode", lines).map(parseAnswer).map(values)).toEqual(vectors.map(values));
    expect(ask(workspace, harness, "recode", lines)).toEqual(lines);
  });

  test("a damaged file gives a model or an error with its place", async () => {
    const random = randomSource(7);
    const texts = [write(randomNetwork(3, 3)), ...(format === "arxml" ? [containersArxml()] : [])];
    const words = [
      "",
      "-1",
      "0",
      "1e999",
      "99999999999999999999",
      "x",
      "/",
      "/P",
      "/P/BoxPdu",
      "/P/Frame0Pdu",
      "&a;",
      "\0",
      '"',
      "<",
      "\n",
    ];
    const damages = [
      (text) => text.slice(0, random.below(text.length)),
      (text) =>
        text
          .split("\n")
          .toSpliced(random.below(text.split("\n").length), 1)
          .join("\n"),
      ...Array(4).fill((text) => {
        const { 0: value, index } = random.pick([...text.matchAll(/(?<=[>":=, ])[\w./-]+(?=[<"\n, ])/g)]);
        return text.slice(0, index) + random.pick(words) + text.slice(index + value.length);
      }),
    ];
    const outcomes = new Set();
    for (let turn = 0; turn < 600; turn++) {
      const { bus, diagnostics } = await read(random.pick(damages)(random.pick(texts)));
      outcomes.add(bus !== null);
      expect(diagnostics.some(({ severity }) => severity === "error")).toBe(bus === null);
      expect(diagnostics.filter(({ location }) => !location)).toEqual([]);
    }
    expect(outcomes.size).toBe(2);
  });

  const text = write(randomNetwork(4, 300)).replaceAll("Frame1", "Främe1");
  test.each([
    ["CRLF", text.replaceAll("\n", "\r\n"), []],
    ["CR", text.replaceAll("\n", "\r"), []],
    ["blank lines and Ctrl-Z", `\n\n${text}\x1A`, []],
    ["a byte order mark", `\uFEFF${text}`, []],
    ["UTF-16", iconv.encode(text, "utf-16"), []],
    ["Windows-1252", iconv.encode(text, "windows-1252"), ["encoding"]],
  ])("saved with %s it reads the same", async (_, bytes, codes) => {
    const settings = { includeNames: "Främe1." };
    const [plain, saved] = [await read(text, settings), await read(Buffer.from(bytes), settings)];
    expect(plain.bus.frames).toHaveLength(10);
    expect([dump(saved.bus), saved.codes]).toEqual([dump(plain.bus), [...codes, ...plain.codes]]);
  });
});
