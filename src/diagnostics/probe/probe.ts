import { portOpener } from '../../bridge/open-port.js';
import { joinWords, messageOf } from '../../common/text.js';
import { waitAtMost, deferred } from '../../common/waiting.js';
import type { PortAddress } from '../../line/ports/address.js';
import type { Profile } from '../../profile/profile.js';
import { formatBytes } from '../../common/bytes.js';
import { UserError } from '../../common/user-error.js';
import { planProbe, type ProbeRequest } from './plan.js';
import { matchesIn, modelsInOrder, search, type SearchResult } from './search.js';

export const ANSWER_MS = 400;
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
  /** Only where they are not the model's own. */
  readonly baudRate: number | undefined;
  readonly setId: number | undefined;
}

/** Asks until the device answers, and reports each try. Throws a `UserError` with the likely causes if it never does. */
export async function probePort(
  address: PortAddress,
  profiles: readonly Profile[],
  hints: ProbeHints,
  onProgress: (line: string) => void,
): Promise<ProbeResult> {
  // A plain TCP server has its own speed, so each question is asked once.
  const hasSpeed = address.kind !== 'tcp';
  const probeRequests = planProbe(profiles, hints.setId, hasSpeed ? hints.baudRate : 9600);
  onProgress(
    `Asking ${probeRequests.length} ways, for up to ${Math.ceil(silentProbeMs(probeRequests) / 1000)} s, with queries and with packets that a device must refuse. Nothing changes a setting.`,
  );

  const heard = { echo: false, garbage: false };
  const speedOf = ({ baudRate }: ProbeRequest): string => (hasSpeed ? ` at ${baudRate} baud` : '');
  const asking = search(probeRequests);
  let step = asking.next();
  while (!step.done) {
    const probeRequest = step.value;
    const [{ bytes, profile }] = probeRequest.checks;
    const received = await ask(address, probeRequest);
    const place = probeRequests.includes(probeRequest)
      ? `${probeRequests.indexOf(probeRequest) + 1}/${probeRequests.length}`
      : 'and';
    const id = profile.driver.setIds ? `, Set ID ${probeRequest.setId}` : '';
    const answer = received.length === 0 ? 'silence' : formatBytes(received.subarray(0, SHOWN_BYTES));
    onProgress(
      `${place.padStart(8)} ${modelsOf(probeRequest.checks)}${speedOf(probeRequest)}${id}: ${answer}`,
    );
    if (received.length > 0) heard[received.equals(bytes) ? 'echo' : 'garbage'] = true;
    step = asking.next(received);
  }
  if (!step.value) throw new UserError(`\n${diagnose(heard, hasSpeed)}`);
  const { probeRequest, matches } = step.value;
  const summary = `The device answers as ${modelsOf(matches)} does${speedOf(probeRequest)}: ${matches[0].evidence}.`;
  return { summary, ...settingsFor(step.value, hasSpeed) };
}

/** How long the questions take where nothing answers. */
export function silentProbeMs(probeRequests: readonly ProbeRequest[]): number {
  return probeRequests.reduce((ms, { isSentTwice }) => ms + (isSentTwice ? 2 : 1) * ANSWER_MS, 0);
}

function modelsOf(models: readonly { readonly profile: Profile }[]): string {
  return joinWords(
    models.map(({ profile }) => profile.id),
    'or',
  );
}

/** What came back to the last try. */
async function ask(address: PortAddress, probeRequest: ProbeRequest): Promise<Buffer> {
  const {
    checks: [{ bytes, profile: model }],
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
    profile: { ...model, serial: { ...model.serial, baudRate } },
    setId: 1,
  });
  const port = await open({ onData, onLost: () => undefined }).catch((error: unknown) => {
    throw new UserError(`cannot open the port: ${messageOf(error)}`);
  });

  async function once(): Promise<void> {
    received = Buffer.alloc(0);
    port.write(bytes);
    // Until the line is quiet, or has said more than any answer holds.
    for (let length = -1; length < received.length;) {
      length = received.length;
      answered = deferred();
      await waitAtMost(length === 0 ? ANSWER_MS : ANSWER_MS / 4, answered.promise);
    }
  }

  await once();
  if ((isSentTwice || received.length > 0) && matchesIn(probeRequest, received).length === 0) await once();
  await port.close();
  return received;
}

function settingsFor(found: SearchResult, hasSpeed: boolean): Omit<ProbeResult, 'summary'> {
  const { baudRate, setId } = found.probeRequest;
  const [model = found.matches[0].profile, ...similarModels] = modelsInOrder(found);
  return {
    model,
    similarModels,
    baudRate: hasSpeed && model.serial.baudRate !== baudRate ? baudRate : undefined,
    setId: setId !== 1 && model.driver.setIds ? setId : undefined,
  };
}

function diagnose({ echo, garbage }: { echo: boolean; garbage: boolean }, hasSpeed: boolean): string {
  if (garbage) {
    const speed = hasSpeed
      ? "Look up the baud rate in the device's menu, and give it with --baud-rate"
      : "Set the serial server to the device's baud rate";
    return `Something answers, so the cable works, but not in a way that av2mqtt knows. ${speed}. If that is right, the device needs a profile of its own.`;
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
