import { POWER_STATES, type PowerState } from '../drivers/driver.js';
import { isAbsolute, parseValue } from '../profile/command.js';
import { busyMsAfter, POWER, type Control, type Profile, type Value } from '../profile/profile.js';
import { FINAL_STATE, HIDDEN_WAITS, type PowerEvents } from './power/tracker.js';

/** The state that an earlier run published. It may come from an older release. */
export type SavedState = Readonly<Record<string, unknown>>;

/** Null if the saved value is missing, or is no longer one of the control's values. */
export function savedValue(control: Control, saved: SavedState): Value | null {
  const stored = saved[control.name];
  if (typeof stored !== 'string' && typeof stored !== 'number') return null;
  const value = parseValue(control, String(stored));
  return value !== undefined && isAbsolute({ control, value }) ? value : null;
}

/** An interrupted warm-up or cool-down is always restored. On or off is restored only if it is not polled. */
export function savedPower(power: Control, saved: SavedState, isPolled: boolean): PowerState | null {
  const state = POWER_STATES.find((known) => known === saved.power_state);
  if (state && state !== FINAL_STATE[state]) return state;
  const value = isPolled ? null : savedValue(power, saved);
  if (value === null) return null;
  return value === 'ON' ? 'on' : 'off';
}

export function savedWait(saved: SavedState): PowerEvents['restored']['wait'] {
  return HIDDEN_WAITS.find((wait) => wait === saved.waiting_for);
}

/** Never longer than the profile now asks for. */
export function savedRestMs({ controls }: Profile, saved: SavedState): number {
  const longestMs = Math.max(0, ...controls.map((control) => busyMsAfter(control, null)));
  return typeof saved.busy_for_ms === 'number' ? Math.max(0, Math.min(saved.busy_for_ms, longestMs)) : 0;
}

/**
 * Whether the device answers queries. Older saved states lack `answers_reads`, so it is inferred: polling
 * fills in most settings, and commands alone do not.
 */
export function savedAnswersQueries(
  { controls, silentInStandby }: Profile,
  saved: SavedState,
): boolean | null {
  if ('answers_reads' in saved) return typeof saved.answers_reads === 'boolean' ? saved.answers_reads : null;
  const queryable = controls.filter(({ name, query }) => query && name !== POWER);
  const known = queryable.filter((control) => savedValue(control, saved) !== null);
  if (silentInStandby && known.length > queryable.length / 2) return true;
  return known.length > 0 || typeof saved[POWER] === 'string' ? false : null;
}
