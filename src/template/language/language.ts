import type { Cluster } from "../../model/cluster.js";
import { type LanguageDefinition, mergeDefinitions } from "./definition.js";
import { ExpressionPrinter } from "./expression-printer.js";
import { Identifiers } from "./identifiers.js";
import type { LetterCase } from "./letter-case.js";
import { Spelling } from "./spelling.js";
import { TakenNames } from "./taken-names.js";
import { commentWriter, type Rewrite, rewriter, stringWriter } from "./text-syntax.js";

/** A language definition made ready for use on one cluster. */
export class Language {
  readonly spelling: Spelling;
  readonly takenNames: TakenNames;
  readonly string: Rewrite;
  readonly comment: Rewrite | undefined;
  readonly docComment: Rewrite | undefined;
  /** What `{{x}}` does to text; only markup languages have it. */
  readonly escape: Rewrite | undefined;
  readonly #identifiers = new Map<LetterCase, Identifiers>();
  #expressions: ExpressionPrinter | undefined;

  constructor(
    readonly definition: LanguageDefinition,
    private readonly cluster: Cluster,
    private readonly loadBase: () => LanguageDefinition,
  ) {
    const { string, comment, docComment, escape } = definition;
    this.spelling = new Spelling(definition);
    this.takenNames = new TakenNames(definition.taken);
    this.string = string ? stringWriter(string) : (text) => JSON.stringify(text);
    this.comment = comment && commentWriter(comment);
    this.docComment = docComment ? commentWriter(docComment) : this.comment;
    this.escape = escape && rewriter(escape);
  }

  get expressions(): ExpressionPrinter {
    return (this.#expressions ??= new ExpressionPrinter(mergeDefinitions(this.loadBase(), this.definition)));
  }

  identifiers(letterCase: LetterCase): Identifiers {
    let identifiers = this.#identifiers.get(letterCase);
    if (!identifiers) {
      identifiers = new Identifiers(this.cluster, this.spelling, letterCase, this.definition.suffixes);
      this.#identifiers.set(letterCase, identifiers);
    }
    return identifiers;
  }
}
