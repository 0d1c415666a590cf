import { dbc, DOOR, each, faultOf, fields, frame, group, lines, printed, signal, textsOf } from "./support.js";

const EXTENDED = 2 ** 31;
const fromDash = (receivers) => [[signal("S", "0|8@1+", `(1,0) [0|0] "" ${receivers}`)], { sender: "Dash" }];

describe("cluster", () => {
  const settings = {
    network: [frame(EXTENDED + 5, "beta"), frame(9, "Alpha")],
    files: { "b.dbc": dbc(frame(5, "Gamma"), frame(9, "alpha")) },
    job: { cluster: "Car", buses: [{}, { name: "Rear", dbc: "b.dbc", me: "Dash" }] },
  };

  test("names itself, the global node and its buses", async () => {
    const body = `<cluster> ${fields("cluster", "nodeName busAry noBuses noFrames")} <last(cluster.busAry).i0>`;
    expect(await printed(body, settings)).toBe("Car Ctrl,Body+Rear,2,4 1");
  });

  test.each([
    ["frameInFileOrderAry", "Body.beta Body.Alpha Rear.Gamma Rear.alpha"],
    ["frameByNameAry", "Body.Alpha Rear.alpha Body.beta Rear.Gamma"],
    ["frameByIdAry", "Rear.Gamma Body.beta Body.Alpha Rear.alpha"],
  ])("%s", async (list, expected) => {
    expect(await printed(each(`cluster.${list}`, "<x.busIs>.<x.frame>"), settings)).toBe(expected);
  });

  test("objId runs through bus, nodes, Pdu, signals and frame, and skips one after each bus", async () => {
    const body = `<b.objId> ${each("b.nodeAry", "<x.objId>")} <p.objId> <s.objId> <f.objId> <last(cluster.busAry).objId>`;
    expect(await printed(body, { job: { buses: [{}, {}] } })).toBe("1 2 3 4 5 6 8 10");
  });

  test("a list without elements is absent, and its counter 0", async () => {
    const body = `${fields("b", "frameAry noFrames attribMap noAttribs attribDefAry")} <cluster.frameByIdAry; null="-">`;
    expect(await printed(body, { network: [] })).toBe("-,0,-,0,- -");
  });
});

describe("frames", () => {
  test.each([
    [8, "8"],
    [12, "9"],
    [64, "15"],
    [9, "-"],
  ])("%i bytes have the DLC %s, which the Pdu lacks", async (size, dlc) => {
    const network = [frame(1, "F", [], { size })];
    expect(await printed(`${fields("f", "DLC")} ${fields("p", "DLC size")}`, { network })).toBe(`${dlc} -,${size}`);
  });

  test("the one Pdu shares all but the comment", async () => {
    const network = [frame(EXTENDED + 7, "F"), 'CM_ BO_ 2147483655 "c";\n'];
    const body = `${fields("f", "desc noPdus")} ${fields("p", "name id isExtId sender desc i0 offsetInFrame maxSize")}`;
    expect(await printed(body, { network })).toBe("c,1 F,7,true,Ctrl,-,0,0,1785");
  });

  test("only the BO_ line names the sender", async () => {
    const network = [frame(1, "F", [], { sender: "Vector__XXX" }), "BO_TX_BU_ 1 : Ctrl,Dash;\n"];
    expect(await printed(fields("f", "sender isSent"), { network })).toBe("-,false");
  });

  test("only bit 31 makes an id extended", async () => {
    const network = [frame(4000, "Plain"), frame(EXTENDED + 4000, "Flagged"), 'CM_ BO_ 4000 "p";\n'];
    expect(await printed(each("b.frameAry", fields("x", "id isExtId desc")), { network })).toBe(
      "4000,false,p 4000,true,-",
    );
  });

  test("dropped frames take no position and no objId", async () => {
    const network = [frame(1, "Aux"), frame(2, "bus"), DOOR];
    const job = { buses: [{ excludeNames: "(?i)a.*|(?i)B.*" }] };
    expect(await printed(fields("f", "name i0 objId"), { network, job })).toBe("Door,0,8");
  });

  test("names are the short ones of the BO_ and SG_ lines", async () => {
    const name = '"SystemMessageLongSymbol"';
    const network = [DOOR, lines(`BA_DEF_ BO_ ${name} STRING;`, `BA_ ${name} BO_ 100 "DoorAtLength";`)];
    expect(await printed("<f> <f.attribMap.values>", { network })).toBe("Door DoorAtLength");
  });

  test("comments are cleaned and joined", async () => {
    const network = [DOOR, lines('CM_ "";', 'CM_ BO_ 100 " 5 °C\n\t\\"hot\\" ";', 'CM_ BO_ 100 "more";')];
    expect(await printed('[<b.desc; null="-">] <f.desc>', { network })).toBe('[] 5 .C.\\"hot\\" more');
  });
});

