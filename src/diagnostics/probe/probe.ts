import { portOpener } from '../../bridge/open-port.js';
import { joinWords, messageOf } from '../../common/text.js';
import { deferred, waitAtMost } from '../../common/waiting.js';
import type { PortAddress } from '../../line/ports/address.js';
import type { Profile } from '../../profile/profile.js';
import { formatBytes } from '../../common/bytes.js';
import { UserError } from '../../common/user-error.js';
import { planProbe, type ProbeRequest } from './plan.js';
import { matchesIn, modelsInOrder, search, type SearchResult } from './search.js';

export const ANSWER_TIMEOUT_MS = 400;
const MAX_RECEIVED_BYTES = 256;
const SHOWN_BYTES = 16;

export interface ProbeHints {
  readonly setId?: number | undefined;
  readonly baudRate?: number | undefined;
}

export interface ProbeResult {
  readonly summary: string;
  readonly model: Profile;
  /** The other models that answer alike. */
  readonly similarModels: readonly Profile[];
  /** The baud rate and Set ID are undefined if they are the model's defaults. */
  readonly baudRate: number | undefined;
  readonly setId: number | undefined;
}

/**
 * Sends requests until the device answers, and reports each one. Throws a `UserError` with the likely causes
 * if it never does.
 */
export async function probePort(
  address: PortAddress,
  profiles: readonly Profile[],
  hints: ProbeHints,
  onProgress: (line: string) => void,
): Promise<ProbeResult> {
  // A plain TCP serial server has a fixed baud rate, so there is no point in trying several.
  const canSetBaudRate = address.kind !== 'tcp';
  const requests = planProbe(profiles, hints.setId, canSetBaudRate ? hints.baudRate : 9600);
  onProgress(
    `Asking ${requests.length} ways, for up to ${Math.ceil(silentProbeMs(requests) / 1000)} s, with queries and with packets that a device must refuse. Nothing changes a setting.`,
  );

  const heard = { echo: false, garbage: false };
  const atBaudRate = ({ baudRate }: ProbeRequest): string => (canSetBaudRate ? ` at ${baudRate} baud` : '');
  const sequence = search(requests);
  let step = sequence.next();
  while (!step.done) {
    const probeRequest = step.value;
    const [{ bytes, profile }] = probeRequest.checks;
    const received = await sendRequest(address, probeRequest);
    const position = requests.includes(probeRequest)
      ? `${requests.indexOf(probeRequest) + 1}/${requests.length}`
      : 'and';
    const id = profile.driver.setIds ? `, Set ID ${probeRequest.setId}` : '';
    const answer = received.length === 0 ? 'silence' : formatBytes(received.subarray(0, SHOWN_BYTES));
    onProgress(
      `${position.padStart(8)} ${modelNames(probeRequest.checks)}${atBaudRate(probeRequest)}${id}: ${answer}`,
    );
    if (received.length > 0) {
      const isEcho = received.equals(bytes);
      if (isEcho) heard.echo = true;
      else heard.garbage = true;
    }
    step = sequence.next(received);
  }
  if (!step.value) throw new UserError(`\n${diagnose(heard, canSetBaudRate)}`);
  const { probeRequest, matches } = step.value;
  const summary = `The device answers as ${modelNames(matches)} does${atBaudRate(probeRequest)}: ${matches[0].evidence}.`;
  return { summary, ...settingsFor(step.value, canSetBaudRate) };
}

/** How long the probe takes if nothing answers. */
export function silentProbeMs(requests: readonly ProbeRequest[]): number {
  return requests.reduce((ms, { isSentTwice }) => ms + (isSentTwice ? 2 : 1) * ANSWER_TIMEOUT_MS, 0);
}

function modelNames(models: readonly { readonly profile: Profile }[]): string {
  return joinWords(
    models.map(({ profile }) => profile.id),
    'or',
  );
}

/** Sends a request, twice if need be, and returns what came back the last time. */
async function sendRequest(address: PortAddress, probeRequest: ProbeRequest): Promise<Buffer> {
  const {
    checks: [{ bytes, profile }],
    baudRate,
    isSentTwice,
  } = probeRequest;
  let received: Buffer = Buffer.alloc(0);
  let answered = deferred();
  const onData = (chunk: Buffer): void => {
    received = Buffer.concat([received, chunk]).subarray(0, MAX_RECEIVED_BYTES);
    answered.resolve(undefined);
  };
  const open = portOpener({
    port: address,
    profile: { ...profile, serial: { ...profile.serial, baudRate } },
    setId: 1,
  });
  const port = await open({ onData, onLost: () => undefined }).catch((error: unknown) => {
    throw new UserError(`cannot open the port: ${messageOf(error)}`);
  });

  async function sendOnce(): Promise<void> {
    received = Buffer.alloc(0);
    port.write(bytes);
    // Wait until the serial line is quiet, or `received` is full.
    let lengthBefore: number;
    do {
      lengthBefore = received.length;
      answered = deferred();
      await waitAtMost(lengthBefore === 0 ? ANSWER_TIMEOUT_MS : ANSWER_TIMEOUT_MS / 4, answered.promise);
    } while (received.length > lengthBefore);
  }

  await sendOnce();
  const mayRetry = isSentTwice || received.length > 0;
  if (mayRetry && matchesIn(probeRequest, received).length === 0) await sendOnce();
  await port.close();
  return received;
}

function settingsFor(found: SearchResult, canSetBaudRate: boolean): Omit<ProbeResult, 'summary'> {
  const { baudRate, setId } = found.probeRequest;
  const [model = found.matches[0].profile, ...similarModels] = modelsInOrder(found);
  return {
    model,
    similarModels,
    baudRate: canSetBaudRate && model.serial.baudRate !== baudRate ? baudRate : undefined,
    setId: setId !== 1 && model.driver.setIds ? setId : undefined,
  };
}

function diagnose({ echo, garbage }: { echo: boolean; garbage: boolean }, canSetBaudRate: boolean): string {
  if (garbage) {
    const fix = canSetBaudRate
      ? "Look up the baud rate in the device's menu, and give it with --baud-rate"
      : "Set the serial server to the device's baud rate";
    return `Something answers, so the cable works, but not in a way that av2mqtt knows. ${fix}. If that is right, the device needs a profile of its own.`;
  }
  if (echo) return 'Only our own bytes came back. The cable joins pins 2 and 3, or the server echoes.';
  return [
    'Nothing answered. In the order of likelihood:',
    '  - The device is in standby, where many do not answer. Turn it on.',
    '  - The cable is straight where a crossed one is needed, or the other way round.',
    "  - Serial control is off in the device's menu, or the port is set to another use.",
    '  - The device has an id other than 0 or 1. Give it with --set-id.',
  ].join('\n');
}
