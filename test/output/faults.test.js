import { chmodSync, existsSync, utimesSync } from "node:fs";
import { AS_USER, needs } from "../support/tools.js";
import { GEN } from "../support/workspace.js";
import { contentsOf, workspaceWith } from "./support.js";

const OLD = { "out/a": "old", "out/c": "old" };
const JOB = "-dbc a.dbc -o out/a -t t.mustache -o out/sub/b -t t.mustache -o out/c -t t.mustache";
const withFault = (fault) => ({
  env: { FAULT: fault, NODE_OPTIONS: `--import=${new URL("fault.js", import.meta.url)}` },
});
const inShell = (workspace, script) =>
  workspace.try("sh", ["-c", `gen() { "$0" '${GEN}' "$@"; }; ${script}`, process.execPath]);

function expectNoChange(workspace, run, message) {
  const before = contentsOf(workspace);
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(contentsOf(workspace)).toEqual(before);
}

test.each([
  ["writeFileSync:1:ENOSPC", "cannot write out/a: the disk is full"],
  ["writeFileSync:3:ENOSPC", "cannot write out/c: the disk is full"],
  ["mkdirSync:2:EROFS", "cannot write out/sub/b: the file system is read-only"],
  ["renameSync:3:EIO", "cannot write out/c: EIO"],
  ["renameSync:3-11:EBUSY", "cannot write out/c: another program has it open"],
])("%s changes nothing and leaves nothing", (fault, message) => {
  const workspace = workspaceWith(OLD);
  expectNoChange(workspace, () => workspace.tryGen(JOB, withFault(fault)), message);
});

test.each(["EPERM", "EACCES", "EBUSY"])(
  "a rename that a virus scanner refuses for a moment, with %s, is tried again",
  (code) => {
    const workspace = workspaceWith(OLD);
    workspace.gen(JOB, withFault(`renameSync:2-5:${code}`));
    expect(contentsOf(workspace, "out")).toEqual({ a: "new", c: "new", sub: null, "sub/b": "new" });
  },
);

test("a file system without hard links will do", () => {
  const workspace = workspaceWith(OLD);
  workspace.gen(JOB, withFault("linkSync:1:EPERM"));
  expect(contentsOf(workspace, "out")).toEqual({ a: "new", c: "new", sub: null, "sub/b": "new" });
});

test("a write that the system itself cuts short changes nothing", () => {
  const workspace = workspaceWith({ ...OLD, "big.mustache": "x".repeat(100_000) });
  expectNoChange(
    workspace,
    () => inShell(workspace, `ulimit -f 8; gen ${JOB} -o out/big -t big.mustache`),
    "cannot write out/big",
  );
});

(existsSync("/dev/full") ? test : test.skip)("a full standard output changes no file", () => {
  const workspace = workspaceWith(OLD);
  expectNoChange(
    workspace,
    () => inShell(workspace, `gen ${JOB} -o stdout -t t.mustache > /dev/full`),
    "the disk is full",
  );
});

needs(AS_USER[0])("a read-only folder changes nothing elsewhere", () => {
  const workspace = workspaceWith({ ...OLD, "locked/d": "old" });
  chmodSync(workspace.path("locked"), 0o555);
  const args = [...AS_USER.slice(1), process.execPath, GEN, ...`${JOB} -o locked/d -t t.mustache`.split(" ")];
  try {
    expectNoChange(workspace, () => workspace.try(AS_USER[0], args), "cannot write locked/d: permission denied");
  } finally {
    chmodSync(workspace.path("locked"), 0o755);
  }
});

test("a closed pipe is no fault, and the files are written", () => {
  const workspace = workspaceWith({ "big.mustache": "line\n".repeat(50_000) });
  const { stdout, stderr } = inShell(workspace, `{ gen ${JOB} -o stdout -t big.mustache; echo $? >&2; } | head -n 1`);
  expect([stdout, stderr, workspace.read("out/c")]).toEqual(["line\n", "0\n", "new"]);
});

test.each([
  ["writeFileSync:3", "old", "old"],
  ["renameSync:2", "new", "old"],
  ["unlinkSync:1", "new", "new"],
])("a kill at %s leaves each file whole, and a run an hour later clears up", (place, a, c) => {
  const workspace = workspaceWith(OLD);
  expect(workspace.tryGen(JOB, withFault(`${place}:SIGKILL`)).signal).toBe("SIGKILL");
  expect(contentsOf(workspace, "out")).toMatchObject({ a, c });
  const litter = Object.keys(contentsOf(workspace, "out")).filter((name) => name.endsWith(".tmp"));
  expect(litter).not.toEqual([]);
  const past = new Date(Date.now() - 61 * 60 * 1000);
  for (const name of litter) utimesSync(workspace.path(`out/${name}`), past, past);
  workspace.gen(JOB);
  expect(contentsOf(workspace, "out")).toEqual({ a: "new", c: "new", sub: null, "sub/b": "new" });
});

test("recent temporary files are spared, even a backup with the time stamp of an old output", () => {
  const workspace = workspaceWith(OLD);
  utimesSync(workspace.path("out/a"), 1000, 1000);
  workspace.tryGen(JOB, withFault("renameSync:1:SIGKILL"));
  workspace.write({ "out/.dbcgen-4194000-0.tmp": "" });
  const temporaries = () => Object.keys(contentsOf(workspace, "out")).filter((name) => name.includes(".tmp"));
  const before = temporaries();
  workspace.gen(JOB);
  expect([before.length > 3, temporaries()]).toEqual([true, before]);
});

test("runs that share a process id and a folder do not disturb each other", () => {
  const workspace = workspaceWith({ "pid.cjs": "Object.defineProperty(process, 'pid', { value: 1 });" });
  const runs = "for n in 1 2 3 4; do gen -dbc a.dbc -o out/$n -t t.mustache -o out/all -t t.mustache & done; wait";
  expect(inShell(workspace, `export NODE_OPTIONS='-r ./pid.cjs'; ${runs}`).stderr).toBe("");
  expect(contentsOf(workspace, "out")).toEqual({ 1: "new", 2: "new", 3: "new", 4: "new", all: "new" });
});

test.each([
  ["a later template fails", "-o z -t bad.mustache", "there is no name 'nope'"],
  ["an output is the DBC", "-o ./a.dbc -t t.mustache", "is an input of this run"],
  ["an output is a template", "-o t.mustache -t json", "is an input of this run"],
  ["the depfile is an input", "--depfile a.dbc", "is an input of this run"],
  ["the depfile is an output", "--depfile out/a", "two outputs would be written"],
  ["two outputs have one path", "-o out/sub/../a -t json", "two outputs would be written"],
  ["an output is a folder", "-o folder -t json", "it is a folder"],
  ["a part of the path is a file", "-o a.txt/x -t json", "is a file, not a folder"],
  ["a formatter fails", "-o z -t json --format false", "false ended with exit code 1"],
  ["a formatter is missing", "-o z -t json --format no-such-formatter", "cannot run no-such-formatter"],
  ["a formatter prints nothing", "-o z -t json --format true", "printed nothing"],
])("nothing changes if %s", (_, more, message) => {
  const workspace = workspaceWith({ ...OLD, "bad.mustache": "{{nope}}", "folder/x": "", "a.txt": "" });
  expectNoChange(workspace, () => workspace.tryGen(`${JOB} ${more}`), message);
});
