import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { withGenOnPath } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

// What each sample needs, and something that its README's commands must print or write.
const SAMPLES = {
  cmake: { tools: ["cc", "cmake"], prints: /2000 rpm\n/ },
  com: {
    tools: ["cc", "make", "avr-gcc", "simavr"],
    prints:
      /9 held, 0 failed[^]*None, rate 60[^]* ms: trouble Silent, rate 30[^]*None[^]*Corrupt[^]*None, rate 60[^]*\D0 faults of the wiper, 0 overflows/,
  },
  logs: {
    tools: ["python:duckdb,matplotlib"],
    prints: /^time,Speed,Torque,Gear\n0.0,900.0,40.0,Drive\n/,
    writes: "out/drive.png",
  },
  override: { tools: ["cc"], prints: /0x100 is lost after 100 ms/ },
  report: { tools: [], writes: "out/scooter.html" },
  hello: { tools: ["cc"], prints: /Cells has the id 0x300 and 5 signals\n1850.5 rpm, -12 Nm, 20 degC, Drive\n/ },
  stringtemplate: { tools: ["cc"], prints: /flow 1000, temperature -10, state 2/ },
  supplier: {
    tools: ["cc", "make"],
    prints:
      /BO_ 768 Battery: 4 ECU[^]* 120#..000100\n[^]*stopped with exit code 1[^]*\| Opening \| factor \| 0.5 \| 0.4 \|/,
  },
  restbus: {
    tools: ["cc", "make", "mypy", "python:can,serial,pytest"],
    prints:
      /4 held, 0 failed[^]*Mode = 1 \(Wiping\)[^]*1 held, 1 failed\nexit code 1\n([^]*3 passed, 1 xfailed){2}[^]*Success: no issues/,
  },
};

test("every sample is run", () => {
  expect(Object.keys(SAMPLES).sort()).toEqual(readdirSync(join(ROOT, "samples")).sort());
});

for (const [name, { tools, prints = /^/, writes = "out" }] of Object.entries(SAMPLES)) {
  needs(...tools)(`the README of ${name} works`, () => {
    const workspace = new Workspace();
    cpSync(join(ROOT, "samples", name), workspace.dir, { recursive: true, filter: (path) => !path.endsWith("/out") });
    const blocks = readFileSync(workspace.path("README.md"), "utf8").matchAll(/^```sh\n([^]*?)^```$/gm);
    const script = ["exec 2>&1", ...Array.from(blocks, ([, commands]) => commands)].join("\n");
    expect(workspace.run("sh", ["-e", "-c", script], { env: withGenOnPath() })).toMatch(prints);
    expect(workspace.has(writes)).toBe(true);
  });
}
