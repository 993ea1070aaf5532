import type { Refusal, Reply, Request } from '../../drivers/driver.js';
import { optionsOf, POWER, type Control, type Profile } from '../../profile/profile.js';
import { decodeValue } from '../../profile/reading.js';

const SHORTEST_TELLING_REFUSAL = 6;
const NOTHING = Buffer.alloc(0);

/** What an answer shows of one model. */
export interface Finding {
  readonly profile: Profile;
  readonly words: string;
  /** It gave a value. A refusal could come from another protocol's set too. */
  readonly isSure: boolean;
}

/** A packet that changes nothing, and how one model would answer it. */
export interface Test {
  readonly bytes: Buffer;
  readonly profile: Profile;
  readonly isQuery: boolean;
  readonly recognise: (received: Buffer) => Finding | undefined;
}

/** The test that shows whether a set speaks this model's protocol. */
export function firstTest(profile: Profile, setId: number, baudRate: number): Test | undefined {
  const { controls, driver, serial } = profile;
  const control =
    controls.find(({ name, query: read }) => name === POWER && read) ??
    controls.find(({ query: read }) => read);
  // Sets that share a protocol need not share its reads, so a read goes out only at its own model's speed.
  const mayRead = !driver.invalidPacket || baudRate === serial.baudRate;
  return (control && mayRead ? readTest(profile, control, setId) : undefined) ?? refusalTest(profile, setId);
}

export function readTest(profile: Profile, control: Control, setId: number): Test | undefined {
  const { driver } = profile;
  if (!control.query) return undefined;
  const request: Request = { code: control.query.code, setId, isQuery: true };
  const decode = (received: Buffer, id: number): Reply | undefined =>
    driver.decode(received, { ...request, setId: id }, NOTHING);

  function recognise(received: Buffer): Finding | undefined {
    // As in service, an answer with id 0 counts where no other set is known.
    const reply = decode(received, setId) ?? decode(received, 0);
    if (reply?.kind === 'refused') {
      const words = `it refused the read, in its own words (${reply.reason})`;
      return isTelling(reply, received, (bytes) => decode(bytes, setId))
        ? { profile, words, isSure: false }
        : undefined;
    }
    const value = reply?.data === undefined ? null : decodeValue(control, reply.data, driver.radix);
    return value === null ? undefined : { profile, words: `its ${control.name} is ${value}`, isSure: true };
  }
  return { bytes: driver.encode(request), profile, isQuery: true, recognise };
}

/** A set may refuse its power read for good. But a word as short as `ERR` or `F` could be any set's, or garbage. */
function isTelling(
  { cause }: Refusal,
  received: Buffer,
  decode: (bytes: Buffer) => Reply | undefined,
): boolean {
  const isShort = (_: number, at: number): boolean =>
    decode(received.subarray(at, at + SHORTEST_TELLING_REFUSAL - 1))?.kind === 'refused';
  return cause !== 'garbled' && !received.some(isShort);
}

function refusalTest(profile: Profile, setId: number): Test | undefined {
  const { driver } = profile;
  const [code] = profile.controls.flatMap(optionsOf).map((option) => option.code);
  if (!driver.invalidPacket || code === undefined) return undefined;
  const refuses = (bytes: Buffer): boolean =>
    driver.decode(bytes, { code, setId, isQuery: false }, NOTHING)?.kind === 'refused';

  function recognise(received: Buffer): Finding | undefined {
    // A one-byte refusal turns up in garbage too, so nothing else may have come with it.
    const isExact = refuses(received) && !refuses(received.subarray(1)) && !refuses(received.subarray(0, -1));
    const words = 'it refused a faulty packet, as sets of this protocol do';
    return isExact ? { profile, words, isSure: false } : undefined;
  }
  return { bytes: driver.invalidPacket, profile, isQuery: false, recognise };
}
