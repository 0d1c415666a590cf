/* global document, DataTransfer, DragEvent, window */
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { builtInGroups } from "../src/template/group/search.js";
import { containersArxml } from "./support/arxml.js";
import { launchChromium } from "./support/browser.js";
import { withGenOnPath } from "./support/manual.js";
import { dbcOf, randomNetwork } from "./support/random-network.js";
import { needs } from "./support/tools.js";
import { ROOT, Workspace } from "./support/workspace.js";

const CAR = readFileSync(`${ROOT}/samples/hello/car.dbc`);
const check = needs("chromium");
let browser, url;
afterAll(() => browser?.close());

/** The page from disk, and what a user does with it. `trouble` has its errors and any request for more than itself. */
async function open(files = {}) {
  const workspace = new Workspace(files);
  url ??= pathToFileURL(workspace.run(process.execPath, "scripts/playground.js", { cwd: ROOT }).trim()).href;
  browser ??= await launchChromium();
  const downloadBehavior = { policy: "allow", downloadPath: workspace.path("downloads") };
  const [page, trouble] = [await (await browser.createBrowserContext({ downloadBehavior })).newPage(), []];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || request.url() === url || trouble.push(request.url()),
  );
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(url);
  const idle = () => page.waitForSelector('body[aria-busy="false"]');
  const text = (selector) => page.$eval(selector, (node) => node.innerText);
  await idle();

  async function drop(contents) {
    const entries = Object.entries(contents).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
    await page.evaluate((given) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of given)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
      document
        .querySelector("#network .cm-content")
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      document.body.ariaBusy = "true";
    }, entries);
  }

  /** Replaces the text of an editor or a field. */
  async function paste(selector, content) {
    await page.click(selector);
    await page.keyboard.down("Control");
    await page.keyboard.press("a");
    await page.keyboard.up("Control");
    await page.keyboard.sendCharacter(content);
    await idle();
  }

  /** By path. */
  async function download() {
    const hasSeveral = await page.$eval("#download-all", (button) => !button.hidden);
    const path = await page.$eval("#file", (choice) => choice.value);
    workspace.run("sh", ["-c", "rm -rf downloads out out.*; mkdir downloads"]);
    await page.click(hasSeveral ? "#download-all" : "#download");
    const saved = () => readdirSync(workspace.path("downloads")).find((name) => !/^\.|\.crdownload$/.test(name));
    while (!saved()) await pause(20);
    const bytes = readFileSync(workspace.path(`downloads/${saved()}`));
    const entries = Object.entries(hasSeveral ? unzipSync(bytes) : { [path]: bytes });
    return Object.fromEntries(entries.map(([name, content]) => [name, Buffer.from(content).toString()]));
  }

  async function expectCommandToGiveTheSame() {
    const downloaded = await download();
    const command = await text("#command");
    const names = workspace.run("sh", ["-c", `${command} && ${command} --list-outputs`], { env: withGenOnPath() });
    const written = names.trim().split("\n");
    expect(downloaded).toEqual(Object.fromEntries(written.map((name) => [name, workspace.read(name)])));
  }

  return { page, trouble, idle, text, drop, paste, expectCommandToGiveTheSame };
}

check("it opens on a working example, asks for nothing else, and can reach nothing", async () => {
  const template = readFileSync(`${ROOT}/playground/example.mustache`);
  const { page, trouble, text, expectCommandToGiveTheSame } = await open({
    "car.dbc": CAR,
    "template.mustache": template,
  });
  expect(await text("#output")).toContain("#define ENGINE_ID 0x100u");
  expect(await page.$$eval("#output .cm-line span", (spans) => spans.length)).toBeGreaterThan(10);
  expect(await text("#status")).toBe("0 errors, 0 warnings");
  await expectCommandToGiveTheSame();
  expect(trouble).toEqual([]);
  // Even a URL that leads nowhere but into the page is refused.
  expect(
    await page.evaluate(() =>
      fetch("data:,x").then(
        () => "fetched",
        () => "refused",
      ),
    ),
  ).toBe("refused");
});

