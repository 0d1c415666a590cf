// A node with a frame of each kind. Every value has 16 bits, so that a test can number its messages and writes.
import { drive, generate, lazily } from "./support.js";

const value = (name, start, node, page = "") => ` SG_ ${name} ${page} : ${start}|16@1+ (1,0) [0|0] "" ${node}`;
const guards = (name, node) =>
  [` SG_ ${name}Ctr : 16|8@1+ (1,0) [0|0] "" ${node}`, ` SG_ ${name}Crc : 24|8@1+ (1,0) [0|0] "" ${node}`].join("\n");
const pages = (node) =>
  [
    value("Common", 0, node),
    value("Page", 16, node, "M"),
    ...["A", "B", "C"].map((name, page) => value(name, 32, node, `m${page}`)),
  ].join("\n");

export const CYCLES = { fast: 10, safe: 20, cells: 10, drive: 10, lamp: 10, slow: 200 };
export const IDS = { fast: 0x10, safe: 0x11, cells: 0x12, order: 0x13, wide: 0x14 };
Object.assign(IDS, { drive: 0x20, lamp: 0x21, setting: 0x22, alarm: 0x23, slow: 0x24, nested: 0x25, thrice: 0x26 });

const DBC = `BU_: Me You
BO_ ${IDS.fast} Fast: 2 You
${value("Value", 0, "Me")}
BO_ ${IDS.safe} Safe: 4 You
${value("Value", 0, "Me")}
${guards("Safe", "Me")}
BO_ ${IDS.cells} Cells: 6 You
${pages("Me")}
BO_ ${IDS.order} Order: 2 You
${value("Value", 0, "Me")}
BO_ ${IDS.wide} Wide: 2 You
${value("Value", 0, "Me")}
BO_ ${IDS.drive} Drive: 4 Me
${value("Value", 0, "You")}
${guards("Drive", "You")}
BO_ ${IDS.lamp} Lamp: 2 Me
${value("Value", 0, "You")}
BO_ ${IDS.setting} Setting: 6 Me
${pages("You")}
BO_ ${IDS.alarm} Alarm: 2 Me
${value("Value", 0, "You")}
BO_ ${IDS.slow} Slow: 2 Me
${value("Value", 0, "You")}
BO_ ${IDS.nested} Nested: 6 Me
${value("Outer", 0, "You", "M")}
${value("Inner", 16, "You", "m0M")}
${value("X", 32, "You", "m0")}
${value("Y", 32, "You", "m1")}
${value("Z", 32, "You", "m1")}
BO_ ${IDS.thrice} Thrice: 6 Me
${pages("You")}
SG_MUL_VAL_ ${IDS.nested} Inner Outer 0-0;
SG_MUL_VAL_ ${IDS.nested} X Inner 0-0;
SG_MUL_VAL_ ${IDS.nested} Y Inner 1-1;
SG_MUL_VAL_ ${IDS.nested} Z Outer 1-3;
`;

const SETTINGS = [
  ...Object.entries(CYCLES).map(([name, ms]) => `${name[0].toUpperCase()}${name.slice(1)}:GenMsgCycleTime=${ms}`),
  "Wide:VFrameFormat=StandardCAN_FD",
  "Thrice:GenMsgSendType=Event",
  "Thrice:GenMsgNrOfRepetition=3",
  "Thrice:GenMsgCycleTimeFast=20",
];

export function nodeWith(options, more = "") {
  const flags = `-me Me -s counter -re .*Ctr -s checksum -re .*Crc -b n -dbc n.dbc --set ${SETTINGS.join(" --set ")}`;
  return drive(generate({ "n.dbc": DBC }, `${flags}${more}`, { checksum: "sum", ...options }));
}

export const node = lazily(() => nodeWith({}));

export const wordsText = (...words) => Buffer.from(Uint16Array.from(words).buffer).toString("hex");
export const wordsOf = (text) => [...new Uint16Array(Uint8Array.from(Buffer.from(text, "hex")).buffer)];

export const arrives = (name, ...words) => `r 0 ${IDS[name].toString(16)}#${wordsText(...words)}`;
export const writes = (name, ...words) => `w @n_${name} 0 ${wordsText(...words)}`;

export function safeMessage(number, count, isCorrupt = false) {
  const sum = (number & 255) + (number >> 8) + (count % 256) + Number(isCorrupt);
  return arrives("safe", number, (count % 256) + 256 * (sum % 256));
}

/** The answers "sent" as `{ time, name, words }`. */
export const messagesIn = (answers) =>
  answers.flatMap((answer) => {
    const [, time, id, data] = /^(\d+) sent 0 (\w+)#(\w*)/.exec(answer) ?? [];
    const name = Object.keys(IDS).find((key) => IDS[key] === parseInt(id, 16));
    return name ? [{ time: Number(time), name, words: wordsOf(data) }] : [];
  });
