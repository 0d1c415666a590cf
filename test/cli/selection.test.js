import { clusterOf, workspaceWith } from "./network.js";

const names = (objects) => objects.map(({ name }) => name).join(" ");

/** Runs each row's flags as a bus of its own, all in one command. */
function expectBuses(globals, rows, view) {
  const { buses, log } = clusterOf(
    `${globals} ${rows.map(([flags], index) => `-b bus${index} -dbc a.dbc ${flags}`).join(" ")}`,
  );
  expect(buses.map((bus, index) => [rows[index][0], view(bus)])).toEqual(rows);
  expect(log).toBe("");
}

describe("filters", () => {
  const kept = (bus) => names(bus.frames);

  test("any exclusion drops a frame, and any inclusion keeps the others", () => {
    const rows = [
      ["", "Speed SpeedLimit Lamp Wide"],
      ["-id 256", "Speed Wide"],
      ["-id 257:512", "SpeedLimit Lamp"],
      ["-id 0x101 -id 0X200:0x2ff", "SpeedLimit Lamp"],
      ["-ex 256 -ex 512", "SpeedLimit"],
      ["-id 0:999 -ex 257", "Speed Lamp Wide"],
      ["-fr Speed", "Speed"],
      ["-fr Lamp|Speed", "Speed Lamp"],
      ["-fr (?i)speed.*", "Speed SpeedLimit"],
      ["-fr Lamp -id 257", "SpeedLimit Lamp"],
      ["-exfr Speed", "SpeedLimit Lamp Wide"],
      ["-id 256 -exfr Wide", "Speed"],
      ["-fr Speed.* -ex 256", "SpeedLimit"],
    ];
    expectBuses("", rows, kept);
  });

  test("a bus's regex replaces the global one of its kind only", () => {
    const rows = [
      ["", "Speed"],
      ["-fr Lamp|SpeedLimit", "Lamp"],
      ["-exfr Speed", "SpeedLimit"],
      ["-id 512", "Speed Lamp"],
    ];
    expectBuses("-fr Speed.* -exfr .*Limit", rows, kept);
  });
});

test("directions follow -me, and -inv plays everyone else", () => {
  const view = ({ frames }) => {
    const sent = names(frames.filter((frame) => frame.isSent));
    const signals = frames.flatMap((frame) => frame.signals).filter((signal) => signal.isReceived);
    return `${sent} > ${names(frames.filter((frame) => frame.isReceived))}: ${names(signals)}`;
  };
  const rows = [
    ["", "SpeedLimit Lamp > Speed SpeedLimit: Rpm LimitCrc"],
    ["-inv", "Speed > SpeedLimit Lamp: Limit LimitCrc On"],
    ["-me Motor", "Speed > SpeedLimit Lamp Wide: Limit LimitCrc On Rest"],
  ];
  expectBuses("-me Dash", rows, view);
  expectBuses(
    "",
    [
      ["", " > : "],
      ["-inv", " > : "],
    ],
    view,
  );
});

describe("special signals", () => {
  test("a bus adds to the global requests, and replaces one of the same name", () => {
    const view = ({ frames }) =>
      frames.flatMap((frame) => Object.entries(frame.special).map(([key, { name }]) => `${key}=${name}`)).join(" ");
    const rows = [
      ["", "sum=LimitCrc"],
      ["-s Counter", "Counter=Counter sum=LimitCrc"],
      ["-s sum -re On", "sum=On"],
    ];
    expectBuses("-s sum -re (?i).*crc", rows, view);
  });

  test("two matches in one frame are an error, unless the frame is dropped", () => {
    const { status, stderr } = workspaceWith().tryGen("-dbc a.dbc -s x -re Limit.*|On");
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^a.dbc:7:6: error: both Limit and LimitCrc[^]*-ex 0x101/),
    ]);
    expect(clusterOf("-dbc a.dbc -s x -re Limit.*|On -ex 0x101").log).toBe("");
  });
});

test("what matches nothing is a warning", () => {
  const { log } = clusterOf("-me dash -dbc a.dbc -id 1 -id 256 -ex 2:3 -fr peed -exfr X -s Crc");
  expect(log.match(/(?<=warning: ).*(?= \[no-match\])/g)).toEqual([
    "-id 1 matches no frame",
    "-ex 2:3 matches no frame",
    "-fr 'peed' matches no frame",
    "-exfr 'X' matches no frame",
    "-s Crc -re 'Crc' matches no signal",
    "-me dash names no node of any bus",
  ]);
  expect(log).toContain("did you mean 'Dash'?");
});

test("a default that matches on one bus is no warning", () => {
  const workspace = workspaceWith({ "b.dbc": "BU_: Pump\nBO_ 1 Flow: 1 Pump\n" });
  expect(workspace.tryGen("-me Pump -exfr Lamp -s On -re Rpm -dbc a.dbc -dbc b.dbc")).toMatchObject({
    status: 0,
    stderr: "checked 2 files: 0 errors, 0 warnings\n",
  });
});
