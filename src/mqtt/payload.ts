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

const MAX_PAYLOAD_BYTES = 16 * 1024;

/** Each result repeats the id, so it must be small. */
const MAX_ID_LENGTH = 1024;

const EXAMPLE = '{"power":"ON","input":"HDMI 1"}';

/** All the commands of one message, or the one reason why none of them runs. */
export type ParsedMessage = { readonly id?: unknown } & (
  { readonly commands: readonly Command[] } | InvalidCommand
);

/** `control` is the topic's last level, without which the payload is JSON. */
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

/** Undefined if the payload does not say. */
export function parsePowerFeedback(
  { key, onAbove }: PowerFeedback,
  payload: Buffer,
): 'on' | 'off' | undefined {
  if (payload.length > MAX_PAYLOAD_BYTES) return undefined;
  const value =
    key === undefined ? plainValue(payload) : key.split('.').reduce(member, parseJson(textOf(payload)));
  const text = scalarText(value)?.trim() ?? '';
  if (onAbove !== undefined) {
    return text === '' || Number.isNaN(Number(text)) ? undefined : Number(text) > onAbove ? 'on' : 'off';
  }
  const state = parseSwitch(text);
  return state === 'ON' ? 'on' : state === 'OFF' ? 'off' : undefined;
}

/** The `id` of a JSON message, for an answer to one that cannot be parsed further. */
export function messageIdOf(payload: Buffer): unknown {
  const id = payload.length > MAX_PAYLOAD_BYTES ? undefined : member(parseJson(textOf(payload)), 'id');
  return isEchoable(id) ? id : undefined;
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
  const { id, ...wanted } = message;
  if (!isEchoable(id)) return invalidCommand('id', null, `id takes up to ${MAX_ID_LENGTH} characters`);

  const commands: Command[] = [];
  for (const [name, given] of Object.entries(wanted)) {
    const values: unknown[] = Array.isArray(given) ? given : [given];
    if (values.length === 0)
      return { id, ...invalidCommand(name, null, `the list for ${excerpt(name)} is empty`) };
    for (const value of values) {
      const text = scalarText(value);
      if (text === undefined)
        return {
          id,
          ...invalidCommand(name, null, `${excerpt(name)} takes a text, a number, true or false`),
        };
      const command = parseCommand(profile, name, text);
      if (isInvalid(command)) return { id, ...command };
      if (Array.isArray(given) && hasState(command.control)) {
        return {
          id,
          ...invalidCommand(
            name,
            text,
            `${command.control.name} takes one value. Only an action takes a list`,
          ),
        };
      }
      commands.push(command);
    }
  }
  if (commands.length === 0)
    return { id, ...invalidCommand(null, null, `the message names no control. Write it like ${EXAMPLE}`) };
  // Many hubs sort keys, and nothing else can run on a set that is off.
  return { id, commands: commands.sort((a, b) => sortOrderOf(a) - sortOrderOf(b)) };
}

function sortOrderOf({ control, value }: Command): number {
  return control.name !== POWER ? 0 : value === 'ON' ? -1 : value === 'OFF' ? 1 : 0;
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

function isEchoable(id: unknown): boolean {
  try {
    return id === undefined || JSON.stringify(id).length <= MAX_ID_LENGTH;
  } catch {
    // Nested so deeply that writing it out overflows the stack.
    return false;
  }
}

function member(parent: unknown, key: string): unknown {
  return typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key)
    ? Reflect.get(parent, key)
    : undefined;
}
