import { errorsOf, labelsOf, load, read } from "./dbc/support.js";

const kcd = (attributes, body = "") => `<NetworkDefinition><Node id="1" name="Ctrl"/><Node id="2" name="Dash"/>
<Bus name="Body" baudrate="125000">
<Message id="0x10" name="Door" ${attributes}>
${body}</Message></Bus></NetworkDefinition>`;

test("nodes, timing, labels and an open limit", async () => {
  const { bus, frame, signal } = await load(
    kcd(
      'interval="20" triggered="true"',
      `<Producer><NodeRef id="1"/></Producer>
      <Signal name="Angle" offset="12" length="8" endianess="big"><Consumer><NodeRef id="2"/></Consumer>
      <Value slope="0.1" min="1" unit="deg"/><LabelSet><Label name="Shut" value="10"/></LabelSet></Signal>`,
    ),
  );
  expect([bus.name, bus.bitrate]).toEqual(["Body", 125_000]);
  expect(frame).toMatchObject({ size: 3, senders: ["Ctrl"], receivers: ["Dash"], timing: { restCycle: 20 } });
  expect(signal).toMatchObject({ startBit: 11, min: 1, max: 25.5, unit: "deg", sends: { onChange: 1 } });
  expect(labelsOf(signal)).toEqual([[10, "Shut"]]);
});

test("a long frame is CAN FD only if it says so", async () => {
  expect((await load(kcd('length="12"'), ["frame-size"])).frame.isFd).toBe(false);
  expect((await load(kcd('length="12" fd="true"'))).frame.isFd).toBe(true);
});

test.each([
  ["left-out", '<Signal name="A" offset="0" endianness="big"/>'],
  ["left-out", '<Signal name="A" offset="0"><LabelSet><LabelGroup name="x" from="0" to="1"/></LabelSet></Signal>'],
  ["unknown-reference", '<Producer><NodeRef id="9"/></Producer>'],
])("%s: %s", async (code, body) => {
  expect((await load(kcd("", body), [code])).diagnostics[0].location.line).toBe(4);
});

test("a fault costs only its frame", async () => {
  const text = kcd("", '<Signal name="A" offset="0" endianess="middle"/>');
  expect(errorsOf(await read(text))).toEqual(["4:1 syntax"]);
  await load(text, [], { excludeIds: [16] });
});
