import { clusterOf, workspaceWith } from "./network.js";

test("a bus is named by -b or after its file, and the cluster by -c", () => {
  const { name, buses } = clusterOf("-dbc a.dbc -b power -dbc a.dbc -dbc ./b.dbc");
  expect([name, ...buses.map((bus) => `${bus.name} ${bus.fileName}`)]).toEqual([
    "cluster",
    "a a.dbc",
    "power a.dbc",
    "b b.dbc",
  ]);
  expect(clusterOf("-c car -dbc a.dbc").name).toBe("car");
});

test("groups may be mixed, and every output sees every bus", () => {
  const workspace = workspaceWith({ "t.mustache": "{{#cluster.buses}}{{name}} {{/cluster.buses}}{{info.output}}" });
  const result = workspace.tryGen(
    "-o x/1.txt -t t.mustache -dbc a.dbc -o STDERR -t t.mustache -dbc b.dbc -o stdout -t t.mustache",
  );
  expect([workspace.read("x/1.txt"), result.stderr, result.stdout]).toEqual([
    "a b x/1.txt",
    "a b STDERR",
    "a b stdout",
  ]);
});

test("an output's options beat a bus's, which beat the global ones", () => {
  const shown = "{{options.a}}{{options.b}}{{options.c}} ";
  const workspace = workspaceWith({ "t.mustache": `${shown}{{#cluster.buses}}${shown}{{/cluster.buses}}\n` });
  const args = [
    "-op a -ov G -op b -ov G -op c -ov G -dbc a.dbc -op b -ov B -op c -ov B -dbc b.dbc",
    "-o stdout -t t.mustache -op c -ov O -o stdout -t t.mustache",
  ];
  expect(workspace.gen(args.join(" "))).toBe("GGO GBO GGO \nGGG GBB GGG \n");
});

test("an option takes the first type that fits, and the last value given", () => {
  const values = {
    int: "-7",
    real: "1e3",
    java: "2.5f",
    no: "FALSE",
    hex: "0x10",
    text: "-x=1",
    at: "@a",
    zeros: "007",
  };
  const flags = Object.entries(values).map(([name, value]) => `-op ${name} -ov ${value}`);
  const { options } = clusterOf(`-dbc a.dbc -op int -ov 1 -op bare ${flags.join(" ")}`).buses[0];
  expect(options).toEqual({
    bare: true,
    int: -7,
    real: 1000,
    java: 2.5,
    no: false,
    hex: "0x10",
    text: "-x=1",
    at: "@a",
    zeros: 7,
  });
});

test("-tn, -tc and -ti are defaults that an output replaces", () => {
  const workspace = workspaceWith({
    "g/first.mustache": "first {{net.name}} {{run.application}}\n",
    "g/second.mustache": "second {{all.name}} {{about.template}}\n",
  });
  const args =
    "-tn first -tc net -ti run -w 72 -dbc a.dbc -o stdout -t g -o stdout -t g -tn second -tc all -ti about -w 0";
  expect(workspace.gen(args)).toBe("first cluster dbcgen\nsecond cluster g\n");
});

test("long flags mean what the short ones do, with a blank or with =", () => {
  const pairs = [
    ["-c", "--cluster-name", "car"],
    ["-b", "--bus-name", "x=y"],
    ["-dbc", "--network-file-name", "a.dbc"],
    ["-me", "--node-name", "Dash"],
    ["-id", "--include-frame-id", "256"],
    ["-ex", "--exclude-frame-id", "512"],
    ["-fr", "--re-include-frame-name", "Speed.+|Lamp"],
    ["-exfr", "--re-exclude-frame-name", "Wide"],
    ["-s", "--special-signal-name", "sum"],
    ["-re", "--re-special-signal", ".*Crc"],
    ["-op", "--user-option-name", "n"],
    ["-ov", "--user-option-value", "-1"],
  ];
  const short = clusterOf(`${pairs.map(([flag, , value]) => `${flag} ${value}`).join(" ")} -inv`);
  expect(short.buses[0]).toMatchObject({
    name: "x=y",
    isInverted: true,
    frames: [{ name: "Speed" }, { name: "SpeedLimit" }],
  });
  for (const joint of [" ", "="]) {
    const long = pairs.map(([, flag, value]) => flag + joint + value).join(" ");
    expect(clusterOf(`${long} --invert-transmission-direction`)).toEqual(short);
  }
});

test("an argument file may have quotes, remarks, Windows' habits and further files", () => {
  const workspace = workspaceWith({
    "all.args": Buffer.from('\uFEFF# it\'s the car\r\n-c "my car"\r\n@bus.args\r\n', "utf16le"),
    "bus.args": "-dbc 'in put\\c.dbc' -fr F\\d\n",
    "in put/c.dbc": "BU_: A\nBO_ 1 F1: 1 A\nBO_ 2 Fd: 1 A\n",
  });
  const cluster = JSON.parse(workspace.gen("@all.args -o stdout -t json"));
  expect(cluster).toMatchObject({ name: "my car", buses: [{ name: "c", frames: [{ name: "F1" }] }] });
});

test("--motorola-start-bit is a default that a bus replaces", () => {
  const workspace = workspaceWith({ "m.dbc": 'BU_: A\nBO_ 1 F: 4 A\n SG_ S : 8|16@0+ (1,0) [0|0] "" A\n' });
  const args = "--motorola-start-bit lsb -dbc m.dbc -dbc m.dbc --motorola-start-bit msb -o stdout -t json";
  expect(JSON.parse(workspace.gen(args)).buses.map((bus) => bus.frames[0].signals[0].startBit)).toEqual([7, 8]);
});

test("a partial comes from the template's folder and keeps its indentation; code is not escaped", () => {
  const workspace = workspaceWith({
    "t/main.mustache": "{\n{{#cluster.frames}}\n    {{> frame}}\n{{/cluster.frames}}\n}\n",
    "t/frame.mustache": "{{name}} {{options.op}}\n{{id}};\n",
  });
  workspace.gen("-c cluster -b bus -dbc a.dbc -fr Lamp -o out.c -t t/main.mustache -op op -ov <&>");
  expect(workspace.read("out.c")).toBe("{\n    Lamp <&>\n    512;\n}\n");
});
