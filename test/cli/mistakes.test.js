import { workspaceWith } from "./network.js";

test.each([
  ["", "there is no input", "-dbc FILE"],
  ["a.txt", "'a.txt' belongs to no flag", "see gen --help"],
  ["a.dbc --merge b.dbc c.dbc", "'c.dbc' belongs to no flag", "--merge takes one file"],
  ["a.dbc --diagnostics xml", "--diagnostics must be json, sarif or text", "see gen --help"],
  ["a.dbc --diagnostics json -o stdout -t c", "would both print on standard output", "make two runs"],
  ["-dbc a.dbc -exfrr X", "unknown flag -exfrr", "did you mean '-exfr'?"],
  ["--dbc a.dbc", "unknown flag --dbc", "did you mean '-dbc'?"],
  ["-dbc=a.dbc", "unknown flag -dbc=a.dbc", "did you mean '-dbc'?"],
  ["-dbc a.dbc --stict", "unknown flag --stict", "did you mean '--strict'?"],
  ["-dbc", "-dbc needs a value", "--help"],
  ["-me -dbc a.dbc", "-me needs a value, and took the flag -dbc", "--help"],
  ["-dbc a.dbc --strict=no", "--strict takes no value", "--help"],
  ["-id 1 -dbc a.dbc", "-id cannot stand before the first", "it belongs in a bus group"],
  ["-dbc a.dbc -t json", "-t cannot stand in a bus group", "it belongs in an output group"],
  ["-dbc a.dbc -c car", "-c cannot stand in a bus group", "it belongs before the first"],
  [
    "-dbc a.dbc -o x -t json -me Dash",
    "-me cannot stand in an output group",
    "in a bus group (after -b or -dbc) or before",
  ],
  ["-dbc a.dbc -fr A -fr B", "-fr is given twice in one bus group", "join the patterns"],
  ["-dbc a.dbc -op a -inv -ov 1", "-ov must directly follow -op", "--help"],
  ["-dbc a.dbc -re A", "-re must directly follow -s", "--help"],
  ["-b power", "bus power has no DBC file", "-dbc FILE"],
  ["-dbc a.dbc -o x", "output x has no template", "-t NAME"],
  ["-dbc a.dbc -id 1-5", "'1-5' is not a valid range", "0x100:0x1FF"],
  ["-dbc a.dbc -ex 5:1", "'5:1' is not a valid range", "start is above its end"],
  ["-dbc a.dbc -id 2147483904", "is not a valid range", "bit 31"],
  ["-dbc a.dbc -fr *Limit", "is not a valid regex", "'.*'"],
  ["-dbc a.dbc -s .*Crc", "cannot name a special signal", "after -re"],
  ["-dbc a.dbc -op a=1", "'a=1' cannot name an option", "-op NAME -ov VALUE"],
  ["-dbc a.dbc --allow overlaps", "no warning has the code 'overlaps'", "did you mean 'overlap'?"],
  ["-dbc a.dbc --allow duplicate-id", "'duplicate-id' is an error", "only warnings"],
  ["-dbc a.dbc --encoding klingon", "unknown encoding 'klingon'", "windows-1252"],
  ["-dbc a.dbc --motorola-start-bit low", "must be msb or lsb", "--help"],
  ["-w wide -dbc a.dbc", "-w needs a whole number", "--help"],
  ["@loop.args", "includes itself", "--help"],
])("gen %s", (args, message, help) => {
  const workspace = workspaceWith({ "loop.args": "@loop.args" });
  const { status, stdout, stderr } = workspace.tryGen(args);
  expect([status, stdout, workspace.has("x")]).toEqual([2, "", false]);
  expect(stderr).toMatch(/^gen: error: .* \[usage\]\n {2}help: .*\n$/);
  expect(stderr.split("\n")).toEqual([expect.stringContaining(message), expect.stringContaining(help), ""]);
});
