import { cpSync } from "node:fs";
import { join } from "node:path";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

needs("cc")("the override adds its constant and changes nothing else", () => {
  const workspace = new Workspace();
  cpSync(join(ROOT, "samples/override"), workspace.dir, { recursive: true });
  workspace.gen("-dbc car.dbc -o out -t house -op missedCycles -ov 5 -o plain -t c");
  workspace.run("cc", "-Iout main.c out/car.c -o demo");
  expect(workspace.run("./demo")).toBe("0x100 is lost after 100 ms\n");
  expect(workspace.read("out/car.h").replace(/.*TIMEOUT_MS.*\n/, "")).toBe(workspace.read("plain/car.h"));
});
