import { nearest } from "../../src/diagnostics/nearest.js";
import { inEngine, runTemplate } from "./support.js";

const inSignal = (body) => inEngine(`{{#signals}}${body}{{/signals}}`);

test.each([
  ["{{cluster.messages}}", "frames"],
  ["{{messages}}", "cluster.frames"],
  ["{{cluster.frames | length}}", "count"],
  [inEngine("{{length}}"), "size"],
  [inEngine("{{frame_id}}"), "id"],
  [inEngine("{{name | uppercase}}"), "upper"],
  [inSignal("{{scale}}"), "factor"],
  [inSignal("{{choices}}"), "values"],
  [inSignal("{{is_signed}}"), "isSigned"],
])("%s leads to %s", async (template, name) => {
  const { error } = await runTemplate(template);
  expect(error.hint).toContain(`'${name}'`);
});

test.each([inSignal("{{temperature}}"), "{{cluster.zzz}}", "{{1 | frobnicate}}", "{{> elsewhere}}"])(
  "%s is near nothing",
  async (template) => {
    expect((await runTemplate(template)).error).toMatchObject({ severity: "error", hint: undefined });
  },
);

test("swapped letters are nearer than a wrong one", () => {
  expect(nearest("MPDS", ["EPS", "MPDU", "MDPS"])).toBe("MDPS");
  expect(nearest("MPDS", ["EPB", "ABS"])).toBeUndefined();
});
