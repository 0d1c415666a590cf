export class Memo {
  resultsIn() {}
}