check("every built-in group gives what its command line gives, also with options", async () => {
  const files = {
    "my car.dbc": CAR,
    "old.dbc": "BO_ 256 Engine: 8 Motor\n",
    "drive.log": "(0.1) can0 100#0100000000000000\n",
  };
  const { page, trouble, idle, text, drop, paste, expectCommandToGiveTheSame } = await open(files);
  await drop(files);
  await paste("#flags", "-me Dashboard --against old.dbc --learn drive.log");
  for (const group of builtInGroups()) {
    await page.select("#group", group);
    await idle();
    expect([group, await text("#status")]).toEqual([group, expect.stringMatching(/^0 errors/)]);
    await expectCommandToGiveTheSame();
  }
  await page.select("#group", "c");
  await page.select('#options [name="physical"]', "fixed");
  await page.click('#options [name="harness"]');
  await paste('#options [name="banner"]', "It's $HOME");
  expect(await text("#command")).toMatch(/-t c -op physical -ov fixed -op harness -op banner -ov 'It/);
  await expectCommandToGiveTheSame();
  expect(trouble).toEqual([]);
});

check("findings stand at their lines, and a file's text stays text in any encoding", async () => {
  const markup = "<img src=x onerror=alert(1)> Köln";
  const dbc = Buffer.from(
    `BU_: A\r\nBO_ 1 F: 1 A\r\n SG_ S : 4|8@1+ (1,0) [0|0] "" A\r\nCM_ BO_ 1 "${markup}";\r\n`,
    "latin1",
  );
  const { page, trouble, idle, text, drop, paste } = await open();
  await drop({ "<b>.dbc": dbc });
  await paste("#template .cm-content", "{{#cluster.frames}}{{comment}}{{comment | warn}}{{/cluster.frames}}");
  for (const selector of ["#output", "#findings", "#network"]) expect(await text(selector)).toContain(markup);
  expect(await page.$$eval("img[src], b", (nodes) => nodes.length)).toBe(0);
  expect(await text("#findings")).toMatch(/<b>\.dbc:3 .*\[outside-frame\]/);
  await page.click("#findings ::-p-text(dbc:3)");
  expect(await text("#network .cm-activeLine")).toContain("SG_ S");
  await page.waitForSelector("#network .cm-activeLine :is(.cm-lintRange, .cm-lintPoint)");

  await paste("#template .cm-content", '{{cluster.frames | map "name"}}');
  await paste("#network .cm-content", containersArxml());
  expect(await text("#output")).toContain("Box");
  await paste("#network .cm-content", "BO_ 1 F: 1 A\n SG_ S : 0|");
  expect([await text("#status"), await page.$eval("#download", (button) => button.disabled)]).toEqual([
    expect.stringMatching(/^1 error/),
    true,
  ]);
  await paste("#flags", "--watch");
  await idle();
  expect(await text("#findings")).toContain("--watch works only in the command");
  await paste("#flags", "-o more -t json --format cat");
  expect(await text("#findings")).toContain("the page has one output");
  expect(trouble).toEqual([]);
});

check("a template gets completion, and its errors in place, also in a branch that does not run", async () => {
  const { page, text, paste } = await open();
  const offered = async (start, keys) => {
    await paste("#template .cm-content", start);
    await page.keyboard.type(keys);
    return (await page.waitForSelector(".cm-completionLabel")).evaluate((label) => label.innerText);
  };
  expect(await offered("{{#cluster.frames}}{{#signals}}{{", "startB")).toBe("startBit");
  expect(await offered("{{#cluster.frames}}{{#signals}}{{/signals}}{{bus.", "fileN")).toBe("fileName");
  expect(await offered("{{name | ", "padS")).toBe("padStart");
  await paste("#template .cm-content", "ok\n{{#cluster.frames}}{{#isFd}}{{dcl}}{{/isFd}}{{/cluster.frames}}");
  expect(await text("#template .cm-lintRange-error")).toBe("dcl");
  expect(await text("#findings")).toMatch(/template\.mustache:2 there is no name 'dcl'[^]*'dlc'/);
});

check("the page goes on while a large file is worked on, and gets over a run without end", async () => {
  const { page, idle, text, drop, paste } = await open();
  await page.select("#group", "c");
  await idle();
  await page.evaluate(() => {
    window.ticks = 0;
    setInterval(() => (window.ticks += Number(document.body.ariaBusy === "true")), 1);
  });
  await drop({ "large.dbc": dbcOf(randomNetwork(1, 600)) });
  await page.waitForFunction(
    () => document.getElementById("command").innerText.includes("large.dbc") && !(window.ticks = 0),
  );
  await idle();
  expect(await page.evaluate(() => window.ticks)).toBeGreaterThan(10);
  expect(await text("#output")).toContain("large.dbc");

  await page.select("#group", "");
  await page.click("#template .cm-content");
  await page.keyboard.sendCharacter(`{{"${"a".repeat(60)}" | matches "(a+)+b"}}`);
  await pause(1000);
  await paste("#template .cm-content", "{{cluster.frames | count}} frames");
  expect(await text("#output")).toContain("600 frames");
});

check("it fits a phone", async () => {
  const { page, idle } = await open();
  await page.setViewport({ width: 360, height: 740 });
  for (const group of ["", "c"]) {
    await page.select("#group", group);
    await idle();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  }
});
