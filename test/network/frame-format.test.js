import { load } from "../formats/dbc/support.js";

const LABELS = '"StandardCAN","ExtendedCAN","reserved","J1939PG","StandardCAN_FD","ExtendedCAN_FD"';

function dbcOf({ size = 8, own, fallback = "", bus = "", brs }) {
  return `BU_: A\nBO_ 2566844672 F: ${size} A\nBA_DEF_ BO_ "VFrameFormat" ENUM ${LABELS};
BA_DEF_ "ProtocolType" STRING;\nBA_DEF_ "BusType" STRING;\nBA_DEF_ BO_ "CANFD_BRS" ENUM "0","1";
BA_DEF_DEF_ "VFrameFormat" "${fallback}";\n${bus && `BA_ "${bus === "J1939" ? "ProtocolType" : "BusType"}" "${bus}";`}
${own ? `BA_ "VFrameFormat" BO_ 2566844672 "${own}";` : ""}\n${brs === undefined ? "" : `BA_ "CANFD_BRS" BO_ 2566844672 ${brs};`}\n`;
}

test.each([
  [{ bus: "J1939" }, "J1939"],
  [{ bus: "J1939", fallback: "ExtendedCAN" }, "J1939"],
  [{ bus: "J1939", own: "ExtendedCAN", fallback: "J1939PG" }, ""],
  [{ bus: "J1939", own: "ExtendedCAN_FD" }, "FD BRS"],
  [{ own: "J1939PG" }, "J1939"],
  [{ own: "J1939PG", size: 16 }, "J1939"],
  [{ own: "J1939PG", size: 1785 }, "J1939"],
  [{ own: "J1939PG", size: 1786 }, "J1939", ["frame-size"]],
  [{ size: 16 }, "FD BRS"],
  [{ size: 16, brs: 0 }, "FD"],
  [{ size: 8, brs: 1 }, ""],
  [{ size: 16, own: "ExtendedCAN", bus: "CAN FD" }, "", ["frame-size"]],
  [{ size: 16, fallback: "ExtendedCAN" }, "", ["frame-size"]],
  [{ size: 16, fallback: "ExtendedCAN", bus: "CAN FD" }, "FD BRS"],
])("a frame with %j is '%s'", async (...[settings, expected, warnings = []]) => {
  const { frame } = await load(dbcOf(settings), warnings);
  const found = [frame.j1939 && "J1939", frame.isFd && "FD", frame.switchesBitrate && "BRS"];
  expect(found.filter(Boolean).join(" ")).toBe(expected);
});

test("where some frames are marked as J1939, the default holds for the others", async () => {
  const text = `${dbcOf({ bus: "J1939", own: "J1939PG", fallback: "ExtendedCAN" })}BO_ 2147487745 Plain: 8 A\n`;
  expect((await load(text)).bus.frames.map(({ j1939 }) => j1939 !== null)).toEqual([true, false]);
});
