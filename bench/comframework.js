// Times comFramework's smallest and largest sample project with its jar and with dbcgen.
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { GEN } from "../test/support/workspace.js";
import { inWorkspace, median, row, verdict } from "./support.js";

const RUNS = 5;

const tenBuses = Array.from(
  { length: 10 },
  (_, index) => `-b B${index + 1} -dbc dbcFiles/canBus_${String(index + 1).padStart(2, "0")}.dbc`,
);

/** `roots` lists, for each group, the templates that give one output each. */
const SAMPLES = [
  {
    name: "stringCompare",
    folder: "codeGenerator/samples/stringCompare",
    templatePath: ["templates", "../raceTechnology/templates"],
    inputs: ["-c demoStringCompare -me ECU -b RT_simplified -dbc ../dbcFiles/CAN_RT_simplified.dbc"],
    roots: { "demoStringCompare.stg": ["demoStringCompare"] },
  },
  {
    name: "winTestMT",
    folder: "canInterface/sampleIntegrations/winTestMT/code/canApi",
    templatePath: ["templates"],
    inputs: [
      "-c canInterfaceMTTest -me ECU -w 70 -op suppressUnaffectedSignals",
      "-s checksum -re (?i)^checksum.* -s SQC -re (?i).*sequence.*",
      ...tenBuses,
    ],
    roots: {
      "e2e_frameProtection.c.stg": ["e2eProtection_c", "e2eProtection_h"],
      "ose_dataTables.c.stg": ["dataTables_c", "dataTables_h"],
      "ose_unpackAndCheckFrame.c.stg": ["ose_e2eValidation_c", "ose_e2eValidation_h"],
      "cdt_canDataTables.c.stg": ["dataTables_c", "dataTables_h"],
      "cst_canStatistics.h.stg": ["canStatistics_h"],
      "cap_canApi.c.stg": ["canApiDecl", "canApiDef"],
      "cap_precoCheck.h.stg": ["precoCheck"],
    },
  },
];

const outputsOf = ({ roots }) =>
  Object.entries(roots).flatMap(([group, names]) => names.map((name) => ({ group, name, file: `${name}.${group}.c` })));

/** The seconds of one whole run, which writes to the workspace's folder `target`. */
function timed(workspace, checkout, sample, [program, ...start], target) {
  const outputs = outputsOf(sample).flatMap(({ group, name, file }) => {
    return ["-o", workspace.path(join(target, file)), "-t", group, "-tn", name];
  });
  const args = [...start, "-v", "ERROR", ...sample.inputs.join(" ").split(" "), ...outputs];
  const env = { CLASSPATH: [join(checkout, "codeGenerator/dist/*"), ...sample.templatePath].join(delimiter) };
  const began = performance.now();
  workspace.run(program, args, { cwd: join(checkout, sample.folder), env });
  return (performance.now() - began) / 1000;
}

/** A time counts only if both wrote the same, apart from the lines that name the generator. */
function checkedBytes(workspace, sample) {
  const sizes = outputsOf(sample).map(({ file }) => {
    const [ours, theirs] = ["ours0", "theirs0"].map((target) => workspace.read(join(target, file)).split("\n"));
    const isSame = (line, index) => line === ours[index] || line.includes("comFramework");
    if (ours.length !== theirs.length || !theirs.every(isSame)) throw new Error(`${sample.name}: ${file} differs`);
    return Buffer.byteLength(ours.join("\n"));
  });
  return sizes.reduce((sum, size) => sum + size);
}

function measure(workspace, checkout, sample) {
  const [ours, theirs] = [[], []];
  // In turns, so that a busy moment slows both.
  for (let turn = 0; turn < RUNS; turn++) {
    ours.push(timed(workspace, checkout, sample, [process.execPath, GEN], `ours${turn}`));
    theirs.push(timed(workspace, checkout, sample, ["java", "codeGenerator.main.CodeGenerator"], `theirs${turn}`));
  }
  const kilobytes = Math.round(checkedBytes(workspace, sample) / 1000).toLocaleString("en");
  const [our, their] = [median(ours), median(theirs)];
  return row(sample.name, kilobytes, our.toFixed(2), their.toFixed(2), verdict(our / their, 1));
}

export const headings = ["Sample", "Output, kB", "dbcgen, s", "comFramework, s", "Ratio"];

/** One Markdown row for each sample, with the median of the wall times. */
export async function run(checkoutPath) {
  const checkout = resolve(checkoutPath);
  if (!existsSync(join(checkout, "codeGenerator/dist"))) throw new Error(`${checkout} has no codeGenerator/dist`);
  const rows = [];
  for (const sample of SAMPLES) rows.push(await inWorkspace((workspace) => measure(workspace, checkout, sample)));
  return rows;
}
