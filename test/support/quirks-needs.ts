import { controlNamed, optionsOf, POWER, type Profile } from '../../src/profile/profile.js';
import { defaultSetId } from '../../src/profile/set-ids.js';
import type { FirmwareResponse } from '../../src/simulator/protocol.js';
import { protocolOf } from '../../src/simulator/protocols/index.js';
import { required } from './helpers.js';

/** What a quirk needs from a model. Returns the reason if the model lacks it. */
export type Need = (profile: Profile) => string | undefined;

function need(reason: string, isMet: (profile: Profile) => boolean): Need {
  return (profile) => (isMet(profile) ? undefined : reason);
}

/** The bytes with which the device would give this response, without any echo. */
export function encodeResponse(profile: Profile, request: Buffer, response: FirmwareResponse) {
  const protocol =
    profile.protocol.driver === 'text' ? { ...profile.protocol, echo: false } : profile.protocol;
  return protocolOf({ ...profile, protocol })
    .parseRequest(request, defaultSetId(profile))
    ?.answer(response);
}

export const powerOf = (profile: Profile) => required(controlNamed(profile, POWER));

export const hasOwnEcho = ({ protocol }: Profile) => protocol.driver === 'text' && protocol.echo === true;

function replyToPowerCommand(profile: Profile, kind: FirmwareResponse['kind']) {
  const { code } = required(optionsOf(powerOf(profile))[0]);
  return encodeResponse(
    profile,
    profile.driver.encode({ code, setId: defaultSetId(profile), isQuery: false }),
    { kind },
  );
}

function canSay(profile: Profile, kind: FirmwareResponse['kind']) {
  const reply = replyToPowerCommand(profile, kind);
  const confirmation = replyToPowerCommand(profile, 'done');
  return reply !== undefined && confirmation?.equals(reply) !== true;
}

export const POWER_CONTROL = need('it has no power control', (profile) => !!controlNamed(profile, POWER));

export const POWER_QUERY = need('it has no power query', (profile) => !!powerOf(profile).query);

export const SETTING_QUERY = need('it has no query for a setting', ({ controls }) =>
  controls.some(({ name, type, query }) => name !== POWER && type !== 'sensor' && query),
);

export const CONFIRMATIONS = need('it confirms no command', ({ driver }) => !driver.confirmsNothing);

export const ANY_REFUSAL = need(
  'its protocol has no refusal',
  (profile) => canSay(profile, 'garbled') || canSay(profile, 'unknown'),
);

export const COMMAND_REFUSAL = need('its protocol cannot refuse a well-formed command', (profile) =>
  canSay(profile, 'unknown'),
);

/** Ex-Link has no refusal for a query, but can acknowledge it and send no value. */
export const QUERY_REFUSAL = need(
  'its protocol cannot refuse a query',
  (profile) => replyToPowerCommand(profile, 'unknown') !== undefined,
);

export const BUSY_REPLY = need('its protocol cannot say "busy"', (profile) => canSay(profile, 'busy'));

export const ANSWERS_IN_STANDBY = need('it is silent in standby', (profile) => !profile.silentInStandby);

export const TEXT_REPLIES = need('its replies are binary frames, whose bytes are fixed', ({ protocol }) =>
  ['text', 'lg'].includes(protocol.driver),
);

export const NO_OWN_ECHO = need('it echoes in every test already', (profile) => !hasOwnEcho(profile));

export const LINE_ENDS = need(
  'its replies are frames, which need their last byte',
  ({ protocol }) => protocol.driver === 'text',
);

export const FRAME_START = need(
  'nothing marks the start of a reply, so a fragment is part of the next line',
  ({ protocol }) => protocol.driver !== 'text' || protocol.start !== undefined,
);

export const LONG_CONFIRMATION = need(
  'its confirmation is one byte, which could belong to the cut-off frame',
  (profile) => replyToPowerCommand(profile, 'done')?.length !== 1,
);

export const SET_UP_CODE = need('it has no set-up code', (profile) => profile.standbyEnable !== undefined);

export const SEVERAL_QUERIES = need('one query reads all its controls', ({ controls }) => {
  const codes = controls.flatMap(({ query }) => query?.code ?? []);
  return codes.length === 1 || new Set(codes).size > 1;
});
