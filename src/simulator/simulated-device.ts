import { isBroadcast, type Profile } from '../profile/profile.js';
import { deliveries, type SimulatedFault } from './faults.js';
import { Firmware } from './firmware.js';
import type { ReceivedRequest, DeviceProtocol, Response } from './protocol.js';
import { protocolOf } from './protocols/index.js';

/** Longer than any request. A set that has gathered this much without finding one starts afresh. */
const MAX_RECEIVED_BYTES = 1024;
/** A packet whose bytes stop for this long has been cut short. */
const INCOMPLETE_AFTER_MS = 50;

/** A simulated set on its cable: takes bytes, checks them, and answers as its manual says. */
export class SimulatedDevice {
  readonly firmware: Firmware;
  /** Where its bytes go. */
  send: (bytes: Buffer) => void = () => undefined;
  /** Asked once for each request to this set. */
  nextFault: (code: string | undefined) => SimulatedFault | undefined = () => undefined;
  /** Told of each request to this set, and of what it made of it. */
  onRequest: (code: string | undefined, response: Response | undefined) => void = () => undefined;
  readonly #profile: Profile;
  readonly #setId: number;
  readonly #protocol: DeviceProtocol;
  readonly #timers = new Set<NodeJS.Timeout>();
  #received: Buffer = Buffer.alloc(0);
  #incompleteTimer: NodeJS.Timeout | undefined;

  constructor(profile: Profile, setId = 1) {
    this.#profile = profile;
    this.#setId = setId;
    this.#protocol = protocolOf(profile);
    this.firmware = new Firmware(profile, (state) => {
      const notice = this.#protocol.announce?.(state);
      if (notice) this.#sendAfter(0, notice);
    });
  }

  receive(chunk: Buffer): void {
    clearTimeout(this.#incompleteTimer);
    this.#received = Buffer.concat([this.#received, chunk]).subarray(-MAX_RECEIVED_BYTES);
    while (this.#received.length > 0) {
      const frame = this.#protocol.parseRequest(this.#received, this.#setId);
      if (!frame) break;
      const request = this.#received.subarray(0, frame.length);
      this.#received = this.#received.subarray(frame.length);
      const { setId = this.#setId } = frame;
      if (setId === this.#setId || isBroadcast(this.#profile, setId)) this.#serve(frame, request);
    }

    const { replyToIncomplete } = this.#protocol;
    if (!replyToIncomplete || this.#received.length === 0) return;
    this.#incompleteTimer = setTimeout(() => {
      this.#received = Buffer.alloc(0);
      if (replyToIncomplete.length > 0) this.send(replyToIncomplete);
    }, INCOMPLETE_AFTER_MS);
  }

  stop(): void {
    this.firmware.stop();
    for (const timer of [...this.#timers, this.#incompleteTimer]) clearTimeout(timer);
  }

  #serve({ code, answer }: ReceivedRequest, request: Buffer): void {
    const fault = this.nextFault(code);
    const response = this.#decide(code, fault);
    this.onRequest(code, response);
    const isAnswered = code === undefined || this.#profile.driver.hasNoReply?.(code) !== true;
    const { timeoutMs, guardMs } = this.#profile.timing;
    for (const { afterMs, bytes } of deliveries(
      request,
      response && isAnswered ? answer(response) : undefined,
      fault,
      timeoutMs + guardMs / 2,
    )) {
      this.#sendAfter(afterMs, bytes);
    }
  }

  #decide(code: string | undefined, fault: SimulatedFault | undefined): Response | undefined {
    if (fault?.kind === 'lose-request' || fault?.kind === 'wrong-baud') return undefined;
    if (code === undefined || fault?.kind === 'garble') return { kind: 'garbled' };
    return fault?.kind === 'busy' ? { kind: 'busy' } : this.firmware.handle(code);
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
