import { closestName } from '../../common/suggest.js';
import { findName, joinWords } from '../../common/text.js';
import { POWER_STATES } from '../../drivers/driver.js';
import { COMMAND_SLOT, SLOTS, type TextProtocol } from '../../drivers/text.js';
import type { ProtocolFile, ErrorReporter } from './file-format.js';

const BINARY_KEYS = ['read', 'checksum', 'error', 'unfit', 'garbled', 'failed', 'set_ids', 'codes'] as const;

export function compileText(file: ProtocolFile, hasQueries: boolean, report: ErrorReporter): TextProtocol {
  const { request = '', value = [], start = [], end = [] } = file;
  const [done, ...moreDone] = file.done ?? [];
  for (const key of BINARY_KEYS.filter((each) => file[each] !== undefined))
    report([key], `${key} is for the binary driver. Remove it, or write driver: binary`);
  if (moreDone.length > 0)
    report(['done'], 'the text driver takes one done. Use <any> for the part that differs');
  if (!COMMAND_SLOT.test(request))
    report(
      ['request'],
      'the text driver needs to know how a command is written. Add request: "<command>\\r"',
    );
  for (const [key, marks] of Object.entries({ request: [request], start, end })) {
    if (marks.some((mark) => /\\[rnx]/.test(mark)))
      report([key], 'a backslash is only an escape inside double quotes. Write "\\r", with the quotes');
  }
  for (const [key, template] of Object.entries({ done, value: value.join(' ') })) {
    for (const [slot] of template?.matchAll(/<\w+>/g) ?? []) {
      // Anything else in angle brackets may well be what the device says.
      const names = SLOTS.map((known) => known.slice(1, -1));
      const meant = SLOTS.includes(slot) ? undefined : closestName(slot.slice(1, -1), names);
      if (meant) report([key], `${slot} means nothing here. Did you mean <${meant}>?`);
    }
  }
  if (hasQueries && !(value.length > 0 && value.every((form) => form.includes('<value>'))))
    report(
      ['value'],
      'a control has a read, so the protocol needs the form of its answer. Add value: <value>',
    );
  const notices = Object.entries(file.notices ?? {}).map(([line, typed]) => {
    const state = findName(typed, POWER_STATES);
    if (!state)
      report(['notices', line], `a notice announces a power state. Use ${joinWords(POWER_STATES, 'or')}`);
    return [line, state ?? typed] as const;
  });
  return { ...file, request, done, notices: Object.fromEntries(notices) };
}
