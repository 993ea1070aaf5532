import { parseDuration } from '../../common/duration.js';
import { suggestChoices } from '../../common/suggest.js';
import { excerpt, nameFinder } from '../../common/text.js';
import type { Control } from '../profile.js';
import type { ControlFile, ErrorReporter } from './file-format.js';

const MAX_BUSY_MS = 60_000;

/** Compiles `busy_for`, which is one duration or one for each option. */
export function compileBusyTime(file: ControlFile, report: ErrorReporter): Control['busyMs'] {
  const { busy_for: busyFor } = file;
  if (busyFor === undefined) return undefined;
  if (typeof busyFor === 'string') return parseBusyTime(busyFor, ['busy_for'], report);
  if (file.type === 'number') {
    report(['busy_for'], 'a number has no options. Give one duration, such as busy_for: 10s');
    return undefined;
  }

  const optionNames = file.type === 'switch' ? ['ON', 'OFF'] : Object.keys(file.options ?? {});
  const findOption = nameFinder(optionNames);
  const msByOption = new Map<string, number>();
  for (const [key, text] of Object.entries(busyFor)) {
    const path = ['busy_for', key];
    const name = findOption(key);
    if (name === undefined)
      report(path, `${excerpt(key)} is not a value of this control. ${suggestChoices(key, optionNames)}`);
    else msByOption.set(name, parseBusyTime(text, path, report));
  }
  return msByOption;
}

function parseBusyTime(text: string, path: readonly string[], report: ErrorReporter): number {
  const ms = parseDuration(text.trim());
  if (ms !== undefined && ms <= MAX_BUSY_MS) return ms;
  report(path, 'busy_for is a duration of up to 60s. Write one such as 500ms or 10s');
  return 0;
}
