// Names that some language, its library or the generated code has a use for, and texts that could end a comment or string.
import { dbcOf } from "./random-network.js";

const words = (text) => text.trim().split(/\s+/);

const FRAME_NAMES = words(`
  Frame RawFrame Frame_Raw Signal Error Result Option Some Ok Default From Id Self self Bytes Payload Tag Raw Physical
  Codec AnyCodec CodecError Values Index Map Math Number Object Record Partial Uint8Array BigInt Infinity NaN String Vec
  Box IntEnum ValueError Callable Mapping None True class type core std u8 f64 detail raw Pair PairRaw pair 2nd I O EOF
  constructor __proto__ ALL FRAMES STANDARD Unlisted Copy Debug Promise Array
`);

const SIGNAL_NAMES = words(`
  data unused raw frame values value payload self cls this id size name type class new default match fn len int float
  bytes bool str tuple zip math struct encode decode pack unpack to_raw check_ranges to_message error encoder detail
  codec within nearest checked zeros merge single signed index out request constructor __proto__ toString then length
  undefined NULL errno linux l O I u8 f64 None Self Option Default 1st foo PackVolt Pack_Volt PACK_VOLT _ bytearray std whole
`);

const MULTIPLEXER_NAMES = words("data raw frame value self check_ranges Option within");

const LABELS = words(
  "Unlisted None Error Self name value mro label M1 0 -1 1.5 Reserved Reserved % \u00e4 \u901f __proto__ I",
);

export const TEXTS = [
  '*/ } /* """ \'\'\' "quoted" ends with a backslash \\ ',
  "`${x}` {{name}} %s {0} ??/ </script> @ts-nocheck @deprecated",
  "first\n    indented\n```\nfenced\n```\n- item\ncontinued\n1. one\n> quote\n# type: ignore\n[link] <b>",
  "coding: ascii \u00b0C \u901f\u5ea6 \u202e backwards \u2028 \t \u{1F697}",
];

const quoted = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;
const signal = (name, startBit, length, rest) => ({
  name,
  startBit,
  length,
  isBigEndian: false,
  isSigned: false,
  isFloat: false,
  factor: 1,
  offset: 0,
  ...rest,
});

/** In the form of random-network.js. The names are plain signals, multiplexed ones and multiplexers in turn. */
export function hostileNetwork() {
  const page = signal("Page", 504, 8, { isMultiplexer: true });
  const selectors = MULTIPLEXER_NAMES.map((name, index) => signal(name, 16 * index, 8, { isMultiplexer: true }));
  const contents = [
    SIGNAL_NAMES.map((name, index) => signal(name, 6 * index, 6, { factor: index % 2 ? 0.5 : 1 })),
    [page, ...SIGNAL_NAMES.map((name, index) => signal(name, 6 * index, 6, { multiplexer: page, ranges: [[1, 1]] }))],
    selectors.flatMap((multiplexer, index) => [
      multiplexer,
      signal(`Inner${index}`, 16 * index + 8, 8, { multiplexer, ranges: [[1, 2]] }),
    ]),
  ];
  const frames = FRAME_NAMES.map((name, index) => {
    const signals = contents[index] ?? [];
    return { name, id: 0x700 + index, isExtended: false, size: signals.length > 0 ? 64 : 1, signals };
  });
  return { frames };
}

function hostileTexts({ frames }) {
  const labels = [...LABELS, ...TEXTS].map((label, value) => `${value} ${quoted(label)}`).join(" ");
  return [
    `CM_ ${quoted(TEXTS.join("\n"))};`,
    ...TEXTS.map((text, index) => `CM_ BO_ ${frames[index].id} ${quoted(text)};`),
    ...frames
      .slice(0, 3)
      .flatMap(({ id, signals }) => [
        ...TEXTS.map((text, index) => `CM_ SG_ ${id} ${signals[index].name} ${quoted(text)};`),
        `VAL_ ${id} ${signals[2].name} ${labels};`,
      ]),
    "",
  ].join("\n");
}

/** The network's DBC, with the texts as units, comments and labels. */
export function hostileDbc(network) {
  const unit = (at) => quoted(TEXTS[at % TEXTS.length].replaceAll("\n", " "));
  return dbcOf(network).replace(/\] "" /g, (_, at) => `] ${unit(at)} `) + hostileTexts(network);
}
