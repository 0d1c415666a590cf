// The options that only change which text is written; all-languages.test.js runs the others.
import { FEATURES_DBC } from "../support/languages.js";
import { follow } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

needs("make", "python3")("the example of docs/control-unit/languages.md runs", () => void follow("languages.md"));

describe.each([
  ["cpp", "car.hpp", "/* Property of Acme */"],
  ["python", "car.py", "# Property of Acme"],
  ["rust", "car.rs", "// Property of Acme"],
  ["typescript", "car.ts", "// Property of Acme"],
])("%s", (group, file, banner) => {
  const workspace = new Workspace({ "in/car.dbc": FEATURES_DBC });
  const generate = (bus, output) =>
    workspace.tryGen(["-b", "car", "-dbc", workspace.path("in/car.dbc"), ...bus, "-o", ".", "-t", group, ...output]);

  test("banner and onlyMine shape a file that keeps the DBC's comments and names no path", () => {
    generate(["-me", "Dash"], ["-op", "onlyMine", "-op", "banner", "-ov", "Property of Acme"]);
    const text = workspace.read(file);
    expect(text.split("\n").slice(0, 3)).toEqual([banner, "", expect.stringContaining("by dbcgen from car.dbc.")]);
    for (const kept of ["The drive train.", "State of the engine.", "at the crankshaft.", "QueryRaw"]) {
      expect(text).toContain(kept);
    }
    expect(text).not.toContain("Oddities");
    expect(text).not.toContain(workspace.dir);
    expect(workspace.has("Makefile")).toBe(false);
  });

  test("onlyMine without a node is a warning", () => {
    expect(generate([], ["-op", "onlyMine"]).stderr).toContain("onlyMine leaves no frame of bus car");
  });
});
