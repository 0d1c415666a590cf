import { readFileSync } from "node:fs";
import { Workspace } from "../../support/workspace.js";
import { optionFlags, SANITIZERS, STRICT } from "../c/support.js";

export const fixture = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

export function generate(files, buses, options = {}) {
  const workspace = new Workspace(files);
  workspace.gen([...buses.split(" "), "-o", "out", "-t", "com", ...optionFlags(options)]);
  return workspace;
}

function glueOf(frames, header) {
  const cases = (names, body) =>
    names.map((name) => `if (frame == ${frames.indexOf(name)}) { ${name}_t raw; ${body(name)} }`).join("\n");
  const sent = frames.filter((name) => header.includes(`com_write_${name}(`));
  return `static void write_frame(com_t *com, int frame, const uint8_t *bytes) { (void)com, (void)frame, (void)bytes;
    ${cases(sent, (name) => `memcpy(&raw, bytes, sizeof raw); com_write_${name}(com, &raw);`)} }
  static size_t read_frame(const com_t *com, int frame, uint8_t *bytes) {
    ${cases(frames, (name) => `com_read_${name}(com, &raw); memcpy(bytes, &raw, sizeof raw); return sizeof raw;`)}
    return 0; }\n`;
}

/** Builds driver.c. `play` gives it lines, in which a number is a tick and `@name` a frame; it answers likewise. */
export function drive(workspace) {
  const header = workspace.read("out/com.h");
  const frames = Array.from(header.matchAll(/com_read_(\w+)\(/g), ([, name]) => name);
  workspace.write({ "driver.c": fixture("driver.c"), "glue.h": glueOf(frames, header) });
  workspace.run("sh", ["-c", `gcc ${STRICT} ${SANITIZERS} -Iout driver.c out/*.c -o driver`]);

  /** For each line. Each answer begins with the time of the tick before it. */
  function answers(lines) {
    const commands = lines.map((line) =>
      typeof line === "number" ? `t ${line}` : line.replace(/@(\w+)/, (_, name) => frames.indexOf(name)),
    );
    const texts = workspace.run("./driver", [], { input: `${commands.join("\n")}\n` }).split(".\n");
    let now = 0;
    return lines.map((line, place) => {
      if (typeof line === "number") now = line;
      const named = texts[place].replace(/^(got|status) (\d+)/gm, (_, word, frame) => `${word} ${frames[frame]}`);
      return named.split("\n").flatMap((answer) => (answer ? `${now} ${answer}` : []));
    });
  }
  return { workspace, frames, answers, play: (lines) => answers(lines).flat() };
}

export const only = (words, answers) => answers.filter((answer) => words.split(" ").includes(answer.split(" ")[1]));

export const ticks = (from, to, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, count) => from + count * step);

/** Calls `make` on first use, so that a skipped test builds nothing. */
export function lazily(make) {
  let made;
  return () => (made ??= make());
}
