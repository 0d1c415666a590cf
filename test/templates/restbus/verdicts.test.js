import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { AROUND_DUT, build, crc8, dbcHead, eventsOf, generate, simulate } from "./support.js";

const check = needs("gcc", "make");
const J1939 = 0x80000000;
const DBC = `${dbcHead({
  GenMsgCycleTime: ["BO_", "INT 0 0", 0],
  GenMsgSendType: ["BO_", "STRING", ""],
  GenSigSendType: ["SG_", "STRING", ""],
  GenSigTimeoutTime: ["SG_", "INT 0 0", 0],
  NmStationAddress: ["BU_", "INT 0 0", 254],
  ProtocolType: ["", "STRING", "J1939"],
})}
BO_ 16 Alive: 2 Rest
 SG_ AliveCrc : 0|8@1+ (1,0) [0|1] "" Dut
 SG_ AliveCtr : 8|4@1+ (1,0) [1|14] "" Dut
BO_ 17 Rolling: 2 Rest
 SG_ RollingCtr M : 0|1@1+ (1,0) [0|1] "" Dut
 SG_ Even m0 : 8|8@1+ (1,0) [0|0] "" Dut
 SG_ Odd m1 : 8|8@1+ (1,0) [0|0] "" Dut
BO_ 18 Twice: 3 Rest
 SG_ Page M : 0|8@1+ (1,0) [0|0] "" Dut
 SG_ Value m0 : 8|8@1+ (1,0) [0|0] "" Dut
 SG_ Value m1 : 16|8@1+ (2,0) [0|0] "" Dut
BO_ 19 Limited: 1 Rest
 SG_ Level : 0|8@1+ (1,0) [1|100] "" Dut
BO_ 32 Reply: 3 Dut
 SG_ Kind M : 0|8@1+ (1,0) [0|0] "" Rest
 SG_ Answer m0 : 8|8@1+ (1,0) [0|0] "" Rest
 SG_ Answer m1 : 16|8@1+ (1,0) [0|0] "" Rest
BO_ 33 Announced: 1 Dut
 SG_ Request : 0|8@1+ (1,0) [0|0] "" Rest
BO_ 34 Unannounced: 1 Dut
 SG_ Wish : 0|8@1+ (1,0) [0|0] "" Rest
BO_ 35 Strict: 1 Dut
 SG_ Urgent : 0|8@1+ (1,0) [0|0] "" Rest
BO_ ${J1939 + 0x18fef100} Named: 1 Dut
 SG_ A : 0|8@1+ (1,0) [0|0] "" Rest
BO_ ${J1939 + 0x18fef2fe} Nameless: 1 Dut
 SG_ B : 0|8@1+ (1,0) [0|0] "" Rest
${[16, 17, 18, 19, 33, 34].map((id) => `BA_ "GenMsgCycleTime" BO_ ${id} 10;`).join("\n")}
BA_ "GenMsgCycleTime" BO_ 35 1000;
BA_ "GenSigTimeoutTime" SG_ 35 Urgent 1200;
BA_ "GenSigSendType" SG_ 33 Request "IfActiveWithRepetition";
BA_ "GenSigSendType" SG_ 34 Wish "IfActive";
BA_ "NmStationAddress" BU_ Dut 33;
VAL_ 19 Level 255 "unknown";
`;

let built;
const sim = () => (built ??= build(generate(AROUND_DUT, { rangeChecks: "send" }, DBC)));
const run = (commands, frames = [], seconds = 0.2, workspace = sim()) => {
  workspace.write({ "device.log": frames.map(([ms, text]) => `(${ms / 1000}) can0 ${text}\n`).join("") });
  return simulate(workspace, `--duration ${seconds} --replay device.log`, `set Level 1\n${commands}`);
};
const payloads = (result, id) => result.of(id).map(([, hex]) => hex);

