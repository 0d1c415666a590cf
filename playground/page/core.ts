import type { Answer, Catalogue, Request } from "../messages.js";

/** A run that is no longer wanted gets this long to end by itself. */
const PATIENCE_MS = 3000;

/** The worker. Of the requests that come while it is busy, only the last counts. */
export class Core {
  readonly #url: string;
  #worker: Worker;
  #isBusy = false;
  #waiting: Request | undefined;
  #timer: number | undefined;

  constructor(
    code: string,
    private readonly onAnswer: (answer: Answer) => void,
  ) {
    this.#url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    this.#worker = new Worker(this.#url);
  }

  catalogue(): Promise<Catalogue> {
    return new Promise((resolve) => {
      this.#worker.onmessage = ({ data }: MessageEvent<Catalogue>) => resolve(data);
      this.#worker.postMessage("catalogue");
    });
  }

  ask(request: Request): void {
    this.#waiting = request;
    if (!this.#isBusy) return this.#next();
    this.#timer ??= window.setTimeout(() => {
      this.#worker.terminate();
      this.#worker = new Worker(this.#url);
      this.#next();
    }, PATIENCE_MS);
  }

  #next(): void {
    window.clearTimeout(this.#timer);
    const request = this.#waiting;
    [this.#waiting, this.#timer, this.#isBusy] = [undefined, undefined, request !== undefined];
    if (!request) return;
    this.#worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if (!this.#waiting) this.onAnswer(data);
      this.#next();
    };
    this.#worker.postMessage(request);
  }
}
