import { inEngine, render, runTemplate } from "./support.js";

const renaming = (entries) =>
  `language:\n  extends: c\n  renames:\n${entries.map((entry) => `    ${entry}\n`).join("")}`;

test("an entry of renames that matches nothing is a warning at its place", async () => {
  const { diagnostics } = await runTemplate("x", { group: renaming(["Speed: Pace", "OilTmp: Sump"]) });
  expect(diagnostics).toMatchObject([
    { severity: "warning", code: "no-match", at: "g/group.yaml:5:5", hint: "did you mean 'OilTemp'?" },
  ]);
});

test("labels, nodes, frames that are filtered out and texts of a template all match", async () => {
  const group = renaming(["Drive: Go", "Motor: Ecu", "Trip: Tour", "End: Stop", "own: mine"]);
  const { diagnostics, outputs } = await runTemplate('{{"own" | ident}}', { group, bus: { excludeIds: [0x200] } });
  expect([diagnostics, Object.values(outputs)]).toEqual([[], ["mine"]]);
});

test("a group's taken names add to those of its language", async () => {
  const group = "language:\n  extends: c\n  taken: { macro: { Qt: [speed], our board: [gear] } }";
  const template = inEngine(`{{signals | map "name | snake" | append " emit gear" | taken "macro" | map "by"}}`);
  expect(await render(template, { group })).toBe("Qt,our board,Qt");
});
