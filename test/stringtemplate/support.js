import { generate } from "../../src/index.js";
import { Workspace } from "../support/workspace.js";

export const signal = (name, place = "0|8@1+", rest = '(1,0) [0|0] "" Dash') => ` SG_ ${name} : ${place} ${rest}\n`;

export const frame = (id, name, signals = [], { size = 8, sender = "Ctrl" } = {}) =>
  `BO_ ${id} ${name}: ${size} ${sender}\n${signals.join("")}\n`;

/** In the strict form that comFramework reads too. The first statement is in line 9. */
export const dbc = (...statements) => `VERSION ""\n\nNS_ :\n\nBS_:\n\nBU_: Ctrl Dash Log\n\n${statements.join("")}`;

export const lines = (...texts) => texts.map((text) => `${text}\n`).join("");

export const DOOR = frame(100, "Door", [signal("Mode"), signal("Level", "8|12@1+")]);

/** A group whose `body` starts in line 2. It sees the first bus, its first frame, Pdu and signal, and the options. */
export const group = (body, { head = "", tail = "" } = {}) =>
  lines(
    `${head}body(b, f, p, s, o) ::= <<\n${body}\n>>\n${tail}`,
    'renderCluster(cluster, info) ::= "<withBus(first(cluster.busAry))>"',
    'withBus(b) ::= "<withFrame(first(b.frameAry))>"',
    'withFrame(f) ::= "<body(b, f, first(f.pduAry), first(first(f.pduAry).signalAry), info.optionMap)>"',
  );

/** Runs a job in a fresh folder. By default it renders `main.stg` over `a.dbc` as the bus Body, for the node Ctrl. */
export async function run(files, { buses = [{}], outputs = [{}], ...settings } = {}, host = {}) {
  const workspace = new Workspace({ "a.dbc": dbc(DOOR), ...files });
  const job = {
    me: "Ctrl",
    templatePath: [workspace.dir],
    buses: buses.map(({ dbc = "a.dbc", ...bus }) => ({ name: "Body", dbc: workspace.path(dbc), ...bus })),
    outputs: outputs.map((output, index) => ({ path: `out${index}`, template: "main.stg", ...output })),
    ...settings,
  };
  const result = await generate(job, host);
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  return { ...result, errors, texts: result.files.map(({ content }) => content), workspace, job };
}

export async function textsOf(files, settings, host) {
  const { errors, texts } = await run(files, settings, host);
  expect(errors).toEqual([]);
  return texts;
}

const filesOf = (body, { head, tail, files, network = [DOOR] }) => ({
  "a.dbc": dbc(...network),
  "main.stg": group(body, { head, tail }),
  ...files,
});

/** What `body` prints. */
export const printed = async (body, settings = {}) => (await textsOf(filesOf(body, settings), settings.job))[0];

/** The only error that `body` draws. */
export async function faultOf(body, settings = {}) {
  const { errors, files } = await run(filesOf(body, settings), settings.job);
  expect(files).toEqual([]);
  expect(errors).toHaveLength(1);
  return errors[0];
}

/** `<x.a>,<x.b>` for "a b", with a `-` for what is absent. */
export const fields = (owner, names) =>
  names
    .split(" ")
    .map((name) => `<${owner}.${name}; null="-", separator="+">`)
    .join(",");

export const each = (list, template) => `<${list}:{x|${template}}; separator=" ">`;
