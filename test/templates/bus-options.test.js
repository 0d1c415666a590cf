// Every option of every built-in group, after -b: it holds as it does after -o, or there is a warning.
import { join } from "node:path";
import { generate } from "../../dist/index.js";
import { BUILT_IN_FOLDER } from "../../src/product.js";
import { typeOf } from "../../src/template/group/options.js";
import { builtInGroups } from "../../src/template/group/search.js";
import { groupNamed } from "../../src/template/group/sources.js";

const DBC = `BU_: Dut Peer
BO_ 16 Ask: 3 Peer
 SG_ Count : 0|4@1+ (1,0) [0|15] "" Dut
 SG_ Level : 8|7@1+ (0.5,0) [0|50] "V" Dut
 SG_ Sum : 16|8@1+ (1,0) [0|0] "" Dut
BO_ 17 Open: 1 Peer
 SG_ Mode : 0|2@1+ (1,0) [0|0] "" Dut
BO_ 18 Other: 1 Peer
 SG_ Spare : 0|2@1+ (1,0) [0|0] "" Peer
BO_ 2566849022 Reply: 8 Dut
 SG_ Speed : 0|16@1+ (0.125,0) [0|8000] "rpm" Peer
BO_ 2566849278 Long: 12 Peer
 SG_ Hours : 0|16@1+ (1,0) [0|0] "h" Dut
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 1000;
BA_DEF_ "ProtocolType" STRING;
BA_ "ProtocolType" "J1939";
BA_ "GenMsgCycleTime" BO_ 16 10;
BA_ "GenMsgCycleTime" BO_ 2566849022 100;
VAL_ 17 Mode 0 "Off" 1 "On";
`;

/** For the options that do not take just any text. */
const TEXTS = { checksum: "sum", parts: "labels", of: "Ask" };

function otherValueOf(name, declaration) {
  const { choices, default: fallback } = declaration;
  if (choices) return choices.find((choice) => choice !== fallback);
  const type = typeOf(declaration);
  return type === "string" ? (TEXTS[name] ?? "other") : type === "boolean" ? !fallback : (fallback ?? 0) + 1;
}

const otherValuesOf = (declarations) =>
  Object.fromEntries([...declarations].map(([name, declaration]) => [name, otherValueOf(name, declaration)]));

/** `options` has those of the buses, and then those of the output. */
async function run(group, ...options) {
  const invert = group.startsWith("restbus");
  const buses = options.slice(0, -1).map((own, index) => ({
    name: ["left", "right"][index],
    dbc: "a.dbc",
    content: DBC,
    against: group === "diff" ? [join(BUILT_IN_FOLDER, "../samples/hello/car.dbc")] : [],
    invert,
    options: own,
  }));
  const job = { me: "Dut", special: { counter: "Count", checksum: "Sum" }, options: { checksum: "xor" }, buses };
  const { files, diagnostics } = await generate({
    ...job,
    outputs: [{ path: "out", template: group, options: options.at(-1) }],
  });
  const isLost = ({ code }) => code === "idle-option";
  return { files, warnings: diagnostics.filter(isLost), others: diagnostics.filter((found) => !isLost(found)) };
}

const contentsOf = ({ files }) => Object.fromEntries(files.map(({ path, content }) => [path, content]));
const ofLeftBus = ({ files }) => files.filter(({ path }) => path.includes("left"));

/** Whether a file is new or changed, but for those of the other bus. */
function hasEffect({ files }, plain) {
  const before = contentsOf(plain);
  return files.some(({ path, content }) => !path.includes("right") && content !== before[path]);
}

const search = { path: [], inputs: new Set() };
const groups = await Promise.all(
  builtInGroups().map(async (name) => [name, (await groupNamed(join(BUILT_IN_FOLDER, name), search)).options]),
);

/** Each bus's code stands alone, so nothing but a file of the whole can lose an option. */
const CODECS = ["c", "cpp", "go", "python", "rust", "typescript"];
/** The buses of a gateway often differ in these. */
const OF_A_BUS = ["playAll", "defaultCycle", "address", "sourceAddress", "checksum", "exactIds", "banks"];

const withOptions = groups.filter(([, options]) => options.size > 0);

test.each(withOptions)("%s with one bus", async (group, declarations) => {
  // These three would hide the effect of others, or be refused beside them.
  const { harness, onlyMine, exactIds, ...others } = otherValuesOf(declarations);
  const sets = [others, ...Object.entries({ harness, onlyMine, exactIds }).map((entry) => Object.fromEntries([entry]))];
  for (const options of sets.filter((set) => !Object.values(set).includes(undefined))) {
    const result = await run(group, options, {});
    expect(result).toEqual(await run(group, {}, options));
    if (options === others) expect(result.files).not.toEqual([]);
  }
});

test.each(withOptions)("%s with two buses", async (group, declarations) => {
  const plain = await run(group, {}, {}, {});
  expect(plain.files).not.toEqual([]);
  for (const [name, value] of Object.entries(otherValuesOf(declarations))) {
    const option = { [name]: value };
    const left = await run(group, option, {}, {});
    if (CODECS.includes(group)) expect([name, left.warnings.length]).toEqual([name, Number(name === "harness")]);
    if (OF_A_BUS.includes(name)) expect([name, left.warnings]).toEqual([name, []]);
    if (left.warnings.length > 0) {
      expect(left.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(`${name} .* left .* -o$`)]);
    } else {
      const both = await run(group, {}, {}, option);
      // Such as one prefix for two buses.
      if (both.files.length === 0) continue;
      expect([name, ofLeftBus(left)]).toEqual([name, ofLeftBus(both)]);
      expect([name, hasEffect(left, plain)]).toEqual([name, hasEffect(both, plain)]);
    }
  }
});

test.each(CODECS)("the harness of %s serves buses that differ in all else", async (group) => {
  const [, declarations] = groups.find(([name]) => name === group);
  const own = [...declarations].filter(([name]) => !["harness", "directed"].includes(name));
  const { files, warnings } = await run(group, { ...otherValuesOf(own), banner: "Of the left" }, {}, { harness: true });
  expect(warnings).toEqual([]);
  expect(files.find(({ path }) => path.startsWith("out/harness.")).content).toContain("Of the left");
});
