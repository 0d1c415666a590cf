import { Reporter } from "../../src/diagnostics/reporter.js";
import { Source } from "../../src/diagnostics/source.js";
import { Bus } from "../../src/model/bus.js";
import { buildNetwork } from "../../src/network/build.js";
import { clusterView } from "../../src/stringtemplate/view/cluster.js";

const named = (name, at, attributes = {}) => ({
  name,
  at,
  comments: [],
  attributeValues: Object.entries(attributes).map(([name, value]) => ({ name, at, value })),
});

/** As a reader of another format would give it: no statement, no definition, no flag in the id. */
const frameIn = (source, name, id, startBit) => ({
  ...named(name, source.place(0), { GenMsgCycleTime: 12.5 }),
  ...{ id, isExtended: true, size: 1, senders: [], groups: [], isWanted: true, findings: [] },
  signals: [
    {
      ...named("Level", source.place(source.text.indexOf("<Signal"))),
      ...{ startBit, length: 4, isBigEndian: false, isSigned: false, factor: 1, offset: 0, min: 0, max: 0, unit: "" },
      ...{ receivers: [], labels: [], isMultiplexer: false, multiplexRanges: [], topic: "" },
    },
  ],
});

test("frames from two files that are no DBC make one bus, whose findings name their own file", () => {
  const [first, second] = [new Source("a.xml", "<Frame><Signal/>"), new Source("b.xml", "<Frame>\n <Signal/>")];
  const database = {
    ...named("", first.place(0)),
    ...{ version: "", nodes: [], variables: [], valueTables: [], relations: [], findings: [] },
    ...{ attributeDefinitions: [], attributeDefaults: [] },
    frames: [frameIn(first, "A", 1, 0), frameIn(second, "B", 2, 6)],
  };
  const [reporter, bus] = [new Reporter(), { dbc: "a.xml" }];
  const network = buildNetwork(database, bus, new Map(), reporter);
  const { frames } = new Bus(network, {});
  for (const frame of frames) frame.reportFindings();

  expect(frames.map(({ flaggedId, timing }) => [flaggedId, timing.restCycle])).toEqual([
    [0x80000001, 12.5],
    [0x80000002, 12.5],
  ]);
  expect(reporter.diagnostics).toMatchObject([
    { code: "outside-frame", location: { file: "b.xml", line: 2, column: 2 } },
  ]);
  const [view] = clusterView({ buses: [bus] }, [network]).busAry[0].frameAry;
  expect([view.id, view.isExtId, view.attribMap.get("GenMsgCycleTime").n.value]).toEqual([1, true, 12.5]);
});
