import { POWER_STATES, type PowerState } from '../drivers/driver.js';
import { isAbsolute, parseValue } from '../profile/command.js';
import { POWER, type Control, type Profile, type Value } from '../profile/profile.js';
import { FINAL_STATE } from './power/tracker.js';

/** The state that an earlier run published, of this release or of any before it. */
export type SavedState = Readonly<Record<string, unknown>>;

/** Null unless it is still one of the control's values. */
export function savedValue(control: Control, saved: SavedState): Value | null {
  const given = saved[control.name];
  if (typeof given !== 'string' && typeof given !== 'number') return null;
  const value = parseValue(control, String(given));
  return value !== undefined && isAbsolute({ control, value }) ? value : null;
}

/** A wait that was under way is taken up again even where polls will tell the rest. */
export function savedPower(power: Control, saved: SavedState, isPolled: boolean): PowerState | null {
  const state = POWER_STATES.find((known) => known === saved.power_state);
  if (state && state !== FINAL_STATE[state]) return state;
  const value = isPolled ? null : savedValue(power, saved);
  return value === null ? null : value === 'ON' ? 'on' : 'off';
}

/** Format 1 does not say. But a set that answers reads fills in most of its settings, which commands do not. */
export function savedAnswersQueries(
  { controls, silentInStandby }: Profile,
  saved: SavedState,
): boolean | null {
  if ('answers_reads' in saved) return typeof saved.answers_reads === 'boolean' ? saved.answers_reads : null;
  const queryable = controls.filter(({ name, query: read }) => read && name !== POWER);
  const known = queryable.filter((control) => savedValue(control, saved) !== null);
  if (silentInStandby && known.length > queryable.length / 2) return true;
  return known.length > 0 || typeof saved[POWER] === 'string' ? false : null;
}
