import { isDeepStrictEqual } from 'node:util';
import type { Reply, Request } from '../../drivers/driver.js';
import { findReply, type ReplyContext } from '../../drivers/find-reply.js';
import {
  optionsOf,
  POWER,
  type Control,
  type Profile,
  type Query,
  type Value,
} from '../../profile/profile.js';
import { numberIn } from '../../profile/numbers.js';
import { decodeValue, hasNamedValues } from '../../profile/reading.js';
import { isAlone, isDistinctive, withoutEcho } from './distinctive.js';

/**
 * How much a reply proves, the strongest first.
 * - `value`: a value that the model's profile lists.
 * - `protocol`: any other reply that is typical of the protocol, such as Samsung's acknowledgement.
 * - `short`: a valid reply that another brand or noise could also give, such as `ERR`.
 */
export const STRENGTHS = ['value', 'protocol', 'short'] as const;
export type Strength = (typeof STRENGTHS)[number];

/** A model that a reply fits, and why. */
export interface ModelMatch {
  readonly profile: Profile;
  readonly evidence: string;
  readonly strength: Strength;
}

/** A packet that changes nothing, and how one model would answer it. */
export interface ModelCheck {
  readonly bytes: Buffer;
  readonly profile: Profile;
  readonly isQuery: boolean;
  readonly recognise: (received: Buffer) => ModelMatch | undefined;
}

/** The control that the probe queries first. */
export function firstControl({ controls }: Profile): Control | undefined {
  return controls.find(({ name, query }) => name === POWER && query) ?? controls.find(({ query }) => query);
}

/** The check that shows whether a device speaks this model's protocol. */
export function firstCheck(profile: Profile, setId: number, baudRate: number): ModelCheck | undefined {
  const { driver, serial } = profile;
  const control = firstControl(profile);
  // Models that share a protocol may not share its queries, as with Samsung's DLP and Ex-Link TVs. So if the
  // driver has an invalid packet, begin with a query only at its own model's baud rate.
  const mayQuery = !driver.invalidPacket || baudRate === serial.baudRate;
  if (control?.query && mayQuery) return queryCheck(profile, control, control.query, setId);
  return invalidPacketCheck(profile, setId);
}

export function queryCheck(profile: Profile, control: Control, query: Query, setId: number): ModelCheck {
  const { driver } = profile;
  const request: Request = { code: query.code, setId, isQuery: true };
  const sent = driver.encode(request);
  const isFreeText = control.type === 'sensor' && !control.unit && !query.flags && !hasNamedValues(query);
  const valueIn = (data: string): Value | null => decodeValue(control, data, driver.radix, query);
  const isKnownValue = (data: string): boolean => valueIn(data) !== null;

  function replyIn(bytes: Buffer): Reply | undefined {
    const find = (asked: Request): Reply | undefined =>
      findReply(driver, asked, bytes, { ...lastLookAfter(sent), isKnownValue, isFreeText });
    // Accept a reply with Set ID 0, as the bridge does for a device that is alone on its serial line.
    const reply = find(request) ?? (driver.setIds && find({ ...request, setId: 0 }));
    if (reply || !driver.acknowledgesQueries) return reply;
    // Some devices, such as older Ex-Link TVs, acknowledge a query like a command and send no value.
    const isAcknowledged = find({ ...request, isQuery: false })?.kind === 'done';
    return isAcknowledged ? { kind: 'done' } : undefined;
  }

  function recognise(received: Buffer): ModelMatch | undefined {
    const bytes = withoutEcho(received, sent);
    const reply = replyIn(bytes);
    if (!reply) return undefined;
    const data = reply.kind === 'done' ? reply.data : undefined;
    const value = data === undefined ? null : valueIn(data);
    if (value !== null) return { profile, evidence: `its ${control.name} is ${value}`, strength: 'value' };

    const strength = strengthOf(reply, bytes, replyIn);
    // Where a value has no prefix, as on Sharp TVs, every line of text would pass for one.
    const isAnyText =
      strength === 'short' && data !== undefined && numberIn(data, driver.radix) === undefined;
    if (!strength || isAnyText) return undefined;
    return { profile, evidence: describeReply(reply, control), strength };
  }
  return { bytes: sent, profile, isQuery: true, recognise };
}

function describeReply(reply: Reply, { name }: Control): string {
  if (reply.kind === 'refused') return `it refused the ${name} query (${reply.reason})`;
  if (reply.data === undefined) return `it acknowledged the ${name} query, but sent no value`;
  return `it answered the ${name} query with a value that av2mqtt does not know`;
}

function invalidPacketCheck(profile: Profile, setId: number): ModelCheck | undefined {
  const { driver } = profile;
  const [code] = profile.controls.flatMap(optionsOf).map((option) => option.code);
  const sent = driver.invalidPacket;
  if (!sent || code === undefined) return undefined;
  const replyIn = (bytes: Buffer): Reply | undefined =>
    findReply(driver, { code, setId, isQuery: false }, bytes, lastLookAfter(sent));

  const recognise = (received: Buffer): ModelMatch | undefined => {
    const bytes = withoutEcho(received, sent);
    const reply = replyIn(bytes);
    const strength = reply && strengthOf(reply, bytes, replyIn);
    if (!strength) return undefined;
    if (reply.kind === 'done') return { profile, evidence: 'it acknowledged a test packet', strength };
    // The manuals promise this refusal, so even SIM2's single byte is typical of the protocol.
    return {
      profile,
      evidence: 'it refused an invalid packet, as devices of this protocol do',
      strength: 'protocol',
    };
  };
  return { bytes: sent, profile, isQuery: false, recognise };
}

/** A short reply, such as SIM2's NAK, also turns up in noise, so it counts only if it comes alone. */
function strengthOf(
  reply: Reply,
  bytes: Buffer,
  replyIn: (part: Buffer) => Reply | undefined,
): Strength | undefined {
  if (isDistinctive(bytes, (part) => replyIn(part)?.kind === reply.kind)) return 'protocol';
  return isAlone(bytes, (part) => isDeepStrictEqual(replyIn(part), reply)) ? 'short' : undefined;
}

/** The probe looks only when the wait is over, and has taken out the echo. */
function lastLookAfter(sent: Buffer): ReplyContext {
  return { sent, previousReply: Buffer.alloc(0), phase: 'timeout', expectsEcho: false };
}
