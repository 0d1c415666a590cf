import type { ICompiledST, IST, STMessage } from "stringtemplate4ts";
import { Fault } from "../../diagnostics/diagnostic.js";
import type { Source } from "../../diagnostics/source.js";
import { compileFault } from "../faults/compile-faults.js";
import { locateToken, type Token } from "../faults/positions.js";
import { throwRunFault } from "../faults/run-faults.js";
import { withMendedCompiler } from "./compiler.js";
import { ST, STGroup } from "./package.js";

export type Delimiters = readonly [start: string, stop: string];

/** Finds and loads what an `import` names. The package knows no search path. */
export type Importer = (name: string, importing: Group) => STGroup;

/** The templates of one file. Its first fault is thrown, where the package would print it and go on. */
export class Group extends STGroup {
  #fault: Fault | undefined;

  constructor(
    readonly source: Source,
    delimiters: Delimiters,
    private readonly importer: Importer,
  ) {
    super(...delimiters);
    // The parser catches what is thrown and reports it anew, in other words.
    const fail = (message: STMessage): never => {
      throw (this.#fault ??= message.cause instanceof Fault ? message.cause : compileFault(message, source));
    };
    this.setListener({ compileTimeError: fail, runTimeError: throwRunFault, iOError: fail, internalError: fail });
  }

  /** `prefix` is the folder that its templates' names start with. */
  read(prefix: string): this {
    withMendedCompiler(this.source.text, () => this.loadGroupFile(prefix, this.source.file));
    return this;
  }

  override importTemplates(name: unknown): void {
    const token = name as Token;
    try {
      this.imports.push(this.importer(token.text?.slice(1, -1) ?? "", this));
    } catch (error) {
      if (!(error instanceof Fault) || error.details.location) throw error;
      throw new Fault(error.code, error.message, { ...error.details, location: locateToken(this.source, token) });
    }
  }

  /** For each element of a list the package would copy the template's whole code. */
  override createStringTemplateInternally(model?: ICompiledST | IST): IST {
    if (!(model instanceof ST) || !model.impl?.hasFormalArgs) return super.createStringTemplateInternally(model);
    const copy = new ST();
    copy.impl = model.impl;
    copy.groupThatCreatedThisInstance = model.groupThatCreatedThisInstance;
    copy.locals = model.locals?.slice();
    return copy;
  }
}
