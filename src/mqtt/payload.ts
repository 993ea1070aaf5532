import { excerpt, isRecord, parseJson } from '../common/text.js';
import type { PowerFeedback } from '../config/config.js';
import {
  invalidCommand,
  isAbsolute,
  isInvalid,
  parseCommand,
  parseSwitch,
  type Command,
  type InvalidCommand,
} from '../profile/command.js';
import { hasState, POWER, type Profile } from '../profile/profile.js';
import { idAsJson } from './message-id.js';

const MAX_PAYLOAD_BYTES = 16 * 1024;

/** Each result repeats the id, so it must be small. */
const MAX_ID_LENGTH = 1024;

const EXAMPLE = '{"power":"ON","input":"HDMI 1"}';

/** All the commands of one message, or the reason why the whole message is invalid. */
export type ParsedMessage = { readonly idJson?: string | undefined } & (
  { readonly commands: readonly Command[] } | InvalidCommand
);

/** `control` comes from the topic `set/<control>`. Without it, the payload is JSON. */
export function parseSetPayload(
  profile: Profile,
  control: string | undefined,
  payload: Buffer,
): ParsedMessage {
  if (payload.length > MAX_PAYLOAD_BYTES) return tooLarge(control);
  if (control === undefined) return parseJsonCommands(profile, textOf(payload));
  const command = parseCommand(profile, control, plainValue(payload));
  return isInvalid(command) ? command : { commands: [command] };
}

export function parseAssumePayload(
  profile: Profile,
  control: string | undefined,
  payload: Buffer,
): Command | InvalidCommand {
  if (payload.length > MAX_PAYLOAD_BYTES) return tooLarge(control);
  const command = parseCommand(profile, control ?? '', plainValue(payload));
  if (isInvalid(command) || isAbsolute(command)) return command;
  const { name } = command.control;
  const problem = hasState(command.control)
    ? `takes the value that ${name} has now, not ${command.value}`
    : `needs a control with a state, and ${name} has none`;
  return invalidCommand(name, String(command.value), `assume ${problem}`);
}

/** Returns undefined if the payload holds no power state. */
export function parsePowerFeedback(
  { key, onAbove }: PowerFeedback,
  payload: Buffer,
): 'on' | 'off' | undefined {
  if (payload.length > MAX_PAYLOAD_BYTES) return undefined;
  const value =
    key === undefined ? plainValue(payload) : key.split('.').reduce(ownProperty, parseJson(textOf(payload)));
  const text = scalarText(value)?.trim() ?? '';
  if (onAbove !== undefined) {
    const isNumber = text !== '' && !Number.isNaN(Number(text));
    if (!isNumber) return undefined;
    return Number(text) > onAbove ? 'on' : 'off';
  }
  const state = parseSwitch(text);
  if (state === 'ON') return 'on';
  if (state === 'OFF') return 'off';
  return undefined;
}

/** The `id` of a JSON message, for the result of a message that cannot be parsed further. */
export function messageIdOf(payload: Buffer): string | undefined {
  const text = payload.length > MAX_PAYLOAD_BYTES ? '' : textOf(payload);
  const idJson = isRecord(parseJson(text)) ? idAsJson(text) : undefined;
  return isTooLong(idJson) ? undefined : idJson;
}

function parseJsonCommands(profile: Profile, text: string): ParsedMessage {
  const message = parseJson(text);
  if (!isRecord(message)) {
    return invalidCommand(
      null,
      text,
      `this topic takes a JSON object, such as ${EXAMPLE}. Send a plain value to set/<control>`,
    );
  }
  const { id, ...valuesByControl } = message;
  const idJson = id === undefined ? undefined : idAsJson(text);
  if (isTooLong(idJson)) return invalidCommand('id', null, `id takes up to ${MAX_ID_LENGTH} characters`);
  return { idJson, ...parseValues(profile, valuesByControl) };
}

function parseValues(profile: Profile, valuesByControl: Record<string, unknown>): ParsedMessage {
  const commands: Command[] = [];
  for (const [name, valueOrList] of Object.entries(valuesByControl)) {
    const values: unknown[] = Array.isArray(valueOrList) ? valueOrList : [valueOrList];
    if (values.length === 0) return invalidCommand(name, null, `the list for ${excerpt(name)} is empty`);
    for (const value of values) {
      const valueText = scalarText(value);
      if (valueText === undefined)
        return invalidCommand(name, null, `${excerpt(name)} takes a text, a number, true or false`);
      const command = parseCommand(profile, name, valueText);
      if (isInvalid(command)) return command;
      if (Array.isArray(valueOrList) && hasState(command.control)) {
        const problem = `${command.control.name} takes one value. Only an action takes a list`;
        return invalidCommand(name, valueText, problem);
      }
      commands.push(command);
    }
  }
  if (commands.length === 0)
    return invalidCommand(null, null, `the message names no control. Write it like ${EXAMPLE}`);
  // Power ON goes first and power OFF last. Many hubs sort JSON keys, and a device that is off takes no other
  // command.
  return { commands: commands.sort((a, b) => sortOrderOf(a) - sortOrderOf(b)) };
}

function sortOrderOf({ control, value }: Command): number {
  if (control.name !== POWER) return 0;
  if (value === 'ON') return -1;
  if (value === 'OFF') return 1;
  return 0;
}

function tooLarge(control: string | undefined): InvalidCommand {
  return invalidCommand(
    control ?? null,
    null,
    `the payload is over ${MAX_PAYLOAD_BYTES / 1024} KiB. Send less at a time`,
  );
}

function textOf(payload: Buffer): string {
  return payload.toString('utf8').trim();
}

/** Tools that write everything as JSON put quotes around a plain value. */
function plainValue(payload: Buffer): string {
  const text = textOf(payload);
  const unquoted = text.startsWith('"') ? parseJson(text) : undefined;
  return typeof unquoted === 'string' ? unquoted : text;
}

function scalarText(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : undefined;
}

function isTooLong(idJson = ''): boolean {
  return idJson.length > MAX_ID_LENGTH;
}

function ownProperty(parent: unknown, key: string): unknown {
  return typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key)
    ? Reflect.get(parent, key)
    : undefined;
}
