import * as v from "valibot";
import { WARNING_CODES } from "../diagnostics/codes.js";
import { keys } from "../yaml/yaml-file.js";

export const FORMAT_VERSION = 1;

const field = <S extends v.GenericSchema>(
  schema: S,
  about: string,
): v.OptionalSchema<v.GenericSchema<v.InferInput<S>, v.InferOutput<S>>, undefined> =>
  v.optional(v.pipe(schema, v.description(about)));

const text = v.pipe(v.string(), v.nonEmpty("must not be empty"));
const textOrNumber = v.union([v.string(), v.number()]);
const options = field(
  v.record(v.string(), v.union([v.string(), v.number(), v.boolean()])),
  "Options by name (-op, -ov)",
);

const protection = keys({
  algorithm: field(text, "Such as crc8-j1850, e2e-p01 or 'crc width=8 poly=0x07'"),
  bytes: field(textOrNumber, "The bytes that the checksum covers, such as 0-6"),
  dataId: field(v.union([v.number(), v.array(v.number()), v.literal("id")]), "The data id; for e2e-p02, a list of 16"),
  dataIdMode: field(v.picklist(["both", "alt", "low", "nibble"]), "How the data id enters the checksum"),
  modulus: field(v.number(), "The counter runs from 0 to one less than this"),
  first: field(v.number(), "The raw value at which the counter begins"),
  last: field(v.number(), "The raw value after which it begins again"),
  step: field(v.number(), "What it adds each time; negative to count down"),
  maxDelta: field(v.number(), "So many steps from one frame to the next pass a check"),
});

const busSettings = {
  me: field(text, "The node whose code this is (-me)"),
  sends: field(text, "Regex of frames that it sends, whatever the file says (--sends)"),
  receives: field(text, "Regex of frames that it receives, whatever the file says (--receives)"),
  includeNames: field(text, "Regex of the frames to keep (-fr)"),
  excludeNames: field(text, "Regex of the frames to drop (-exfr)"),
  special: field(v.record(v.string(), v.string()), "A regex for each special signal (-s, -re)"),
  encoding: field(text, "The DBC's encoding (--encoding)"),
  motorolaStartBit: field(v.picklist(["msb", "lsb"]), "Which bit of a Motorola signal the DBC gives"),
  set: field(v.array(text), "Attributes over what the DBC says, as [FRAME[/SIGNAL]:]NAME=VALUE (--set)"),
  attributeNames: field(v.record(v.string(), text), "For known attributes, the DBC's own names (--attribute-name)"),
  options,
};

const outputSettings = {
  templateName: field(text, "The root template (-tn)"),
  clusterArgument: field(text, "The template's name for the cluster (-tc)"),
  infoArgument: field(text, "The template's name for the info (-ti)"),
  wrapColumn: field(v.pipe(v.number(), v.integer("must be a whole number")), "Wrap column of .stg templates (-w)"),
  options,
};

const bus = keys({
  name: field(text, "By default the DBC's file name (-b)"),
  dbc: v.pipe(text, v.description("A DBC, ARXML, KCD or SYM file (-dbc)")),
  merge: field(v.array(text), "Further files of the same bus (--merge)"),
  channel: field(text, "Which bus to take from a file with several (--channel)"),
  against: field(v.union([text, v.array(text)]), "The file or files of an earlier version to compare with (--against)"),
  learn: field(v.array(text), "Recordings from which to take what the DBC leaves open (--learn)"),
  invert: field(v.boolean(), "Play everyone but the own node (-inv)"),
  includeIds: field(v.array(textOrNumber), "Ids or ranges such as 0x100:0x1FF to keep (-id)"),
  excludeIds: field(v.array(textOrNumber), "Ids or ranges to drop (-ex)"),
  protection: field(v.record(v.string(), protection), "Checksum and counter settings by frame name"),
  ...busSettings,
});

const output = keys({
  path: v.pipe(text, v.description("A file, a folder, stdout or stderr (-o)")),
  template: v.pipe(text, v.description("A group, a .mustache file or a .stg file (-t)")),
  format: field(text, "A formatter to pipe each code file through (--format)"),
  ...outputSettings,
});

export const projectSchema = keys({
  version: v.pipe(v.literal(FORMAT_VERSION), v.description("The version of this file's format")),
  cluster: field(text, "Name of the whole (-c)"),
  buses: v.pipe(v.array(bus), v.nonEmpty("must list a bus")),
  outputs: v.optional(v.array(output)),
  templatePath: field(v.array(text), "Further folders with templates (-I)"),
  strict: field(v.boolean(), "Turn warnings into errors"),
  lint: field(v.boolean(), "Check every branch of the outputs' templates instead of generating (--lint)"),
  verify: field(v.boolean(), "Test the outputs' groups through their harness instead of generating (--verify)"),
  diagnostics: field(v.picklist(["text", "json", "sarif"]), "How findings are printed (--diagnostics)"),
  allow: field(v.array(v.picklist(WARNING_CODES)), "Codes of warnings to silence"),
  ...busSettings,
  ...outputSettings,
});

export type Project = v.InferOutput<typeof projectSchema>;
