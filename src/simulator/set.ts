import { isBroadcast, type Profile } from '../profile/profile.js';
import { deliveries, type Fault } from './faults.js';
import { SetModel } from './model.js';
import type { Frame, SetProtocol, Verdict } from './protocol.js';
import { protocolOf } from './protocols/index.js';

/** Longer than any request. A set that has gathered this much without finding one starts afresh. */
const MAX_RECEIVED_BYTES = 1024;
/** A packet whose bytes stop for this long has been cut short. */
const CUT_SHORT_MS = 50;

/** A simulated set on its cable: takes bytes, checks them, and answers as its manual says. */
export class SimulatedSet {
  readonly model: SetModel;
  /** Where its bytes go. */
  send: (bytes: Buffer) => void = () => undefined;
  /** Asked once for each request to this set. */
  nextFault: (code: string | undefined) => Fault | undefined = () => undefined;
  /** Told of each request to this set, and of what it made of it. */
  onRequest: (code: string | undefined, verdict: Verdict | undefined) => void = () => undefined;
  readonly #profile: Profile;
  readonly #setId: number;
  readonly #protocol: SetProtocol;
  readonly #timers = new Set<NodeJS.Timeout>();
  #received: Buffer = Buffer.alloc(0);
  #cutShortTimer: NodeJS.Timeout | undefined;

  constructor(profile: Profile, setId = 1) {
    this.#profile = profile;
    this.#setId = setId;
    this.#protocol = protocolOf(profile);
    this.model = new SetModel(profile, (state) => {
      const notice = this.#protocol.announce?.(state);
      if (notice) this.#sendAfter(0, notice);
    });
  }

  receive(chunk: Buffer): void {
    clearTimeout(this.#cutShortTimer);
    this.#received = Buffer.concat([this.#received, chunk]).subarray(-MAX_RECEIVED_BYTES);
    while (this.#received.length > 0) {
      const frame = this.#protocol.take(this.#received, this.#setId);
      if (!frame) break;
      const request = this.#received.subarray(0, frame.length);
      this.#received = this.#received.subarray(frame.length);
      const { setId = this.#setId } = frame;
      if (setId === this.#setId || isBroadcast(this.#profile, setId)) this.#serve(frame, request);
    }

    const { cutShort } = this.#protocol;
    if (!cutShort || this.#received.length === 0) return;
    this.#cutShortTimer = setTimeout(() => {
      this.#received = Buffer.alloc(0);
      if (cutShort.length > 0) this.send(cutShort);
    }, CUT_SHORT_MS);
  }

  stop(): void {
    this.model.stop();
    for (const timer of [...this.#timers, this.#cutShortTimer]) clearTimeout(timer);
  }

  #serve({ code, answer }: Frame, request: Buffer): void {
    const fault = this.nextFault(code);
    const verdict = this.#decide(code, fault);
    this.onRequest(code, verdict);
    const isAnswered = code === undefined || this.#profile.driver.hasNoReply?.(code) !== true;
    const { timeoutMs, guardMs } = this.#profile.timing;
    for (const { afterMs, bytes } of deliveries(
      request,
      verdict && isAnswered ? answer(verdict) : undefined,
      fault,
      timeoutMs + guardMs / 2,
    )) {
      this.#sendAfter(afterMs, bytes);
    }
  }

  #decide(code: string | undefined, fault: Fault | undefined): Verdict | undefined {
    if (fault?.kind === 'lose-request' || fault?.kind === 'wrong-baud') return undefined;
    if (code === undefined || fault?.kind === 'garble') return { kind: 'garbled' };
    return fault?.kind === 'busy' ? { kind: 'busy' } : this.model.handle(code);
  }

  /** Never at once: no real answer comes before its request's write has returned. */
  #sendAfter(ms: number, bytes: Buffer): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      this.send(bytes);
    }, ms);
    this.#timers.add(timer);
  }
}
