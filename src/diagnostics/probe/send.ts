import { messageOf } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import { deferred, waitAtMost } from '../../common/waiting.js';
import type { OpenPort } from '../../line/ports/port.js';
import type { ProbeRequest } from './plan.js';
import { matchesIn } from './search.js';

export const ANSWER_TIMEOUT_MS = 400;
/** After this long without a byte, an answer counts as complete. */
const END_OF_ANSWER_MS = 100;
const MAX_RECEIVED_BYTES = 512;

/** Sends a request, twice if need be, and returns what came back. */
export async function sendRequest(open: OpenPort, probeRequest: ProbeRequest): Promise<Buffer> {
  let received: Buffer = Buffer.alloc(0);
  let arrival = deferred();
  const onData = (chunk: Buffer): void => {
    received = Buffer.concat([received, chunk]).subarray(0, MAX_RECEIVED_BYTES);
    arrival.resolve(undefined);
  };
  const port = await open({ onData, onLost: () => undefined }).catch((error: unknown) => {
    throw new UserError(`cannot open the port: ${messageOf(error)}`);
  });
  const hasValue = (): boolean => matchesIn(probeRequest, received)[0]?.strength === 'value';

  /** Waits until `isEnough` and the serial line is quiet, the time is up, or `received` is full. */
  async function sendOnce(isEnough: () => boolean): Promise<Buffer> {
    received = Buffer.alloc(0);
    port.write(probeRequest.checks[0].bytes);
    const deadline = performance.now() + ANSWER_TIMEOUT_MS;
    let lengthBefore: number;
    do {
      lengthBefore = received.length;
      arrival = deferred();
      const leftMs = Math.max(deadline - performance.now(), END_OF_ANSWER_MS);
      await waitAtMost(isEnough() ? END_OF_ANSWER_MS : leftMs, arrival.promise);
    } while (received.length > lengthBefore && performance.now() < deadline + END_OF_ANSWER_MS);
    return received;
  }

  let answer = await sendOnce(() => received.length > 0);
  const mayRetry = probeRequest.isSentTwice || answer.length > 0;
  if (mayRetry && !hasValue()) {
    // Wait the whole time now, as the reply may come well after an echo, a banner or an acknowledgement.
    const second = await sendOnce(hasValue);
    const isSecondValid = matchesIn(probeRequest, second).length > 0;
    const isFirstValid = matchesIn(probeRequest, answer).length > 0;
    if (isSecondValid || (!isFirstValid && second.length > 0)) answer = second;
  }
  await port.close();
  return answer;
}
