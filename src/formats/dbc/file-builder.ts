import type { ParserRuleContext, Token } from "antlr4ng";
import type { ObjectKind } from "../database.js";
import { MAX_BITS, MAX_FRAME_SIZE } from "../frame-ids.js";
import type { DbcFile, FrameStatement, Name } from "./dbc-file.js";
import { Lex } from "./generated/lexer-table.js";
import * as Tree from "./generated/DbcParser.js";
import type { StatementReporter } from "./statement-reporter.js";
import * as read from "./values.js";

const OBJECT_KINDS = new Map<number | undefined, ObjectKind>([
  [undefined, "bus"],
  [Lex.BU_, "node"],
  [Lex.BO_, "frame"],
  [Lex.SG_, "signal"],
  [Lex.EV_, "variable"],
]);

/** What the digit after `@` says. From 2 on, these are SavvyCAN's. */
const CODINGS = new Map<string, { isBigEndian: boolean; valueType: number; isText?: true }>([
  ["0", { isBigEndian: true, valueType: 0 }],
  ["1", { isBigEndian: false, valueType: 0 }],
  ["2", { isBigEndian: true, valueType: 1 }],
  ["3", { isBigEndian: true, valueType: 2 }],
  ["4", { isBigEndian: false, valueType: 0, isText: true }],
  ["5", { isBigEndian: false, valueType: 1 }],
  ["6", { isBigEndian: false, valueType: 2 }],
]);

/** Adds each parsed statement to its list. Throws `BadValue`. */
export class FileBuilder {
  /** Where signals go: nowhere yet, to a frame, or away with a frame that had an error. */
  #frame: FrameStatement | "abandoned" | undefined;

  constructor(
    private readonly file: DbcFile,
    private readonly report: StatementReporter,
  ) {}

  /** For a statement with an error. A frame whose id is known stays, so that filters and references find it. */
  abandon({ type, start: at }: Token): void {
    if (type !== Lex.BO_) return;
    const { id, name = "" } = this.report.frameLine ?? {};
    if (id === undefined) this.#frame = "abandoned";
    else this.#open({ name, at, id, size: MAX_FRAME_SIZE, senders: [], signals: [], isUnread: true });
  }