describe("evidence", () => {
  for (const [what, frames, status] of [
    ["", [], 1],
    ["", [[0, "023#00"]], 0],
    ["", [[0, "020#000000"]], 1],
    ["Reply", [[0, "023#00"]], 1],
    ["Reply", [[0, "020#R"]], 1],
    ["Reply", [[0, "020#000000"]], 0],
    ["Named", [[0, "0CFEF100#00"]], 0],
    ["Named", [[0, "18FEF117#00"]], 1],
    ["Nameless", [[0, "18FEF221#00"]], 0],
    ["Nameless", [[0, "18FEF217#00"]], 1],
    [
      "",
      [
        [0, "023#00"],
        [1, "20000040#0000000000000000"],
      ],
      1,
    ],
    [
      "",
      [
        [0, "023#00"],
        [1, "20000088#0000040000000000"],
      ],
      1,
    ],
  ]) {
    check(
      `expect healthy ${what} after ${frames.map(([, text]) => text).join(" ") || "nothing"} gives ${status}`,
      () => {
        expect(run(`0.1 expect healthy ${what}`, frames).status).toBe(status);
      },
    );
  }

  check("the option sourceAddress names another address", () => {
    const workspace = build(generate(AROUND_DUT, { sourceAddress: "0x17" }, DBC));
    const statusFor = (id) => run("0.1 expect healthy Named", [[0, `${id}#00`]], 0.2, workspace).status;
    expect([statusFor("18FEF117"), statusFor("18FEF100")]).toEqual([0, 1]);
  });

  check("the frames that cannot time out are named at the start", () => {
    expect(run("", [[0, "023#00"]]).stderr).toMatch(
      /^restbus: .*time-out: pt.Reply, pt.Announced, pt.Unannounced, pt.Named, pt.Nameless\n.*--set 'Reply:GenMsgCycleTime/,
    );
  });

  check("a frame times out while it is active, if its sender must announce the end", () => {
    expect(
      eventsOf(
        run("", [
          [0, "021#01"],
          [0, "022#01"],
        ]),
      ),
    ).toEqual(["Announced: time-out"]);
    expect(
      eventsOf(
        run("", [
          [0, "021#01"],
          [10, "021#00"],
        ]),
      ),
    ).toEqual([]);
  });

  check("GenSigTimeoutTime beats the cycles", () => {
    expect(run("", [[100, "023#00"]], 2).stderr).toContain("1.300 pt.Strict: time-out");
  });

  test("a simulation that would send or judge nothing shows the mend", () => {
    const workspace = new Workspace({ "a.dbc": `${dbcHead()}BO_ 1 In: 1 Rest\nBO_ 2 Out: 1 Dut\n` });
    const said = (flags) => workspace.tryGen(`-me Dut -dbc a.dbc -inv -o sim -t restbus ${flags}`).stderr;
    expect(said("")).toMatch(/-op playAll[^]*--set 'Out:GenMsgCycleTime=100'/);
    expect(said("-op playAll")).toContain("--set 'FRAME:GenMsgCycleTime=100'");
  });
});

describe("counters and limits", () => {
  check("limits stop neither a counter nor a checksum", () => {
    const counts = Array.from({ length: 20 }, (_, index) => 1 + (index % 14));
    const expected = counts.map((count) =>
      Buffer.from([crc8([count]), count])
        .toString("hex")
        .toUpperCase(),
    );
    expect(payloads(run(""), "010")).toEqual(expected);
  });

  check("a count that the counter never takes can be held, with a right checksum", () => {
    const sent = payloads(run("set AliveCtr raw=15\n0.02 set AliveCtr auto", [], 0.04), "010");
    expect(sent.map((hex) => [...Buffer.from(hex, "hex")])).toEqual(
      [15, 15, 1, 2].map((count) => [crc8([count]), count]),
    );
  });

  check("a counter that is a multiplexer brings its own page", () => {
    const sent = payloads(run("set Even 2\nset Odd 3\n0.02 fault Rolling counter", [], 0.04), "011");
    expect(sent).toEqual(["0002", "0103", "0103", "0103"]);
  });

  check("a frame that the range check holds back fails the run", () => {
    expect(simulate(sim(), "--duration 0.1")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("keeps frame Limited from being sent"),
    });
  });

  check("a value beyond the limits is refused before the run, unless it has a label", () => {
    for (const value of ["101", "raw=101"])
      expect(run(`0.1 set Level ${value}`).stderr).toContain("outside the DBC's limits");
    for (const value of ["unknown", "255"]) expect(payloads(run(`0.1 set Level ${value}`), "013").at(-1)).toBe("FF");
  });
});

describe("one name on two pages", () => {
  check("a set reaches the selected page, or each that is shown", () => {
    expect(payloads(run("set Page 1\nset Value 8\n0.01 set Page 0", [], 0.02), "012")).toEqual(["010004", "000000"]);
    expect(payloads(run("set Value 8", [], 0.02), "012")).toEqual(["000800", "010004"]);
  });

  check("an expectation reads the page that came last", () => {
    const frames = [
      [0, "020#000700"],
      [20, "020#010009"],
    ];
    expect(run("0.01 expect Answer == 7\n0.03 expect Answer == 9", frames).status).toBe(0);
    expect(run("0.03 expect Answer == 7", frames).status).toBe(1);
  });
});
