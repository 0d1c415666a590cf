import { nearest } from "../../diagnostics/nearest.js";

/** For each of our names, what other tools call it. Of two that fit, the earlier wins. */
type Words = Readonly<Record<string, string>>;

/** From cantools, canmatrix, comFramework, Jinja and Handlebars. */
const FIELDS: Words = {
  cluster: "db database dbc matrix canmatrix network",
  buses: "busAry busses networks channels",
  frames: "messages msgs frameAry pdus pduAry",
  frame: "message msg pdu",
  signals: "signalAry sigs",
  signal: "sig",
  nodes: "ecus boardUnits nodeAry",
  node: "ecu",
  factor: "scale scaling gain resolution slope",
  length: "size bitLength bitSize signalSize bits noBits len",
  size: "length len byteLength",
  startBit: "start bitStart position",
  min: "minimum",
  max: "maximum",
  unit: "units",
  values: "choices labels valueTable valueDescAry valueDescriptions enumeration",
  label: "text description name",
  initial: "initialValue rawInitial startValue default",
  isBigEndian: "byteOrder endianness isMotorola isLittleEndian isIntel",
  isMultiplexer: "isMuxSelector isMultiplexor",
  isMultiplexed: "isMuxedSignal",
  multiplexer: "multiplexerSignal muxSelector multiplexor muxerForSignal",
  multiplexRanges: "multiplexerIds muxValue muxVal",
  id: "frameId arbitrationId canId messageId identifier",
  isExtended: "isExtendedFrame isExtendedId isExtId extended",
  isFd: "fd isCanFd",
  senders: "transmitters transmitter sender",
  receivers: "receiverAry",
  cycleTime: "period cycle sendPeriod",
  comment: "description desc comments doc",
  attributes: "attribMap attribAry attrs",
  special: "specialSignalMap",
  options: "optionMap",
  bitrate: "baudrate",
  "@index": "loop index i0 i forloop",
  "@first": "first",
  "@last": "last",
};

/** From Jinja, Liquid, StringTemplate and the common helpers of Handlebars. */
const FILTERS: Words = {
  count: "length len size strlen",
  upper: "uppercase upcase toUpperCase toUpper",
  lower: "lowercase downcase toLowerCase toLower",
  snake: "snakeCase underscore",
  camel: "camelCase camelize",
  pascal: "pascalCase capitalize title",
  trim: "strip",
  pad: "ljust padEnd padRight",
  padStart: "rjust padLeft zfill",
  append: "concat",
  matches: "match regex test",
  decimals: "round toFixed",
  add: "plus",
  sub: "minus subtract",
  mul: "times multiply",
  divide: "dividedBy fdiv",
  slice: "substring substr truncate",
  mod: "modulo",
  eq: "equals equalto",
  ne: "neq",
  le: "lte",
  ge: "gte",
  choose: "ternary if",
  where: "select selectattr filter reject rejectattr",
  sort: "sortBy sorted orderBy",
  group: "groupBy",
  unique: "uniq distinct",
  map: "pluck",
  has: "contains includes in",
  entries: "items dictsort keys",
  get: "attr lookup",
  json: "tojson jsonify stringify",
  string: "quote",
};

const plainly = (word: string): string => word.toLowerCase().replaceAll("_", "");

function translated(word: string, names: readonly string[], words: Words): string | undefined {
  const isOtherWordFor = (name: string): boolean =>
    plainly(words[name] ?? "")
      .split(" ")
      .includes(plainly(word));
  return Object.keys(words).find((name) => names.includes(name) && isOtherWordFor(name));
}

function meant(word: string, known: Iterable<string>, words: Words): string | undefined {
  const names = [...known];
  return (
    names.find((name) => plainly(name) === plainly(word)) ?? translated(word, names, words) ?? nearest(word, names)
  );
}

/** Which of these fields others call so. */
export const ownWordFor = (word: string, fields: readonly string[]): string | undefined =>
  translated(word, fields, FIELDS);

export const meantField = (word: string, known: Iterable<string>): string | undefined => meant(word, known, FIELDS);

export const meantFilter = (word: string, known: Iterable<string>): string | undefined => meant(word, known, FILTERS);
