import type { Refusal, Reply, Request } from '../../drivers/driver.js';
import { optionsOf, POWER, type Control, type Profile } from '../../profile/profile.js';
import { decodeValue } from '../../profile/reading.js';

const MIN_DISTINCTIVE_REFUSAL_BYTES = 6;
const NOTHING = Buffer.alloc(0);

/** What an answer shows of one model. */
export interface ModelMatch {
  readonly profile: Profile;
  readonly evidence: string;
  /** It gave a value. A refusal could come from another protocol's set too. */
  readonly hasValue: boolean;
}

/** A packet that changes nothing, and how one model would answer it. */
export interface ModelCheck {
  readonly bytes: Buffer;
  readonly profile: Profile;
  readonly isQuery: boolean;
  readonly recognise: (received: Buffer) => ModelMatch | undefined;
}

/** The test that shows whether a set speaks this model's protocol. */
export function firstCheck(profile: Profile, setId: number, baudRate: number): ModelCheck | undefined {
  const { controls, driver, serial } = profile;
  const control =
    controls.find(({ name, query: read }) => name === POWER && read) ??
    controls.find(({ query: read }) => read);
  // Sets that share a protocol need not share its reads, so a read goes out only at its own model's speed.
  const mayRead = !driver.invalidPacket || baudRate === serial.baudRate;
  return (
    (control && mayRead ? queryCheck(profile, control, setId) : undefined) ??
    invalidPacketCheck(profile, setId)
  );
}

export function queryCheck(profile: Profile, control: Control, setId: number): ModelCheck | undefined {
  const { driver } = profile;
  if (!control.query) return undefined;
  const request: Request = { code: control.query.code, setId, isQuery: true };
  const decode = (received: Buffer, id: number): Reply | undefined =>
    driver.decode(received, { ...request, setId: id }, NOTHING);

  function recognise(received: Buffer): ModelMatch | undefined {
    // As in service, an answer with id 0 counts where no other set is known.
    const reply = decode(received, setId) ?? decode(received, 0);
    if (reply?.kind === 'refused') {
      const evidence = `it refused the query, as this protocol does (${reply.reason})`;
      return isDistinctive(reply, received, (bytes) => decode(bytes, setId))
        ? { profile, evidence, hasValue: false }
        : undefined;
    }
    const value = reply?.data === undefined ? null : decodeValue(control, reply.data, driver.radix);
    return value === null
      ? undefined
      : { profile, evidence: `its ${control.name} is ${value}`, hasValue: true };
  }
  return { bytes: driver.encode(request), profile, isQuery: true, recognise };
}

/** A set may refuse its power read for good. But a word as short as `ERR` or `F` could be any set's, or garbage. */
function isDistinctive(
  { cause }: Refusal,
  received: Buffer,
  decode: (bytes: Buffer) => Reply | undefined,
): boolean {
  const isShort = (_: number, at: number): boolean =>
    decode(received.subarray(at, at + MIN_DISTINCTIVE_REFUSAL_BYTES - 1))?.kind === 'refused';
  return cause !== 'garbled' && !received.some(isShort);
}

function invalidPacketCheck(profile: Profile, setId: number): ModelCheck | undefined {
  const { driver } = profile;
  const [code] = profile.controls.flatMap(optionsOf).map((option) => option.code);
  if (!driver.invalidPacket || code === undefined) return undefined;
  const refuses = (bytes: Buffer): boolean =>
    driver.decode(bytes, { code, setId, isQuery: false }, NOTHING)?.kind === 'refused';

  function recognise(received: Buffer): ModelMatch | undefined {
    // A one-byte refusal turns up in garbage too, so nothing else may have come with it.
    const isExact = refuses(received) && !refuses(received.subarray(1)) && !refuses(received.subarray(0, -1));
    const evidence = 'it refused an invalid packet, as devices of this protocol do';
    return isExact ? { profile, evidence, hasValue: false } : undefined;
  }
  return { bytes: driver.invalidPacket, profile, isQuery: false, recognise };
}
