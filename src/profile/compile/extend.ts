import { suggestChoices } from '../../common/suggest.js';
import { excerpt, findName, isRecord } from '../../common/text.js';
import { DRIVER_ALIASES } from '../../drivers/index.js';
import { loadYaml, type YamlFile } from '../../yaml/file.js';
import { wasAddedLater } from './original-controls.js';
import { STEP_DIRECTIONS } from '../profile.js';

/** A profile's data, laid over that of the shipped model that it extends. Undefined if there is no such model. */
export function withInherited(file: YamlFile, shipped: ReadonlyMap<string, string>): unknown {
  const [parent, driver] = ['extends', 'driver'].map((key) => textAt(file.data, key));
  const names = [...shipped.keys()];
  const model = findName(parent ?? '', names) ?? '';
  const base = parent === undefined ? {} : shippedData(model, shipped);
  if (!base) {
    file.report(
      ['extends'],
      `${excerpt(parent ?? '')} is not a shipped model. ${suggestChoices(parent ?? '', names)}`,
    );
    return undefined;
  }

  const aliasedModel = DRIVER_ALIASES.get(findName(driver ?? '', [...DRIVER_ALIASES.keys()]) ?? '');
  const start = { ...withoutRedefined(withSourceInControls(base), model, file.data) };
  // Templates of frames mean nothing to another driver.
  if (start.driver === 'binary' && driver !== undefined && !findName(driver, ['binary']))
    delete start.protocol;
  const merged = merge(Object.keys(start).length > 0 ? start : undefined, file.data, [], file);
  if (aliasedModel === undefined || !isRecord(merged)) return merged;
  const key = (name: string): string => findName(name, Object.keys(merged)) ?? name;
  const protocol = merge(
    shippedData(aliasedModel, shipped)?.protocol,
    merged[key('protocol')],
    ['protocol'],
    file,
  );
  return { ...merged, [key('driver')]: 'binary', [key('protocol')]: protocol };
}

function valueAt(data: unknown, key: string): unknown {
  return isRecord(data) ? data[findName(key, Object.keys(data)) ?? key] : undefined;
}

function textAt(data: unknown, key: string): string | undefined {
  const value = valueAt(data, key);
  return typeof value === 'string' ? value : undefined;
}

function shippedData(id: string, shipped: ReadonlyMap<string, string>): Record<string, unknown> | undefined {
  const path = shipped.get(id);
  const data = path === undefined ? undefined : loadYaml(path, (file) => withInherited(file, shipped)).value;
  return isRecord(data) ? data : undefined;
}

/** Sections merge key by key, anything else replaces, and null removes. */
function merge(base: unknown, patch: unknown, path: readonly string[], file: YamlFile): unknown {
  if (!isRecord(patch)) return patch === undefined && isRecord(base) ? base : patch;
  const merged = new Map(isRecord(base) ? Object.entries(base) : []);
  if (path.length === 2 && findName('controls', path.slice(0, 1)) && redefinesSteps(patch))
    for (const step of STEP_DIRECTIONS) merged.delete(step);
  const inherited = [...merged.keys()];
  for (const [typed, value] of Object.entries(patch)) {
    const key = findName(typed, inherited) ?? typed;
    if (value !== null) merged.set(key, merge(merged.get(key), value, [...path, typed], file));
    else if (!merged.delete(key) && inherited.length > 0 && !isNotes(path)) {
      file.report(
        [...path, typed],
        `there is no ${excerpt(typed)} to remove. ${suggestChoices(typed, inherited)}`,
      );
    }
  }
  return Object.fromEntries(merged);
}

/** A release may rename a note's heading, which must not break a profile that removes the old one. */
function isNotes(path: readonly string[]): boolean {
  return findName('notes', path.slice(0, 1)) !== undefined;
}

/** The device's own step codes would pass over a range or a step that the user has chosen, so they are not inherited. */
function redefinesSteps(control: Record<string, unknown>): boolean {
  const gives = (key: string): boolean => findName(key, Object.keys(control)) !== undefined;
  return ['type', 'set', 'min', 'max', 'step'].some(gives) && !STEP_DIRECTIONS.some(gives);
}

/** A control that the user has defined in full stays theirs when a release adds one of its name. */
function withoutRedefined(
  base: Record<string, unknown>,
  model: string,
  own: unknown,
): Record<string, unknown> {
  if (!isRecord(base.controls)) return base;
  const isRedefined = (name: string): boolean =>
    wasAddedLater(model, name) && textAt(valueAt(valueAt(own, 'controls'), name), 'type') !== undefined;
  return {
    ...base,
    controls: Object.fromEntries(Object.entries(base.controls).filter(([name]) => !isRedefined(name))),
  };
}

/** A model's `source` speaks for its own controls, not for those that a user adds. */
function withSourceInControls(base: Record<string, unknown>): Record<string, unknown> {
  if (!isRecord(base.controls)) return base;
  const { source, ...rest } = base;
  const controls = Object.entries(base.controls).map(
    ([name, control]) => [name, isRecord(control) ? { source, ...control } : control] as const,
  );
  return { ...rest, controls: Object.fromEntries(controls) };
}
