import { spawnSync } from "node:child_process";
import { ENV } from "./workspace.js";

const known = new Map();

/** A program's name, or `python:MODULE`. */
function hasTool(tool) {
  const [program, ...args] = tool.startsWith("python:")
    ? ["python3", "-c", `import ${tool.slice(7)}`]
    : ["sh", "-c", `command -v ${tool}`];
  if (!known.has(tool)) known.set(tool, spawnSync(program, args, { env: ENV }).status === 0);
  return known.get(tool);
}

/** `needs("gcc")(title, body)` is a test that is skipped, visibly, where a tool is missing. In CI it fails instead. */
export function needs(...tools) {
  const missing = tools.filter((tool) => !hasTool(tool)).join(", ");
  if (missing === "") return test;
  return (title) => {
    if (process.env.CI) {
      test(title, () => Promise.reject(new Error(`CI must have ${missing}`)));
    } else {
      process.stderr.write(`skipped for lack of ${missing}: ${title}\n`);
      test.skip(`${title} (needs ${missing})`, () => {});
    }
  };
}

// Root may write anywhere, so it gives up that right first.
export const AS_USER =
  process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] : ["env"];
