import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import { deferred, waitAtMost } from '../../common/waiting.js';
import type { OpenPort, Port } from '../../line/ports/port.js';
import type { Profile, SerialSettings } from '../../profile/profile.js';
import { settingsFor, type ProbeRequest } from './plan.js';
import { matchesIn } from './search.js';

export const ANSWER_TIMEOUT_MS = 400;
/** Two of these in a row must cover the whole timeout. */
const SHORT_WAIT_MS = 250;
/** After this long without a byte, an answer counts as complete. */
const END_OF_ANSWER_MS = 100;
const MAX_RECEIVED_BYTES = 512;

/** How long a request takes if nothing answers. */
export function silentRequestMs(request: ProbeRequest): number {
  return firstWaitMs(request) + (request.isSentTwice ? ANSWER_TIMEOUT_MS : 0);
}

function firstWaitMs({ hasShortWait }: ProbeRequest): number {
  return hasShortWait ? SHORT_WAIT_MS : ANSWER_TIMEOUT_MS;
}

/** Sends the probe's requests. The port stays open while its settings stay, as a network port is slow to open. */
export class ProbeSender {
  readonly #openerFor: (profile: Profile) => OpenPort;
  #port: Port | undefined;
  /** Undefined once the port is lost. */
  #settings: SerialSettings | undefined;
  #received: Buffer = Buffer.alloc(0);
  #arrival = deferred();

  constructor(openerFor: (profile: Profile) => OpenPort) {
    this.#openerFor = openerFor;
  }

  /** Sends a request, twice if need be, and returns what came back. */
  async send(request: ProbeRequest): Promise<Buffer> {
    const [{ profile, bytes }] = request.checks;
    const port = await this.#open({ ...profile, serial: settingsFor(request) });
    const hasValue = (): boolean => matchesIn(request, this.#received)[0]?.strength === 'value';

    const first = await this.#sendOnce(port, bytes, firstWaitMs(request), () => this.#received.length > 0);
    const mayRetry = request.isSentTwice || first.length > 0;
    if (!mayRetry || hasValue()) return first;

    // Wait the whole time now, as the reply may come well after an echo, a banner or an acknowledgement.
    const second = await this.#sendOnce(port, bytes, ANSWER_TIMEOUT_MS, hasValue);
    const isSecondValid = matchesIn(request, second).length > 0;
    const isFirstValid = matchesIn(request, first).length > 0;
    return isSecondValid || (!isFirstValid && second.length > 0) ? second : first;
  }

  async close(): Promise<void> {
    await this.#port?.close();
    this.#port = undefined;
  }

  async #open(profile: Profile): Promise<Port> {
    if (this.#port && isDeepStrictEqual(this.#settings, profile.serial)) return this.#port;
    await this.close();
    this.#settings = profile.serial;
    const onData = (chunk: Buffer): void => {
      this.#received = Buffer.concat([this.#received, chunk]).subarray(0, MAX_RECEIVED_BYTES);
      this.#arrival.resolve(undefined);
    };
    const onLost = (): void => {
      this.#settings = undefined;
    };
    this.#port = await this.#openerFor(profile)({ onData, onLost }).catch((error: unknown) => {
      throw new UserError(`cannot open the port: ${messageOf(error)}`);
    });
    return this.#port;
  }

  /** Waits until `isEnough` and the serial line is quiet, the time is up, or the buffer is full. */
  async #sendOnce(port: Port, bytes: Buffer, waitMs: number, isEnough: () => boolean): Promise<Buffer> {
    this.#received = Buffer.alloc(0);
    port.write(bytes);
    const deadline = performance.now() + waitMs;
    let lengthBefore: number;
    do {
      lengthBefore = this.#received.length;
      this.#arrival = deferred();
      const leftMs = Math.max(deadline - performance.now(), END_OF_ANSWER_MS);
      await waitAtMost(isEnough() ? END_OF_ANSWER_MS : leftMs, this.#arrival.promise);
    } while (this.#received.length > lengthBefore && performance.now() < deadline + END_OF_ANSWER_MS);
    return this.#received;
  }
}
