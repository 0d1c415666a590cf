import { StatementParser } from "./statement-parser.js";

export class TreeCache {
  #parser = new StatementParser();

  treeOf(tokens) {
    return this.#parser.parse(tokens);
  }
}
