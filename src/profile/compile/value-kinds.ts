import { normaliseName } from '../../common/text.js';
import type { ValueKind } from '../../yaml/changed-text.js';
import type { KeyPath } from '../../yaml/tree.js';

/** These match a path whose keys are normalised and joined by spaces. */
const PROSE = /^(notes \S*|controls \S* note|protocol (refused|busy|unfit|garbled|failed) \S*)$/;
const CODE =
  /^(standbyenable|protocol (request|start|end|done|value)|controls \S* (set|up|down|read|reply|done|options \S*))$/;

/** What the value at `path` of a profile is for. */
export function kindOfValue(path: KeyPath, hasTextCodes: boolean): ValueKind {
  const keys = path.map((key) => normaliseName(String(key))).join(' ');
  if (PROSE.test(keys)) return 'prose';
  return hasTextCodes && CODE.test(keys) ? 'text code' : 'code';
}
