import type { Refusal, Reply, Request } from '../../drivers/driver.js';
import { optionsOf, POWER, type Control, type Profile } from '../../profile/profile.js';
import { decodeValue } from '../../profile/reading.js';

const MIN_DISTINCTIVE_REFUSAL_BYTES = 6;
const NO_PREVIOUS_REPLY = Buffer.alloc(0);

/** A model that a reply fits, and why. */
export interface ModelMatch {
  readonly profile: Profile;
  readonly evidence: string;
  /** The device reported a value. A refusal proves less, as another protocol may have the same one. */
  readonly hasValue: boolean;
}

/** A packet that changes nothing, and how one model would answer it. */
export interface ModelCheck {
  readonly bytes: Buffer;
  readonly profile: Profile;
  readonly isQuery: boolean;
  readonly recognise: (received: Buffer) => ModelMatch | undefined;
}

/** The check that shows whether a device speaks this model's protocol. */
export function firstCheck(profile: Profile, setId: number, baudRate: number): ModelCheck | undefined {
  const { controls, driver, serial } = profile;
  const control =
    controls.find(({ name, query }) => name === POWER && query) ?? controls.find(({ query }) => query);
  // Models that share a protocol may not share its queries, as with Samsung's DLP and Ex-Link TVs. So if the
  // driver has an invalid packet, send a query only at its own model's baud rate.
  const mayQuery = !driver.invalidPacket || baudRate === serial.baudRate;
  return (
    (control && mayQuery ? queryCheck(profile, control, setId) : undefined) ??
    invalidPacketCheck(profile, setId)
  );
}

export function queryCheck(profile: Profile, control: Control, setId: number): ModelCheck | undefined {
  const { driver } = profile;
  if (!control.query) return undefined;
  const request: Request = { code: control.query.code, setId, isQuery: true };
  const decode = (received: Buffer, id: number): Reply | undefined =>
    driver.decode(received, { ...request, setId: id }, NO_PREVIOUS_REPLY);

  function recognise(received: Buffer): ModelMatch | undefined {
    // Accept a reply with Set ID 0, as the bridge does for a device that is alone on its serial line.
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

/**
 * Some devices always refuse the power query, so a refusal is evidence too. But one as short as Epson's `ERR`
 * or Optoma's `F` could come from another brand, or be noise.
 */
function isDistinctive(
  { cause }: Refusal,
  received: Buffer,
  decode: (bytes: Buffer) => Reply | undefined,
): boolean {
  const startsShortRefusal = (_: number, at: number): boolean =>
    decode(received.subarray(at, at + MIN_DISTINCTIVE_REFUSAL_BYTES - 1))?.kind === 'refused';
  return cause !== 'garbled' && !received.some(startsShortRefusal);
}

function invalidPacketCheck(profile: Profile, setId: number): ModelCheck | undefined {
  const { driver } = profile;
  const [code] = profile.controls.flatMap(optionsOf).map((option) => option.code);
  if (!driver.invalidPacket || code === undefined) return undefined;
  const isRefusal = (bytes: Buffer): boolean =>
    driver.decode(bytes, { code, setId, isQuery: false }, NO_PREVIOUS_REPLY)?.kind === 'refused';

  function recognise(received: Buffer): ModelMatch | undefined {
    // A one-byte refusal, such as SIM2's NAK, also turns up in noise, so it counts only if it comes alone.
    const isExact =
      isRefusal(received) && !isRefusal(received.subarray(1)) && !isRefusal(received.subarray(0, -1));
    const evidence = 'it refused an invalid packet, as devices of this protocol do';
    return isExact ? { profile, evidence, hasValue: false } : undefined;
  }
  return { bytes: driver.invalidPacket, profile, isQuery: false, recognise };
}
