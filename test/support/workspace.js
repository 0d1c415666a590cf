import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const GEN = join(ROOT, "dist/gen.cjs");

/** With the project's own Python tools and TypeScript compiler first on the path. */
export const ENV = {
  ...process.env,
  PATH: [join(ROOT, ".venv/bin"), join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter),
  CLASSPATH: "",
};
// Reading certificates would add to every start of Node.
delete ENV.NODE_EXTRA_CA_CERTS;

/** Arguments as a list, or as one text that is split at blanks. */
const wordsOf = (args) => (typeof args === "string" ? args.split(" ").filter(Boolean) : args);

/** A fresh folder to work in as a user would. */
export class Workspace {
  constructor(files = {}) {
    this.dir = mkdtempSync(join(process.env.DBCGEN_SCRATCH ?? tmpdir(), "w-"));
    this.write(files);
  }

  path(name) {
    return join(this.dir, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return existsSync(this.path(name));
  }

  /** Gives `{ status, stdout, stderr }`. */
  try(program, args = [], { env, ...options } = {}) {
    const settings = { cwd: this.dir, encoding: "utf8", maxBuffer: 2 ** 30, env: { ...ENV, ...env }, ...options };
    const result = spawnSync(program, wordsOf(args), settings);
    if (result.error) throw result.error;
    return result;
  }

  /** Gives standard output, and throws if the program fails. */
  run(program, args, options) {
    const { status, signal, stdout, stderr } = this.try(program, args, options);
    if (status !== 0)
      throw new Error(`${program} ended with ${status ?? signal}\n${stderr.slice(-4000)}${stdout.slice(-4000)}`);
    return stdout;
  }

  tryGen(args, options) {
    return this.try(process.execPath, [GEN, ...wordsOf(args)], options);
  }

  gen(args, options) {
    return this.run(process.execPath, [GEN, ...wordsOf(args)], options);
  }
}
