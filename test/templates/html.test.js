/* global document, getComputedStyle, window */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../support/browser.js";
import { dbcOf, randomNetwork } from "../support/random-network.js";
import { bitsOf } from "../support/reference.js";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

const SCOOTER = readFileSync(join(ROOT, "samples/report/scooter.dbc"));
const inBrowser = needs("chromium");
let browser;

afterAll(() => browser?.close());

/** The page for a DBC. `trouble` collects its errors and everything that it tries to load. */
async function open(dbc, args = ["-dbc", "a.dbc"], options = []) {
  const workspace = new Workspace({ "a.dbc": dbc });
  workspace.gen([...args, "-o", "a.html", "-t", "html", ...options]);
  browser ??= await launchChromium();
  const [page, trouble] = [await browser.newPage(), []];
  const url = pathToFileURL(workspace.path("a.html")).href;
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.url() === url || trouble.push(request.url()));
  await page.setViewport({ width: 1300, height: 900 });
  await page.goto(url, { timeout: 0 });
  return { page, trouble };
}

const shown = (page, selector) =>
  page.$$eval(selector, (parts) =>
    parts.filter((part) => part.checkVisibility()).map((part) => part.textContent.trim()),
  );

inBrowser("each bit is drawn where it travels, on each multiplex page", async () => {
  const network = randomNetwork(5, 30);
  const { page } = await open(dbcOf(network));
  await page.emulateMediaType("print");
  const drawn = await page.$$eval("article", (articles) =>
    articles.flatMap((article) =>
      Array.from(article.querySelectorAll("figure"), (figure) => {
        const box = (part) => part.getBoundingClientRect();
        const columns = Array.from(figure.querySelectorAll(".layout > b"), (column) => ({
          bit: Number(column.textContent.at(-1)),
          x: box(column).x + box(column).width / 2,
        }));
        const signals = {};
        for (const bar of figure.querySelectorAll(".bar")) {
          const [, name, high] = /(\w+)(?: \[(\d+))?/.exec(bar.textContent);
          const covered = columns.filter(({ x }) => x > box(bar).left && x < box(bar).right).sort((a, b) => a.x - b.x);
          const signal = (signals[name] ??= { bits: [], isBigEndian: bar.matches(".motorola") });
          const bits = covered.map(({ bit }) => 8 * Number(bar.parentNode.firstChild.textContent) + bit);
          bits.forEach((bit, offset) => (signal.bits[Number(high ?? bits.length - 1) - offset] = bit));
          if (bar.matches(".msb")) signal.msb = bits[0];
          if (bar.matches(".lsb")) signal.lsb = bits.at(-1);
        }
        return {
          frame: article.querySelector("h4").lastChild.data.trim(),
          caption: figure.firstElementChild.textContent,
          signals,
        };
      }),
    ),
  );
  for (const frame of network.frames) {
    const pages = drawn.filter((picture) => picture.frame === frame.name);
    const names = new Set(pages.flatMap(({ signals }) => Object.keys(signals)));
    expect(names).toEqual(new Set(frame.signals.map(({ name }) => name)));
    for (const { caption, signals } of pages) {
      const values = Object.fromEntries(
        Array.from(caption.matchAll(/(\w+) = (\d+)/g), ([, name, value]) => [name, Number(value)]),
      );
      const present = frame.signals.filter(
        ({ multiplexer, ranges }) =>
          !ranges || ranges.some(([min, max]) => values[multiplexer.name] >= min && values[multiplexer.name] <= max),
      );
      const meant = present.map((signal) => {
        const bits = bitsOf(signal);
        const ends = bits.length > 1 ? { lsb: bits[0], msb: bits.at(-1) } : {};
        return [signal.name, { bits, isBigEndian: signal.isBigEndian, ...ends }];
      });
      expect(signals).toEqual(Object.fromEntries(meant));
    }
  }
  expect(drawn.length).toBeGreaterThan(network.frames.length);
});

inBrowser("the search finds frames and signals by every word", async () => {
  const { page, trouble } = await open(SCOOTER);
  const search = async (words) => {
    await page.$eval("#search", (box) => box.blur());
    await page.keyboard.press("/");
    await page.keyboard.press("Backspace");
    await page.keyboard.type(words);
    const frames = await shown(page, "h4");
    expect(await shown(page, "nav a[data-frame]")).toEqual(frames);
    expect(await shown(page, ".matrix tbody tr")).toHaveLength(frames.length);
    return `${await shown(page, "#found")}: ${await shown(page, ".signals tbody th")}`;
  };
  expect(await search("TORQ")).toBe("1 signal in 1 frame: Torque");
  expect(await shown(page, "article .bar:not(.other)")).toEqual(["Torque [13:6]", "Torque [5:0]"]);
  expect(await search("0x200")).toBe("3 signals in 1 frame: Voltage,Current,Charge");
  expect(await search("512")).toBe("3 signals in 1 frame: Voltage,Current,Charge");
  expect(await search("recuperating")).toBe("1 signal in 1 frame: Torque");
  expect(await search("eco")).toBe("1 signal in 1 frame: Mode");
  expect(await search("charger pack")).toBe("3 signals in 1 frame: Voltage,Current,Charge");
  expect(await search("km/h")).toBe("1 signal in 1 frame: Speed");
  expect(await search("battery warmest")).toBe("1 signal in 1 frame: WarmestCell");
  expect(await shown(page, "figcaption")).toEqual(["Page = 1 (Temperatures)"]);
  expect(await search("(.*")).toBe("Nothing found: ");
  expect((await search("")).split(",")).toHaveLength(17);
  expect(trouble).toEqual([]);
});

inBrowser("the overview tells who sends and receives, and the load", async () => {
  const { page } = await open(
    `${SCOOTER}BO_ 7 Stray: 0 Tester\n`,
    "-c car -b pt -dbc a.dbc -b slow -dbc a.dbc -op bitrate -ov 125000".split(" "),
  );
  const rows = await page.$$eval("#pt .matrix tr", (all) =>
    all.map((row) => Array.from(row.cells, (cell) => cell.textContent).join()),
  );
  expect(rows).toEqual([
    "Id,Frame,Bytes,Cycle (ms),Load (%),Battery,Drive,Dash,Charger,Tester",
    "0x007,Stray,0,,,,,,,S",
    "0x100,DriveState,8,10,5.40,R,S,R,,",
    "0x200,PackState,5,20,2.10,S,R,R,R,",
    "0x201,CellReport,4,500,0.08,S,,R,,",
    "0x18FF50E5,ChargerState,2,,,R,R,,S,",
  ]);
  expect([await page.title(), ...(await shown(page, ".load"))]).toEqual(["car", "7.6 %", "15.2 %"]);
  expect(await shown(page, "#pt .value-tables .labels div")).toEqual(["0 Off", "1 On"]);
  expect(await shown(page, "#pt .attributes div")).toContain("GenSigStartValue 60");
  const targets = await page.$$eval("nav a", (links) =>
    links.map((link) => document.getElementById(link.hash.slice(1)).id),
  );
  expect(new Set(targets).size).toBe(12);
});

inBrowser("a printout has everything but the navigation, and says if it is an extract", async () => {
  const { page } = await open(SCOOTER, undefined, ["-op", "attributes", "-ov", "false"]);
  await page.type("#search", "cell");
  expect(await shown(page, "#filtered")).toEqual([]);
  await page.emulateMediaType("print");
  expect(await shown(page, "nav, #filtered")).toEqual(["Extract for the search “cell”: 5 signals in 1 frame"]);
  expect(await page.$eval("article", (article) => getComputedStyle(article).contentVisibility)).toBe("visible");
  expect(await page.content()).not.toContain("GenSigStartValue");
});

inBrowser("signals that share bits do not hide each other, and one outside its frame is marked", async () => {
  const signal = (name, place) => ` SG_ ${name} : ${place}@1+ (1,0) [0|0] "" N\n`;
  const { page } = await open(`BU_: N\nBO_ 1 F: 1 N\n${signal("A", "0|8")}${signal("B", "0|8")}${signal("C", "4|8")}`);
  await page.emulateMediaType("print");
  const [first, second, ...rest] = await page.$$eval(".bar", (bars) =>
    bars.map((bar) => bar.getBoundingClientRect().toJSON()),
  );
  expect([second.top >= first.bottom, rest]).toEqual([true, []]);
  expect(await shown(page, "tbody:has(.fault) th")).toEqual(["C"]);
});

inBrowser("any text stays text", async () => {
  const text = `</title></script></dd><script>window.ran=1</script><img src=x onerror='window.ran=1'> "><!-- &amp; {{x}}`;
  const quoted = `"${text.replaceAll('"', '\\"')}"`;
  const long = (kind, target) => `BA_ "System${kind}LongSymbol" ${target} ${quoted};`;
  const dbc = [
    `VERSION ${quoted}\nBU_: N\nVAL_TABLE_ T 0 ${quoted};\nBO_ 1 F: 2 N`,
    ` SG_ P M : 0|8@1+ (1,0) [0|0] ${quoted} N\n SG_ __proto__ m0 : 8|8@1+ (1,0) [0|0] "" N\nTP_ P <b>x</b>`,
    `EV_ V: 0 [0|1] ${quoted} 0 1 DUMMY_NODE_VECTOR0 N;\nVAL_ 1 P 0 ${quoted};`,
    ...["", "BU_ N", "BO_ 1", "SG_ 1 P", "EV_ V"].map(
      (target) => `CM_ ${target} ${quoted};\nBA_ "<u>" ${target} ${quoted};`,
    ),
    `BA_ "GenMsgSendType" BO_ 1 ${quoted};\nBA_REL_ "<u>" BU_BO_REL_ N 1 ${quoted};`,
    `${long("Node", "BU_ N")}\n${long("Message", "BO_ 1")}\n${long("Signal", "SG_ 1 P")}\n`,
  ].join("\n");
  const { page, trouble } = await open(dbc, ["-b", text, "-dbc", "a.dbc"]);
  expect(await page.title()).toBe(text);
  expect(await shown(page, ".comment")).toEqual(Array(5).fill(text));
  expect(await shown(page, "figcaption")).toEqual([`${text} = 0 (${text})`]);
  await page.type("#search", "<img src=x");
  expect(await shown(page, "#found")).toEqual(["2 signals in 1 frame"]);
  const effects = await page.evaluate(() => [
    window.ran ?? 0,
    document.querySelectorAll("script, img, u, .tag b").length,
  ]);
  expect([effects, trouble]).toEqual([[0, 1], []]);
});
