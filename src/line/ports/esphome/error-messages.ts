import { excerpt, joinWords, truncateList } from '../../../common/text.js';
import type { SerialSettings } from '../../../profile/profile.js';
import { describeSerialSettings } from '../../../profile/describe.js';

/** Its message gives the cause and the fix. Any other error on a connection means a malformed frame. */
export class BoardError extends Error {}

const KEY_SOURCE = "the key under api, encryption in the board's ESPHome configuration";

export const BOARD_FIX = 'Check that the board has power and is on the network, and its address and port';

export const MISSING_KEY = `the board needs its encryption key. Set encryption_key to ${KEY_SOURCE}`;
export const WRONG_KEY = `the encryption key is wrong. Set encryption_key to ${KEY_SOURCE}`;
export const UNUSED_KEY =
  'the board uses no encryption key. Remove encryption_key, or the key in the URL. Or give the board that key, under api, encryption';
export const NO_PORTS =
  'the board has no serial proxy. Add serial_proxy to its ESPHome configuration, and install ESPHome 2026.9 or newer on it';
export const HELD_BY_OTHER =
  "another client holds this port, and a port takes only one. In Home Assistant, remove the integration that uses it. Or stop the other av2mqtt. If the bridge's machine has just lost its power or its network, wait 150 s";
export const HELD_BY_US =
  "the board still holds this port for the bridge's lost connection. Wait: the board lets go within 150 s, and the bridge keeps trying";
export const NO_ANSWER = `the board has stopped answering. ${BOARD_FIX}`;
export const NO_HELLO =
  "the board accepted the connection, but does not answer. Check that this is the port of ESPHome's API (default: 6053)";
export const CLOSED_AT_ONCE =
  'the board closed the connection at once. It takes only four or five clients at a time, so close its log viewers. If it has just started, wait a moment';
export const SHUTTING_DOWN =
  'the board is restarting or shutting down. The bridge connects again when it is back';

export function explainMalformedFrame(problem: string): string {
  return `the board sent something that is not ESPHome's API (${excerpt(problem)}). Check that this is the port of that API (default: 6053)`;
}

export function explainRefusedHandshake(reason: string): string {
  return reason.includes('MAC')
    ? WRONG_KEY
    : `the board refused encryption, saying "${excerpt(reason)}". Update its ESPHome`;
}

export function explainUnknownPort(name: string | undefined, portNames: readonly string[]): string {
  const problem =
    name === undefined ? 'the board has several ports' : `the board has no port ${excerpt(name)}`;
  const names = joinWords(truncateList(portNames.map(excerpt)), 'or');
  return `${problem}. End the URL with a slash and the name of one: ${names}`;
}

export function explainRefusedSubscription(status: string): string {
  return `the board refused to open the port: ${status}. Look in the board's own log for the reason`;
}

export function explainRefusedSettings(serial: SerialSettings, status: string): string {
  return `the board refused the settings ${describeSerialSettings({ serial })}: ${status}. Check baud_rate, and look in the board's own log`;
}

export function explainNewApi(major: number): string {
  return `the board has version ${major} of ESPHome's API, and av2mqtt knows only version 1. Update av2mqtt`;
}

export function explainOldFirmware(version: string): string {
  return `the board has ESPHome ${excerpt(version)}, which does not say when another client holds the port. The bridge would then get no answers, and its commands might still reach the device. Install ESPHome 2026.9 or newer`;
}