describe("directions", () => {
  const network = [
    frame(1, "Sent", [signal("S")]),
    frame(2, "Received", ...fromDash("Log,Ctrl")),
    frame(3, "Both", fromDash("Ctrl")[0]),
    frame(4, "Neither", ...fromDash("Log")),
  ];
  const body = each("b.frameAry", "<if(x.isSent)>tx<endif>/<if(x.isReceived)>rx<endif>/<receives(x)>");
  const tail = 'receives(x) ::= "<first(first(x.pduAry).signalAry).isReceived>"';

  test.each([
    [{}, "tx//false /rx/true tx/rx/true //false"],
    [{ invert: true }, "/rx/true tx//false /rx/true //false"],
    [{ me: "Log" }, "//false /rx/true //false /rx/true"],
  ])("with the bus settings %j", async (bus, expected) => {
    expect(await printed(body, { network, tail, job: { buses: [bus] } })).toBe(expected);
  });
});

describe("sortFrameAry", () => {
  const network = [
    frame(3, "b", [signal("S")], { size: 2 }),
    frame(EXTENDED + 1, "C", ...fromDash("Ctrl")),
    frame(1, "a", [], { size: 2, sender: "Log" }),
  ];

  test.each([
    ["byName", "abC"],
    ["byNameInverse", "Cba"],
    ["byId", "aCb"],
    ["byIdInverse", "bCa"],
    ["byIsExtId", "baC"],
    ["byIsExtIdInverse", "Cba"],
    ["bySize", "baC"],
    ["bySizeInverse", "Cba"],
    ["sentFirst", "aCb"],
    ["receivedFirst", "abC"],
  ])("%s gives %s", async (order, expected) => {
    expect(await printed(`<b.sortFrameAry.${order}><b.frameAry>`, { network })).toBe(expected);
  });

  test("holds for later outputs, but neither renumbers nor touches the cluster's lists", async () => {
    const files = {
      "a.dbc": dbc(...network),
      "main.stg": group("<b.sortFrameAry.byName>"),
      "show.stg": group("<b.frameAry:{x|<x><x.i0>}> <cluster.frameInFileOrderAry:{x|<x.frame>}>"),
    };
    const show = { template: "show.stg" };
    expect(await textsOf(files, { outputs: [show, {}, show] })).toEqual(["b0C1a2 bCa", "", "a2b0C1 bCa"]);
  });

  test("an unknown order is a fault", async () => {
    expect((await faultOf("<b.sortFrameAry.byID>")).hint).toContain("byId");
  });
});

test("options are typed by their look, keep their position, and have a default", async () => {
  const options = { int: "+5", big: "2147483648", float: "1f", yes: "TRUE", hex: "0x10", exact: "0x1p3" };
  const job = { options, buses: [{ options: { int: "6", default: "none" } }] };
  const body = '<o.values; separator=" "> | <b.optionMap.values; separator=" "> <b.optionMap.missing> <b.noOptions>';
  const shared = "2.147483648E9 1.0 true 0x10 8.0";
  expect(await printed(body, { job })).toBe(`5 ${shared} | 6 ${shared} none none 7`);
});
