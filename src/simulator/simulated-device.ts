import { isBroadcast, type Profile } from '../profile/profile.js';
import { defaultSetId } from '../profile/set-ids.js';
import { withControlReply } from './control-replies.js';
import { deliveries, type SimulatedFault } from './faults.js';
import { Firmware } from './firmware.js';
import type { DeviceProtocol, ReceivedRequest, FirmwareResponse } from './protocol.js';
import { protocolOf } from './protocols/index.js';

/** Longer than any request. Older bytes are dropped. */
const MAX_RECEIVED_BYTES = 1024;
/** A packet counts as incomplete if no more bytes come for this long. */
const INCOMPLETE_AFTER_MS = 50;
/** The pause that ends a request which has no other end. */
const END_PAUSE_MS = 10;

/** A simulated device's serial side: parses requests, passes them to the firmware and sends replies. */
export class SimulatedDevice {
  readonly firmware: Firmware;
  /** Called with the bytes that the device sends. */
  send: (bytes: Buffer) => void = () => undefined;
  /** Called once for each request to this device, to choose a fault to simulate. */
  nextFault: (code: string | undefined) => SimulatedFault | undefined = () => undefined;
  /** Called with each reply before it is sent, and can change its bytes. */
  alterReply: (reply: Buffer, request: Buffer) => Buffer = (reply) => reply;
  /** Called with each request to this device, and its response. */
  onRequest: (code: string | undefined, response: FirmwareResponse | undefined) => void = () => undefined;
  readonly #profile: Profile;
  readonly #setId: number;
  readonly #protocol: DeviceProtocol;
  readonly #timers = new Set<NodeJS.Timeout>();
  #received: Buffer = Buffer.alloc(0);
  #pauseTimer: NodeJS.Timeout | undefined;

  constructor(profile: Profile, setId = defaultSetId(profile)) {
    this.#profile = profile;
    this.#setId = setId;
    this.#protocol = protocolOf(profile);
    this.firmware = new Firmware(profile, (state) => {
      const notice = this.#protocol.announce?.(state, setId);
      if (notice) this.#sendAfter(0, notice);
    });
    this.firmware.onStatus = (status) => {
      const message = this.#protocol.encodeStatus?.(status, setId);
      if (message) this.#sendAfter(0, message);
    };
  }

  receive(chunk: Buffer): void {
    clearTimeout(this.#pauseTimer);
    this.#received = Buffer.concat([this.#received, chunk]).subarray(-MAX_RECEIVED_BYTES);
    if (this.#protocol.endsAtPause) this.#afterPause(END_PAUSE_MS, this.#readRequests.bind(this));
    else this.#readRequests();
  }

  stop(): void {
    this.firmware.stop();
    for (const timer of [...this.#timers, this.#pauseTimer]) clearTimeout(timer);
  }

  #readRequests(): void {
    const isKnownCode = (code: string): boolean => this.firmware.parseCode(code) !== undefined;
    while (this.#received.length > 0) {
      const request = this.#protocol.parseRequest(this.#received, this.#setId, isKnownCode);
      if (!request) break;
      const requestBytes = this.#received.subarray(0, request.length);
      this.#received = this.#received.subarray(request.length);
      const { setId = this.#setId } = request;
      if (setId === this.#setId || isBroadcast(this.#profile, setId))
        this.#handleRequest(request, requestBytes);
    }

    const { replyToIncomplete } = this.#protocol;
    if (!replyToIncomplete || this.#received.length === 0) return;
    this.#afterPause(INCOMPLETE_AFTER_MS, () => {
      this.#received = Buffer.alloc(0);
      if (replyToIncomplete.length > 0) this.send(replyToIncomplete);
    });
  }

  /** The gap that a profile asks for between two bytes is no pause. */
  #afterPause(ms: number, action: () => void): void {
    this.#pauseTimer = setTimeout(action, ms + 2 * this.#profile.serial.byteGapMs);
  }

  #handleRequest({ code, answer }: ReceivedRequest, requestBytes: Buffer): void {
    const fault = this.nextFault(code);
    const response = this.#responseTo(code, fault);
    this.onRequest(code, response);
    const isAnswered = code === undefined || this.#profile.driver.hasNoReply?.(code) !== true;
    const { timeoutMs, guardMs } = this.#profile.timing;
    const plainReply =
      response && isAnswered
        ? answer(withControlReply(response, code ?? '', this.#profile, this.firmware))
        : undefined;
    const reply = plainReply && this.alterReply(plainReply, requestBytes);
    const lateMs = timeoutMs + guardMs / 2;
    for (const { afterMs, bytes } of deliveries(requestBytes, reply, fault, lateMs)) {
      this.#sendAfter(afterMs, bytes);
    }
  }

  #responseTo(code: string | undefined, fault: SimulatedFault | undefined): FirmwareResponse | undefined {
    if (fault?.kind === 'lose-request' || fault?.kind === 'wrong-baud') return undefined;
    if (code === undefined || fault?.kind === 'garble') return { kind: 'garbled' };
    return fault?.kind === 'busy' ? { kind: 'busy' } : this.firmware.handle(code);
  }

  /** Uses a timer even for 0 ms, because a real reply never arrives before the write has returned. */
  #sendAfter(ms: number, bytes: Buffer): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      this.send(bytes);
    }, ms);
    this.#timers.add(timer);
  }
}
