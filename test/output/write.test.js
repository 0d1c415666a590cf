import { chmodSync, lstatSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { needs } from "../support/tools.js";
import { GEN } from "../support/workspace.js";
import { contentsOf, DBC, workspaceWith } from "./support.js";

test("an unchanged file keeps its time stamp, and a changed one its permissions", () => {
  const workspace = workspaceWith({ same: "new", script: "old" });
  utimesSync(workspace.path("same"), 1000, 1000);
  chmodSync(workspace.path("script"), 0o750);
  workspace.gen("-dbc a.dbc -o same -t t.mustache -o script -t t.mustache");
  expect(statSync(workspace.path("same")).mtimeMs).toBe(1_000_000);
  expect([workspace.read("script"), statSync(workspace.path("script")).mode & 0o777]).toEqual(["new", 0o750]);
});

test("a link is written through, even to a file that is not there yet, but not to an input", () => {
  const workspace = workspaceWith();
  symlinkSync("far/target", workspace.path("link"));
  symlinkSync("a.dbc", workspace.path("input"));
  workspace.gen("-dbc a.dbc -o link -t t.mustache");
  expect([lstatSync(workspace.path("link")).isSymbolicLink(), workspace.read("far/target")]).toEqual([true, "new"]);
  expect(workspace.tryGen("-dbc a.dbc -o input -t t.mustache").status).toBe(1);
  expect(workspace.read("a.dbc")).toBe(DBC);
});

needs("mkfifo")("a named pipe is written to, not replaced", () => {
  const workspace = workspaceWith();
  const script = `mkfifo pipe; timeout 60 cat pipe & "$0" '${GEN}' -dbc a.dbc -o pipe -t t.mustache; wait`;
  expect(workspace.run("sh", ["-c", script, process.execPath])).toBe("new");
  expect(statSync(workspace.path("pipe")).isFIFO()).toBe(true);
});

test("/dev/stdout appends where the shell does", () => {
  const workspace = workspaceWith({ log: "old " });
  workspace.run("sh", ["-c", `"$0" '${GEN}' -dbc a.dbc -o /dev/stdout -t t.mustache >> log`, process.execPath]);
  expect(workspace.read("log")).toBe("old new");
});

test("paths may have blanks, accents, Windows separators and the longest name", () => {
  const long = "n".repeat(255);
  const workspace = workspaceWith({
    "mes données/é a.dbc": DBC,
    "模板 1/g/t.mustache": "{{> p}}",
    "模板 1/lib/p.mustache": "ü",
  });
  const outputs = ["sortie é\\x y\\a.txt", `sortie é/${long}`].flatMap((path) => [
    "-o",
    path,
    "-t",
    "模板 1\\g\\t.mustache",
  ]);
  workspace.gen(["-I", "模板 1\\lib", "-dbc", ".\\mes données\\é a.dbc", ...outputs]);
  expect(contentsOf(workspace, "sortie é")).toEqual({ "x y": null, "x y/a.txt": "ü", [long]: "ü" });
});

describe("--format", () => {
  test("runs without a shell, with quotes for blanks and {} for the path", () => {
    const workspace = workspaceWith();
    workspace.gen(["-dbc", "a.dbc", "-o", "a b", "-t", "t.mustache", "--format", 'echo "$HOME  ;" > [{}]']);
    expect(workspace.read("a b")).toBe("$HOME  ; > [a b]\n");
  });

  needs("clang-format")("formats a group's code and spares its Makefile, and --check agrees", () => {
    const workspace = workspaceWith({
      "g/group.yaml": "language: c\noutputs: [{ template: t, path: a.c }, { template: t, path: Makefile }]",
      "g/t.mustache": "int   a ;\n",
    });
    const job = "-dbc a.dbc -o out -t g --format clang-format";
    workspace.gen(job);
    expect(contentsOf(workspace, "out")).toEqual({ "a.c": "int a;\n", Makefile: "int   a ;\n" });
    expect(workspace.tryGen(`${job} --check`).status).toBe(0);
  });
});

describe("an output of many chunks", () => {
  const JOB = "-dbc a.dbc -o out -t long.mustache";
  const files = { "long.mustache": "{{#30000 | range}}{{.}} °😀\n{{/30000}}" };
  const text = Array.from({ length: 30_000 }, (_, index) => `${index} °😀\n`).join("");

  test("is the same in a file, on standard output and through a filter", () => {
    const workspace = workspaceWith({ ...files, "filtered.mustache": "{{> long | trim}}\n" });
    const printed = workspace.gen(`${JOB} -o stdout -t long.mustache -o filtered -t filtered.mustache`);
    expect([workspace.read("out"), printed, workspace.read("filtered")].map((got) => got === text)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test.each([
    ["the same", text, 0],
    ["shorter", text.slice(0, -1), 1],
    ["longer", `${text}\n`, 1],
    ["different near its end", text.replace("29999", "29990"), 1],
  ])("is compared whole with a file that is %s", (_, out, status) => {
    expect(workspaceWith({ ...files, out }).tryGen(`${JOB} --check`).status).toBe(status);
  });
});
