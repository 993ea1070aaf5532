import { hexByte } from '../../common/bytes.js';
import { excerpt } from '../../common/text.js';
import { COMMAND_SLOT, SLOTS } from '../../drivers/text.js';
import { ID_SLOTS } from '../../drivers/text/set-id.js';
import { COMMAND_PARTS } from '../../drivers/text/templates.js';
import { VALUE_SLOT } from '../numbers.js';
import type { ControlFile, ErrorReporter, ProfileFile, ProtocolFile } from './file-format.js';

/** A text of a profile, without the slots that work in it. */
type Literal = readonly [path: readonly string[], text: string];

const SLOT_LIKE = /<[a-z][\w :+-]*>/gi;

/** The control characters as manuals name them, by their code. */
const CONTROL_NAMES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS TAB LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC'.split(
    ' ',
  );

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ...CONTROL_NAMES.map((name, code) => [name, `\\x${hexByte(code)}`] as const),
  ['CR', '\\r'],
  ['ENTER', '\\r'],
  ['LF', '\\n'],
  ['CRLF', '\\r\\n'],
  ['SP', ' '],
  ['SPACE', ' '],
]);

/**
 * Warns of text such as `<CR>` or `<id>`, which is sent or expected letter by letter. A device may really
 * want those letters, so this is no error.
 */
export function warnOfLiteralText(file: ProfileFile, warn: ErrorReporter): void {
  const isTextDriver = file.driver === 'text';
  if (!isTextDriver && file.protocol?.codes !== 'text') return;
  const codes = Object.entries(file.controls ?? {}).flatMap(([name, control]) =>
    codesOf(control).map(([path, text]): Literal => [['controls', name, ...path], text]),
  );
  codes.push([['standby_enable'], file.standby_enable ?? '']);
  const protocol = isTextDriver ? (file.protocol ?? {}) : {};
  codes.push([['protocol', 'request'], protocol.request?.replace(COMMAND_SLOT, '') ?? '']);

  const withoutId = (text: string): string => (protocol.set_ids ? text.replace(ID_SLOTS, '') : text);
  for (const [path, text] of codes) {
    for (const problem of [controlCharacterProblem(text), sentTextProblem(withoutId(text))])
      if (problem !== undefined) warn(path, problem);
  }
  const replies = [
    ...repliesOf(protocol).map(([path, text]): Literal => [['protocol', ...path], text]),
    ...Object.entries(isTextDriver ? (file.controls ?? {}) : {}).flatMap(([name, control]) =>
      (['reply', 'done'] as const).map((key): Literal => [['controls', name, key], control[key] ?? '']),
    ),
  ];
  for (const [path, text] of replies) {
    const isMark = path[0] === 'protocol' && (path[1] === 'start' || path[1] === 'end');
    const problem = replyProblem(withoutId(text).replace(COMMAND_PARTS, ''), isMark);
    if (problem !== undefined) warn(path, problem);
  }
}

function codesOf({ set = '', up = '', down = '', read = [], options = {} }: ControlFile): Literal[] {
  return [
    [['set'], set.replace(new RegExp(VALUE_SLOT, 'g'), '')],
    [['up'], up],
    [['down'], down],
    ...[read].flat().map((query): Literal => [['read'], typeof query === 'string' ? query : query.code]),
    ...Object.entries(options).flatMap(([name, parts]) =>
      [parts].flat().map((part): Literal => [['options', name], part]),
    ),
  ];
}

function repliesOf(protocol: ProtocolFile): Literal[] {
  const lists = (['start', 'end', 'done', 'value', 'skip'] as const).flatMap((key) =>
    (protocol[key] ?? []).map((text): Literal => [[key], text]),
  );
  const tables = (['refused', 'busy', 'notices'] as const).flatMap((key) =>
    Object.keys(protocol[key] ?? {}).map((text): Literal => [[key, text], text]),
  );
  return [...lists, ...tables];
}

/** Finds `<CR>`, `[CR]`, `<0D>`, or a `\r` outside double quotes. */
function findControlCharacter(text: string): { typed: string; escape: string } | undefined {
  for (const [typed, name = ''] of text.matchAll(/[<[{(](\w+)[>\]})]/g)) {
    const [, digits] = /^(?:0x)?([01][0-9a-f])h?$/i.exec(name) ?? [];
    const isByte = digits !== undefined && (typed.startsWith('<') || name.length > 2);
    const escape = isByte ? `\\x${digits.toUpperCase()}` : ESCAPES.get(name.toUpperCase());
    if (escape !== undefined) return { typed, escape };
  }
  const [escape] = /\\(?:[rn]|x[0-9a-f]{2})/i.exec(text) ?? [];
  return escape === undefined ? undefined : { typed: escape, escape };
}

function controlCharacterProblem(text: string): string | undefined {
  const found = findControlCharacter(text);
  return (
    found &&
    `${found.typed} is taken as these ${found.typed.length} characters. For the control character, write "${found.escape}", with all of the value in "double quotes". What begins and ends every command belongs in protocol.request`
  );
}

function sentTextProblem(text: string): string | undefined {
  if (/[\u0100-\uFFFF]/.test(text))
    return 'this holds a character that does not fit one byte, so another one is sent. Type it again';
  const slot = text.match(SLOT_LIKE)?.find((each) => findControlCharacter(each) === undefined);
  if (slot === undefined) return undefined;
  if (isSetIdSlot(slot)) return setIdProblem(slot);
  return `${excerpt(slot)} is not filled in here, so it is sent as these ${slot.length} characters. Only <value> in set, and one <command> in request, are filled in`;
}

function replyProblem(text: string, isMark: boolean): string | undefined {
  const found = findControlCharacter(text);
  if (found && isMark)
    return `${found.typed} is taken as these ${found.typed.length} characters. For the control character, write "${found.escape}"`;
  if (isMark) return undefined;
  if (found)
    return `${found.typed} is taken as these ${found.typed.length} characters. If it begins or ends the reply, remove it here, and write "${found.escape}" in protocol.start or protocol.end`;
  if (/[^ -~]/.test(text))
    return 'this never matches, because a reply is compared without its line end and other special characters. Remove them here. For a reply of bytes, use driver: binary';
  const slot = text.match(SLOT_LIKE)?.find((each) => !SLOTS.includes(each) && /id>|:/i.test(each));
  return (
    slot &&
    `${excerpt(slot)} is taken as these ${slot.length} characters. For a part that differs, write <any> or <value>`
  );
}

function isSetIdSlot(slot: string): boolean {
  return /^<(?:(?:set|device)[ _]?)?(?:id|addr|address)\b/i.test(slot);
}

function setIdProblem(slot: string): string {
  return `${excerpt(slot)} is sent as these ${slot.length} characters, and not as the Set ID. With the text driver, write <id>, and add set_ids: { min: 1, max: 99 } to protocol. Or write the device's ID in its place`;
}
