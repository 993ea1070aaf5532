import type { Refusal, Request } from '../../drivers/driver.js';
import { optionsOf, POWER, type Control, type Profile } from '../../profile/profile.js';
import { readValue } from '../../profile/reading.js';

/** What sets are commonly set to, where they are not at their model's speed. */
const COMMON_BAUD_RATES = [9600, 19200, 38400, 115200];

/** What sets are shipped with. Some take 255 for the id that their menu shows as 0. */
const COMMON_SET_IDS = [1, 0, 255];

const SHORTEST_TELLING_REFUSAL = 7;

/** A question that changes nothing, and the models that would answer it. */
export interface Question {
  readonly bytes: Buffer;
  readonly profiles: [Profile, ...Profile[]];
  readonly baudRate: number;
  readonly setId: number;
  /** What the answer shows, in words, if it is this protocol's. */
  readonly recognise: (received: Buffer) => string | undefined;
}

/** Each model's questions at its own speed, then all at the other common speeds. */
export function planProbe(
  profiles: readonly Profile[],
  onlySetId?: number,
  onlyBaudRate?: number,
): Question[] {
  const questions: Question[] = [];
  const add = (profile: Profile, baudRate: number): void => {
    for (const setId of onlySetId === undefined ? likelySetIds(profile) : [onlySetId]) {
      const question = questionFor(profile, setId, baudRate);
      const same = questions.find(
        (other) => other.baudRate === baudRate && question?.bytes.equals(other.bytes),
      );
      if (same && !same.profiles.includes(profile)) same.profiles.push(profile);
      else if (question && !same) questions.push(question);
    }
  };
  // Text first: a line-based set keeps binary leftovers, which would spoil its own question.
  const ordered = profiles.toSorted((a, b) => rank(a) - rank(b));
  for (const profile of ordered) add(profile, onlyBaudRate ?? profile.serial.baudRate);
  if (onlyBaudRate === undefined)
    for (const baudRate of COMMON_BAUD_RATES) for (const profile of ordered) add(profile, baudRate);
  // Of models that answer alike, the first is suggested, and the fullest is the likeliest.
  for (const question of questions) question.profiles.sort((a, b) => b.controls.length - a.controls.length);
  return questions;
}

function likelySetIds({ driver: { setIds } }: Profile): number[] {
  if (!setIds) return [1];
  return COMMON_SET_IDS.filter((id) => id >= setIds.min && id <= setIds.max && id !== setIds.broadcast);
}

function rank(profile: Profile): number {
  const bytes = questionFor(profile, 1, profile.serial.baudRate)?.bytes;
  return bytes?.at(-1) === 0x0d ? 0 : readOf(profile) ? 1 : 2;
}

/** A set may refuse its power read for good. But a word as short as `ERR` or `F` could be any set's. */
function isTelling({ cause }: Refusal, received: Buffer): boolean {
  return cause !== 'garbled' && received.length >= SHORTEST_TELLING_REFUSAL;
}

function readOf({ controls }: Profile): Control | undefined {
  return controls.find(({ name, read }) => name === POWER && read) ?? controls.find(({ read }) => read);
}

function questionFor(profile: Profile, setId: number, baudRate: number): Question | undefined {
  const { driver } = profile;
  const control = readOf(profile);
  const nothing = Buffer.alloc(0);
  // Sets that share a protocol need not share its reads, so a read goes out only at its own model's speed.
  if (control?.read && (!driver.refusedPacket || baudRate === profile.serial.baudRate)) {
    const request: Request = { code: control.read.code, setId, isRead: true };
    const recognise = (received: Buffer): string | undefined => {
      // As in service, an answer with id 0 counts where no other set is known.
      const reply =
        driver.decode(received, request, nothing) ??
        driver.decode(received, { ...request, setId: 0 }, nothing);
      if (reply?.kind === 'refused' && isTelling(reply, received))
        return `it refused the read, in its own words (${reply.reason})`;
      const value =
        reply?.kind === 'done' && reply.data !== undefined
          ? readValue(control, reply.data, driver.radix)
          : null;
      return value === null ? undefined : `its ${control.name} is ${value}`;
    };
    return { bytes: driver.encode(request), profiles: [profile], baudRate, setId, recognise };
  }

  const [code] = profile.controls.flatMap(optionsOf).map((option) => option.code);
  if (!driver.refusedPacket || code === undefined) return undefined;
  const recognise = (received: Buffer): string | undefined => {
    // A one-byte refusal turns up in garbage too, so nothing else may have come with it.
    const refuses = (bytes: Buffer): boolean =>
      driver.decode(bytes, { code, setId, isRead: false }, nothing)?.kind === 'refused';
    const isExact = refuses(received) && !refuses(received.subarray(1)) && !refuses(received.subarray(0, -1));
    return isExact ? 'it refused a faulty packet, as sets of this protocol do' : undefined;
  };
  return { bytes: driver.refusedPacket, profiles: [profile], baudRate, setId, recognise };
}
