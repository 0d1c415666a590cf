import { join } from "node:path";
import { isEncodable } from "../support/harness.js";
import { dbcOf, randomNetwork, randomVectors } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

const SAMPLE = join(ROOT, "samples/lua");
const HELPERS = `local car = dofile("out/car.lua")
local function hex(data) return (data:gsub(".", function(c) return ("%02x"):format(c:byte()) end)) end
local function same(a, b)
  for key, value in pairs(a) do if b[key] ~= value then return false end end
  for key in pairs(b) do if a[key] == nil then return false end end
  return true
end
`;

/** The values of Lua expressions that use the codec of a DBC. */
function evaluate(workspace, dbc, expressions) {
  workspace.gen(["-b", "car", "-dbc", dbc, "-o", "out", "-t", join(SAMPLE, "lua")]);
  workspace.write({ "ask.lua": HELPERS + expressions.map((expression) => `print((${expression}))\n`).join("") });
  return workspace.run("lua5.4", "ask.lua").trimEnd().split("\n");
}

needs("lua5.4")("known frames", () => {
  const cases = [
    ['same(car.engine:decode("\\x40\\x1F\\xF6\\x02"), { speed = 2000, oil_temp = 0, gear = 2 })', "true"],
    ['same(car.trip:decode("\\x00\\x10\\x27\\x00\\xFF\\xFF more"), { page = 0, end_ = 0, distance = 1000 })', "true"],
    ["hex(car.trip:encode({ page = 1, consumption = 6.5, distance = 9 }))", "010000d04000"],
    ["hex(car.engine:encode({ speed = 0.125, oil_temp = 19.75 }))", "0100ffc0"],
    ["hex(car.engine:encode({ speed = 1e9, oil_temp = -1e9, gear = -1 }))", "ffff8000"],
    ["pcall(car.engine.encode, car.engine, { speed = 0 / 0 })", "false"],
    ['pcall(car.engine.unpack, "abc")', "false"],
  ];
  const answers = evaluate(
    new Workspace(),
    join(SAMPLE, "car.dbc"),
    cases.map(([expression]) => expression),
  );
  expect(answers).toEqual(cases.map(([, answer]) => answer));
});

needs("lua5.4")("random networks agree with the bit-by-bit reference", () => {
  const network = randomNetwork(7, 60);
  const literal = (value) =>
    typeof value === "bigint" ? `0x${BigInt.asUintN(64, value).toString(16)}` : value.toExponential();
  const table = (values) =>
    `{ ${Object.entries(values).map(([name, value]) => `${name.toLowerCase()} = ${literal(value)}`)} }`;
  const cases = randomVectors(network, 7).flatMap((vector) => {
    const [frame, hex] = [`car.${vector.frame.name.toLowerCase()}`, vector.data.toString("hex")];
    const data = `"${hex.replace(/../g, "\\x$&")}"`;
    const raw = [
      [`same(${frame}.unpack(${data}), ${table(vector.raw)})`, "true"],
      [`hex(${frame}.pack(${table(vector.raw)}))`, hex],
    ];
    const physical = [
      [`same(${frame}:decode(${data}), ${table(vector.physical)})`, "true"],
      [`hex(${frame}:encode(${table(vector.physical)}))`, hex],
    ];
    return isEncodable(vector) ? [...raw, ...physical] : raw;
  });
  const answers = evaluate(
    new Workspace({ "a.dbc": dbcOf(network) }),
    "a.dbc",
    cases.map(([expression]) => expression),
  );
  expect(cases.map(([expression], index) => [expression, answers[index]])).toEqual(cases);
});