  #open(frame: FrameStatement): void {
    this.#frame = frame;
    this.file.frames.push(frame);
  }

  /** The frame that the next signal goes to, unless it has none yet. */
  get frameWithSignals(): FrameStatement | undefined {
    return typeof this.#frame === "object" && this.#frame.signals.length > 0 ? this.#frame : undefined;
  }

  add(tree: ParserRuleContext | undefined): void {
    const at = read.offsetOf(tree);
    const { file } = this;
    if (tree instanceof Tree.SignalContext) this.#addSignal(tree);
    else if (tree instanceof Tree.AttributeValueContext) this.#addAttributeValue(tree, at);
    else if (tree instanceof Tree.ValueLabelsContext) this.#addValueLabels(tree, at);
    else if (tree instanceof Tree.FrameContext) this.#addFrame(tree);
    else if (tree instanceof Tree.AttributeDefinitionContext) this.#addAttributeDefinition(tree, at);
    else if (tree instanceof Tree.MultiplexRangesContext) this.#addMultiplexRanges(tree, at);
    else if (tree instanceof Tree.SignalGroupContext) this.#addSignalGroup(tree);
    else if (tree instanceof Tree.VariableContext) this.#addVariable(tree);
    else if (tree instanceof Tree.TopicContext) this.#addTopic(tree, at);
    else if (tree instanceof Tree.VersionContext) file.version ||= read.textOf(tree._text);
    else if (tree instanceof Tree.NodesContext) {
      for (const node of tree._list?._items ?? []) file.nodes.push(this.#definedName(node));
    } else if (tree instanceof Tree.CommentContext) {
      file.comments.push({ at, target: read.targetOf(tree._subject), text: read.textOf(tree._text) });
    } else if (tree instanceof Tree.ValueTableContext) {
      file.valueTables.push({
        ...read.placedName(tree._tableName),
        labels: read.labelsOf(tree._list, this.report),
      });
    } else if (tree instanceof Tree.SendersContext) {
      file.senders.push({ at, id: read.idOf(tree._id), senders: read.namesOf(tree._list) });
    } else if (tree instanceof Tree.AttributeDefaultContext) {
      const name = read.textOf(tree._attributeName);
      file.attributeDefaults.push({ at, name, value: read.literalOf(tree._given) });
    } else if (tree instanceof Tree.SignalValueTypeContext) {
      const valueType = read.countOf(tree._valueType, "a value type", 2);
      file.valueTypes.push({ at, id: read.idOf(tree._id), signal: read.nameOf(tree._signalName), valueType });
    }
  }

  #definedName(tree: Tree.NameContext | undefined): Name {
    const defined = read.placedName(tree);
    if (!/^[A-Za-z_]\w*$/.test(defined.name)) {
      const message = `'${defined.name}' is not a legal DBC name; it is kept, and made legal in generated code`;
      this.report.warn("odd-name", defined.at, message);
    }
    return defined;
  }

  #addFrame(tree: Tree.FrameContext): void {
    const { name, at } = this.#definedName(tree._frameName);
    const senders = read.namesOf(tree._list);
    const size = read.countOf(tree._size, "a frame's size", MAX_FRAME_SIZE);
    this.#open({ name, at, id: read.idOf(tree._id), size, senders, signals: [] });
  }

  #addSignal(tree: Tree.SignalContext): void {
    const { name, at } = this.#definedName(tree._signalName);
    if (!this.#frame) throw new read.BadValue("syntax", at, `signal ${name} has no frame (BO_) above it`);
    const marker = /^(?:m(\d+))?([Mm])?$/.exec(read.nameOf(tree._marker));
    if (!marker) {
      const hint = "M marks a multiplexer, m3 a signal for its value 3, and m3M both; a name has no blanks";
      const message = `'${read.nameOf(tree._marker)}' is not a multiplexer marker`;
      throw new read.BadValue("syntax", read.offsetOf(tree._marker), message, hint);
    }
    if (marker[2] === "m") {
      this.report.warn("multiplexing", read.offsetOf(tree._marker), "the bare 'm' was taken as 'M', a multiplexer");
    }
    const coding = CODINGS.get(read.wordOf(tree._byteOrder));
    const codingAt = tree._byteOrder?.start ?? at;
    if (!coding) throw new read.BadValue("bad-number", codingAt, "byte order must be 0 (Motorola) or 1 (Intel)");
    const startBit = read.countOf(tree._startBit, "a start bit", MAX_BITS);
    if (coding.isText) {
      const message = `signal ${name} is a text; it is read as an Intel integer, or as bytes if it has more than eight`;
      this.report.warn("value-type", codingAt, message);
    }
    const scaling = tree._pairs.at(-1);
    const figures = tree._pairs.length > 1 ? [tree._pairs[0]?._first, tree._pairs[0]?._second] : [];
    for (const count of figures) read.countOf(count, "a count of figures", MAX_BITS);
    const signal = {
      name,
      at,
      isMultiplexer: marker[2] !== undefined,
      multiplexValue: marker[1] === undefined ? undefined : read.integerOf(marker[1], at, "a multiplex value"),
      startBit: coding.isText ? startBit - (startBit % 8) : startBit,
      length: read.countOf(tree._length, "a signal's length", MAX_BITS),
      isBigEndian: coding.isBigEndian,
      valueType: coding.valueType,
      isSigned: tree._sign?.type === Lex.MINUS && !coding.isText,
      factor: read.realOf(scaling?._first),
      offset: read.realOf(scaling?._second),
      min: read.limitOf(tree._min),
      max: read.limitOf(tree._max),
      negativeZeros: read.negativeZerosOf({
        factor: scaling?._first,
        offset: scaling?._second,
        min: tree._min,
        max: tree._max,
      }),
      unit: read.textOf(tree._unit),
      receivers: read.namesOf(tree._list),
    };
    if (this.#frame !== "abandoned") this.#frame.signals.push(signal);
  }

  #addSignalGroup(tree: Tree.SignalGroupContext): void {
    this.file.signalGroups.push({
      ...read.placedName(tree._groupName),
      id: read.idOf(tree._id),
      repetitions: tree._repetitions ? read.realOf(tree._repetitions) : 1,
      signals: read.namesOf(tree._list),
    });
  }

  #addMultiplexRanges(tree: Tree.MultiplexRangesContext, at: number): void {
    const bound = (token: Token | null | undefined): bigint =>
      read.integerOf(read.wordOf(token), token?.start ?? at, "a multiplex value");
    this.file.multiplexRanges.push({
      at,
      id: read.idOf(tree._id),
      signal: read.nameOf(tree._signalName),
      multiplexer: read.nameOf(tree._multiplexer),
      ranges: tree._ranges.map((range) => ({ min: bound(range._low), max: bound(range._high ?? range._low) })),
    });
  }

  #addTopic(tree: Tree.TopicContext, at: number): void {
    this.file.topics.push({
      at,
      signal: read.wordOf(tree._signalName),
      topic: read.wordOf(tree._path).replace(/^"(.*)"$/, "$1"),
      frameAbove: this.file.frames.at(-1),
    });
  }

  #addVariable(tree: Tree.VariableContext): void {
    this.file.variables.push({
      ...read.placedName(tree._variableName),
      min: read.limitOf(tree._min),
      max: read.limitOf(tree._max),
      unit: read.textOf(tree._unit),
      initial: read.limitOf(tree._initial),
    });
  }

  #addValueLabels(tree: Tree.ValueLabelsContext, at: number): void {
    this.file.valueLabels.push({
      at,
      target: tree._id
        ? { kind: "signal", id: read.idOf(tree._id), name: read.nameOf(tree._signalName) }
        : { kind: "variable", name: read.wordOf(tree._variableName) },
      labels: read.labelsOf(tree._list, this.report),
      table: tree._tableName?.text,
    });
  }

  #addAttributeDefinition(tree: Tree.AttributeDefinitionContext, at: number): void {
    this.file.attributeDefinitions.push({
      at,
      name: read.textOf(tree._attributeName),
      kind: OBJECT_KINDS.get(tree._kind?.type) ?? "relation",
      type: read.wordOf(tree._valueType).toUpperCase(),
      parameters: tree._parameters.map(read.literalOf),
    });
  }

  #addAttributeValue(tree: Tree.AttributeValueContext, at: number): void {
    const relation = tree._link;
    this.file.attributeValues.push({
      at,
      name: read.textOf(tree._attributeName),
      target: read.targetOf(relation ?? tree._subject),
      node: relation ? read.nameOf(relation._node) : undefined,
      value: read.literalOf(tree._given),
    });
  }
}
