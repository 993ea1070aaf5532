import { portOpener } from '../../bridge/open-port.js';
import { formatBytes, readableText } from '../../common/bytes.js';
import { excerpt } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import type { DeviceFile } from '../../config/file-format.js';
import type { PortAddress } from '../../line/ports/address.js';
import type { Profile } from '../../profile/profile.js';
import { diagnose, type ProbeExchange } from './diagnose.js';
import { planProbe, type ProbeRequest } from './plan.js';
import { search } from './search.js';
import { ProbeSender, silentRequestMs } from './send.js';
import { modelNames, verdictOn } from './verdict.js';

const SHOWN_BYTES = 16;

export interface ProbeHints {
  readonly setId?: number | undefined;
  readonly baudRate?: number | undefined;
}

export interface ProbeResult {
  /** What the device answered, and how sure the probe is. */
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
  hints: ProbeHints & { readonly signal?: AbortSignal },
  onProgress: (line: string, fraction?: number) => void,
  openerFor: typeof portOpener = portOpener,
): Promise<ProbeResult> {
  // A plain TCP serial server has a fixed baud rate, so there is no point in trying several.
  const canSetBaudRate = address.kind !== 'tcp';
  const requests = planProbe(profiles, hints.setId, canSetBaudRate ? hints.baudRate : 9600);
  const longestMs = silentProbeMs(requests);
  onProgress(
    `Trying ${requests.length} requests, for up to ${Math.ceil(longestMs / 1000)} s. They only ask, and change no setting.`,
  );

  const atBaudRate = (baudRate: number): string => (canSetBaudRate ? ` at ${baudRate} baud` : '');
  const sender = new ProbeSender((profile) => openerFor({ port: address, profile, setId: 1 }));
  const exchanges: ProbeExchange[] = [];
  const sent = new Set<ProbeRequest>();
  const sequence = search(requests);
  let step = sequence.next();
  try {
    while (!step.done) {
      hints.signal?.throwIfAborted();
      const probeRequest = step.value;
      const { checks, baudRate, setId } = probeRequest;
      const [{ bytes, profile }] = checks;
      const received = await sender.send(probeRequest);
      sent.add(probeRequest);
      const position = requests.includes(probeRequest)
        ? `${requests.indexOf(probeRequest) + 1}/${requests.length}`
        : 'and';
      const id = profile.driver.setIds ? `, Set ID ${setId}` : '';
      onProgress(
        `${position.padStart(8)} ${modelNames(checks)}${atBaudRate(baudRate)}${id}: ${show(received)}`,
        silentProbeMs(requests.filter((request) => sent.has(request))) / longestMs,
      );
      exchanges.push({ sent: bytes, received, atBaudRate: atBaudRate(baudRate) });
      step = sequence.next(received);
    }
  } finally {
    await sender.close();
  }
  if (!step.value) throw new UserError(`\n${diagnose(exchanges, canSetBaudRate)}`);

  const { candidates } = step.value;
  const [{ profile: model, evidence, baudRate, setId }, ...others] = candidates;
  const finding = `The device answers as ${modelNames(candidates)} does${atBaudRate(baudRate)}: ${evidence}.`;
  return {
    summary: `${finding}\n${verdictOn(step.value)}`,
    model,
    similarModels: others.map(({ profile }) => profile),
    baudRate: canSetBaudRate && model.serial.baudRate !== baudRate ? baudRate : undefined,
    setId: setId !== 1 && model.driver.setIds ? setId : undefined,
  };
}

/** The likeliest first. */
export function modelsThatFit({ model, similarModels }: ProbeResult): Profile[] {
  return [model, ...similarModels];
}

/** The device keys that are needed if the user takes `chosen`, one of the models that fit. */
export function settingsFor(
  chosen: Profile,
  found: ProbeResult,
  address: PortAddress,
): Pick<DeviceFile, 'baud_rate' | 'set_id'> {
  const baudRate = found.baudRate ?? found.model.serial.baudRate;
  const needsBaudRate = address.kind !== 'tcp' && baudRate !== chosen.serial.baudRate;
  return { baud_rate: needsBaudRate ? baudRate : undefined, set_id: found.setId };
}

/** How long the probe takes if nothing answers. */
export function silentProbeMs(requests: readonly ProbeRequest[]): number {
  return requests.reduce((ms, request) => ms + silentRequestMs(request), 0);
}

function show(received: Buffer): string {
  if (received.length === 0) return 'silence';
  const text = received.length > SHOWN_BYTES ? readableText(received) : undefined;
  return text === undefined ? formatBytes(received.subarray(0, SHOWN_BYTES)) : `"${excerpt(text)}"`;
}
