import type { Refusals, TopicUse } from './refusals.js';

export interface Request {
  readonly uses: readonly TopicUse[];
  /** Calls `onEnd` once the broker has answered, or the request is lost. */
  readonly send: (onEnd: (isAnswered: boolean) => void) => void;
}

/** Sends one connection's requests in order. A suspect goes alone, so that a hang-up shows whether it is the cause. */
export class RequestQueue {
  readonly #refusals: Refusals;
  readonly #ping: () => void;
  readonly #waiting: Request[] = [];
  readonly #inFlight = new Set<Request>();
  #isSuspectInFlight = false;
  /** A suspect waits for a ping's answer. Otherwise a broker that closes every connection would get them all given up. */
  #pingState: 'unsent' | 'sent' | 'answered' = 'unsent';

  constructor(refusals: Refusals, ping: () => void) {
    this.#refusals = refusals;
    this.#ping = ping;
  }

  get unanswered(): TopicUse[] {
    return [...this.#inFlight].flatMap(({ uses }) => uses);
  }

  add(request: Request): void {
    this.#waiting.push(request);
    this.#sendWaiting();
  }

  notePingResponse(): void {
    this.#pingState = 'answered';
    this.#sendWaiting();
  }

  #sendWaiting(): void {
    for (let request = this.#waiting[0]; request; request = this.#waiting[0]) {
      const isSuspect = request.uses.some((use) => this.#refusals.isSuspect(use));
      if (isSuspect && this.#pingState === 'unsent') {
        this.#pingState = 'sent';
        this.#ping();
      }
      if (isSuspect && this.#pingState === 'sent') return;
      const mustWait = this.#inFlight.size > 0 && (isSuspect || this.#isSuspectInFlight);
      if (mustWait) return;
      this.#waiting.shift();
      this.#isSuspectInFlight = isSuspect;
      this.#send(request);
    }
  }

  #send(request: Request): void {
    this.#inFlight.add(request);
    request.send((isAnswered) => {
      this.#inFlight.delete(request);
      if (isAnswered) for (const use of request.uses) this.#refusals.noteAnswer(use);
      this.#sendWaiting();
    });
  }
}
