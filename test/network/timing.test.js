import { load, signalLine } from "../formats/dbc/support.js";

const quoted = (value) => (typeof value === "string" ? `"${value}"` : value);

/** Frame F with the signals A and B, and the attributes of each. */
function dbcOf(frame, a = {}, b = {}) {
  const lines = (kind, target, attributes) =>
    Object.entries(attributes).map(([name, value]) => `BA_ "${name}" ${kind} ${target} ${quoted(value)};\n`);
  const definitions = (kind, attributes) =>
    Object.keys(attributes).map((name) => `BA_DEF_ ${kind} "${name}" STRING;\n`);
  return [
    `BU_: Ctrl Dash Door\nBO_ 1 F: 8 Ctrl\n`,
    signalLine("A", "0|8@1-", '(1,0) [0|0] "" Dash,Door'),
    signalLine("B", "8|8@1+"),
    ...definitions("BO_", frame),
    ...definitions("SG_", { ...a, ...b }),
    ...lines("BO_", 1, frame),
    ...lines("SG_", "1 A", a),
    ...lines("SG_", "1 B", b),
  ].join("");
}

/** The cycles at rest and while active, then for each signal: on change, on write, on inactive, the inactive value. */
const summaryOf = ({ timing, signals }) =>
  [`${timing.restCycle}/${timing.activeCycle}`, ...signals.map(({ sends }) => Object.values(sends).join(","))].join(
    " ",
  );

const TIMES = { GenMsgCycleTime: 100, GenMsgCycleTimeFast: 20, GenMsgNrOfRepetition: 3 };

test.each([
  ["Cyclic", "NoSigSendType", "100/0 0,0,0, 0,0,0,"],
  ["FixedPeriodic", "OnChange", "100/0 1,0,0, 0,0,0,"],
  ["NoMsgSendType", "Cyclic", "100/0 0,0,0, 0,0,0,"],
  ["Cyclic", "OnWrite", "100/0 1,1,0, 0,0,0,"],
  ["Cyclic", "OnWriteWithRepetition", "100/0 3,3,0, 0,0,0,"],
  ["Cyclic", "OnChangeWithRepetition", "100/0 3,0,0, 0,0,0,"],
  ["Cyclic", "IfActive", "100/20 0,0,0,0 0,0,0,"],
  ["Cyclic", "IfActiveWithRepetition", "100/20 0,0,3,0 0,0,0,"],
  ["Cyclic", "OnChangeAndIfActive", "100/20 1,0,0,0 0,0,0,"],
  ["Cyclic", "OnChangeAndIfActiveWithRepetition", "100/20 1,0,3,0 0,0,0,"],
  ["Event", "Cyclic", "0/0 3,0,0, 3,0,0,"],
  ["spontanX", "OnWrite", "0/0 1,1,0, 1,0,0,"],
  ["non-cyclic", "", "0/0 3,0,0, 3,0,0,"],
  ["CE", "", "100/0 3,0,0, 3,0,0,"],
  ["EventPeriodic", "OnChange", "100/0 1,0,0, 0,0,0,"],
  ["IfActive", "OnWrite", "0/20 1,1,0,0 0,0,0,0"],
  ["IfActive", "IfActive", "0/20 0,0,0,0 0,0,0,0"],
  ["Cyclic if active", "", "0/100 0,0,0,0 0,0,0,0"],
  ["EnabledPeriodic", "IfActive", "0/100 0,0,0,0 0,0,0,"],
  ["cyclicIfActiveAndSpontanWD", "", "0/100 1,0,0,0 1,0,0,0"],
  ["cyclicIfActiveFast", "", "100/20 0,0,0,0 0,0,0,0"],
  ["CA", "", "100/20 0,0,0,0 0,0,0,0"],
  [0, 4, "100/0 3,0,0, 0,0,0,"],
])("a frame that is %s with a signal that is %s", async (GenMsgSendType, GenSigSendType, summary) => {
  const { frame } = await load(dbcOf({ ...TIMES, GenMsgSendType }, { GenSigSendType }));
  expect(summaryOf(frame)).toBe(summary);
  expect(frame.timing).toMatchObject({ repeatCycle: 20, isOpen: false });
});

test.each([
  [{}, {}, "isOpen"],
  [{ GenMsgSendType: "Cyclic" }, {}, "isOpen"],
  [{}, { GenSigSendType: "OnChange" }, ""],
  [{ GenMsgCycleTime: 12.5 }, {}, "isCyclic"],
  [{ GenMsgCycleTime: -1 }, {}, "isOpen"],
  [{ GenMsgCycleTime: 10, GenMsgSendType: "CE" }, {}, "isCyclic isOnChange"],
  [{ GenMsgCycleTime: 10, GenMsgSendType: "IfActive" }, {}, "isOnChange"],
  [{ GenMsgCycleTime: 10, GenMsgSendType: "CyclicIfActive" }, {}, "isCyclic"],
])("%j with %j in three words is '%s'", async (attributes, signal, words) => {
  const { timing } = (await load(dbcOf(attributes, signal))).frame;
  expect(["isCyclic", "isOnChange", "isOpen"].filter((word) => timing[word]).join(" ")).toBe(words);
});

test("an only cycle time belongs to the IfActive signal, whose inactive value is raw", async () => {
  const { frame } = await load(
    dbcOf({ GenMsgCycleTime: 12.5 }, { GenSigSendType: "IfActive", GenSigInactiveValue: "0xFF" }),
    ["start-value"],
  );
  expect(summaryOf(frame)).toBe("0/12.5 0,0,0,-1 0,0,0,");
});

test("a counter does not keep its frame active", async () => {
  const { frame } = await load(dbcOf({ ...TIMES, GenMsgSendType: "IfActive" }), [], { special: { counter: "B" } });
  expect(summaryOf(frame)).toBe("0/20 0,0,0,0 0,0,0,");
});

test("what makes no sense is a warning", async () => {
  expect(summaryOf((await load(dbcOf({ GenMsgSendType: "IfActive" }), ["timing"])).frame)).toBe("0/0 1,0,0, 1,0,0,");
  await load(dbcOf({ GenMsgCycleTime: "10ms" }), ["timing"]);
  await load(dbcOf({ GenMsgSendType: "周期" }, { GenSigSendType: 12 }), ["timing", "timing"]);
  const { diagnostics } = await load(
    `${dbcOf({})}BA_DEF_ SG_ "GenSigSendType" STRING;\nBA_DEF_DEF_ "GenSigSendType" "Odd";\n`,
    ["timing"],
  );
  expect(diagnostics[0]).toMatchObject({ message: expect.stringContaining("'Odd'"), location: { line: 6 } });
});

test("the time-out is the least that a receiver on our side asks for", async () => {
  const dbc = `${dbcOf({}, { GenSigTimeoutTime_Dash: 300, GenSigTimeoutTime_Other: 5 }, { GenSigTimeoutTime: 400 })}
BA_DEF_REL_ BU_SG_REL_ "GenSigTimeoutTime" INT 0 1000;\nBA_REL_ "GenSigTimeoutTime" BU_SG_REL_ Door SG_ 1 A 200;\n`;
  const timeout = async (settings) => (await load(dbc, [], settings)).frame.timing.timeout;
  expect(await timeout({})).toBe(200);
  expect(await timeout({ me: "Dash" })).toBe(300);
  expect(await timeout({ me: "Door", invert: true })).toBe(300);
  expect(await timeout({ me: "Ctrl" })).toBe(400);
});
