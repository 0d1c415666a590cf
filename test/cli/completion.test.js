import { withGenOnPath } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const CASES = [
  ["--li", "--lint --list-outputs --list-templates"],
  ["-dbc a.dbc -o out -t re", "restbus restbus-python"],
  ["-t c -op opti", "optimize"],
  ["-t go -o b -t c -op physical -ov f", "float fixed"],
  ["--diagnostics s", "sarif"],
  ["--allow zero", "zero-factor"],
  ["--new-group g --language j", "java javascript"],
  ["-dbc a", ""],
  ["-t mine -op a", ""],
  ["-op a -ov -", ""],
];

needs("bash")("bash completes flags, groups, options and their values, and leaves files to itself", () => {
  const asks = CASES.map(
    ([line]) => `COMP_WORDS=(gen ${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); $completer; echo "\${COMPREPLY[*]}"`,
  );
  const script = ['eval "$(gen --completion)"', "completer=$(complete -p gen | grep -o '_gen\\w*')", ...asks].join(
    "\n",
  );
  const workspace = new Workspace({ "mine/group.yaml": "helpers: h.cjs", "mine/h.cjs": "console.log('all')" });
  const answers = workspace.run("bash", ["-c", script], { env: { ...withGenOnPath(), SHELL: "/bin/bash" } });
  expect(answers.split("\n").slice(0, -1)).toEqual(CASES.map(([, words]) => words));
});

test("a user of zsh gets a script for it", () => {
  const script = new Workspace().gen("--completion", { env: { SHELL: "/bin/zsh" } });
  expect(script).toMatch(/^#compdef gen\n[^]*gen --completion >>/);
});
