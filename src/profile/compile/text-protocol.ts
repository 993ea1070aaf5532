import { closestName } from '../../common/suggest.js';
import { findName, joinWords } from '../../common/text.js';
import { POWER_STATES } from '../../drivers/driver.js';
import { COMMAND_SLOT, SLOTS, type TextProtocol } from '../../drivers/text.js';
import { reporterFor, type ErrorReporter, type ProtocolFile } from './file-format.js';
import { compileSetIds } from './set-ids.js';

const BINARY_ONLY_KEYS = ['read', 'checksum', 'error', 'unfit', 'garbled', 'failed', 'codes'] as const;

export function compileText(file: ProtocolFile, hasQueries: boolean, report: ErrorReporter): TextProtocol {
  const { request = '', value = [], start = [], end = [] } = file;
  const [done, ...extraDone] = file.done ?? [];
  for (const key of BINARY_ONLY_KEYS.filter((each) => file[each] !== undefined))
    report([key], `${key} is for the binary driver. Remove it, or write driver: binary`);
  if (extraDone.length > 0)
    report(['done'], 'the text driver takes one done. Use <any> for the part that differs');
  if (!COMMAND_SLOT.test(request))
    report(
      ['request'],
      'the text driver needs to know how a command is written. Add request: "<command>\\r"',
    );
  for (const [key, texts] of Object.entries({ request: [request], start, end })) {
    if (texts.some((text) => /\\[rnx]/.test(text)))
      report([key], 'a backslash is only an escape inside double quotes. Write "\\r", with the quotes');
  }
  for (const [key, template] of Object.entries({ done, value: value.join(' ') })) {
    for (const [slot] of template?.matchAll(/<\w+>/g) ?? []) {
      // Only a likely typo is an error. Other text in angle brackets may be part of the device's reply.
      const names = SLOTS.map((known) => known.slice(1, -1));
      const suggestion = SLOTS.includes(slot) ? undefined : closestName(slot.slice(1, -1), names);
      if (suggestion) report([key], `${slot} means nothing here. Did you mean <${suggestion}>?`);
    }
  }
  if (hasQueries && !(value.length > 0 && value.every((template) => template.includes('<value>'))))
    report(
      ['value'],
      'a control has a read, so the protocol needs the form of its answer. Add value: <value>',
    );
  const notices = Object.entries(file.notices ?? {}).map(([line, stateName]) => {
    const state = findName(stateName, POWER_STATES);
    if (!state)
      report(['notices', line], `a notice announces a power state. Use ${joinWords(POWER_STATES, 'or')}`);
    return [line, state ?? stateName] as const;
  });
  const ids = file.set_ids && compileSetIds(file.set_ids, reporterFor(report, 'set_ids'));
  const setIds: TextProtocol['setIds'] = ids && { ...ids, ranges: ids.ranges ?? [[ids.min, ids.max]] };
  return { ...file, request, done, setIds, notices: Object.fromEntries(notices) };
}
