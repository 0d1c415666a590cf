// Preloaded into the command: FAULT=renameSync:2:EIO makes the second call of fs.renameSync fail with that code,
// `2-9` in place of the number makes all those calls fail,
// and with SIGKILL in place of a code the process dies there. A write gets half way first.
import fs from "node:fs";

const [name, failingCalls, fate] = process.env.FAULT.split(":");
const [first, last = first] = failingCalls.split("-").map(Number);
const original = fs[name];
let calls = 0;

fs[name] = (...args) => {
  if (++calls < first || calls > last) return original(...args);
  if (name === "writeFileSync") original(args[0], args[1].slice(0, args[1].length / 2));
  if (fate === "SIGKILL") process.kill(process.pid, fate);
  throw Object.assign(new Error(fate), { code: fate });
};
