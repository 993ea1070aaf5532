import { suggestChoices } from '../../common/suggest.js';
import { excerpt, findName, isRecord, nameFinder, normaliseName, slug } from '../../common/text.js';
import { DRIVER_ALIASES } from '../../drivers/index.js';
import { loadYaml, type YamlFile } from '../../yaml/file.js';
import { STEP_DIRECTIONS } from '../profile.js';
import { wasAddedLater, wasOptionAddedLater } from './original-controls.js';

/** A profile's data, merged over the shipped model that it extends. Undefined if that is unknown. */
export function withInherited(file: YamlFile, shipped: ReadonlyMap<string, string>): unknown {
  const parent = textAt(file.data, 'extends');
  const driver = textAt(file.data, 'driver');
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
  const inherited = { ...withoutRedefined(withSourceInControls(base), model, file.data) };
  // A profile that extends a model is for other devices than that model's.
  delete inherited.devices;
  // A profile that changes the driver cannot use the inherited binary templates.
  const leavesBinaryDriver =
    inherited.driver === 'binary' && driver !== undefined && !findName(driver, ['binary']);
  if (leavesBinaryDriver) delete inherited.protocol;
  const merged = merge(Object.keys(inherited).length > 0 ? inherited : undefined, file.data, [], file);
  if (aliasedModel === undefined || !isRecord(merged)) return merged;
  const keyAsTyped = (name: string): string => findName(name, Object.keys(merged)) ?? name;
  const protocol = merge(
    shippedData(aliasedModel, shipped)?.protocol,
    merged[keyAsTyped('protocol')],
    ['protocol'],
    file,
  );
  return { ...merged, [keyAsTyped('driver')]: 'binary', [keyAsTyped('protocol')]: protocol };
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
  const isControl = path.length === 2 && findName('controls', path.slice(0, 1)) !== undefined;
  if (isControl && redefinesSteps(patch)) for (const direction of STEP_DIRECTIONS) merged.delete(direction);
  // A sensor takes no commands, so an inherited busy time would be an error that the user did not write.
  if (isControl && findName(textAt(patch, 'type') ?? '', ['sensor']))
    for (const key of ['busy_for', 'done']) merged.delete(key);
  const inheritedKeys = [...merged.keys()];
  const findInherited = nameFinder(inheritedKeys);
  const typedKeys = new Map<string, string>();
  for (const [typedKey, value] of Object.entries(patch)) {
    const key = findInherited(typedKey) ?? typedKey;
    const earlierKey = typedKeys.get(key);
    if (earlierKey !== undefined && patch[earlierKey] !== null)
      file.warn(
        [...path, typedKey],
        `${excerpt(typedKey)} is another spelling of ${excerpt(earlierKey)}, and overrides it. Remove one`,
      );
    typedKeys.set(key, typedKey);
    if (value !== null) {
      merged.set(key, merge(merged.get(key), value, [...path, typedKey], file));
      continue;
    }
    const wasRemoved = merged.delete(key);
    if (!wasRemoved && inheritedKeys.length > 0 && !isNotes(path)) {
      file.report(
        [...path, typedKey],
        `there is no ${excerpt(typedKey)} to remove. ${suggestChoices(typedKey, inheritedKeys)}`,
      );
    }
  }
  return Object.fromEntries(merged);
}

/** A release may rename a note's heading, which must not break a profile that removes the old one. */
function isNotes(path: readonly string[]): boolean {
  return findName('notes', path.slice(0, 1)) !== undefined;
}

/** Step codes are not inherited if the user sets the range or the step, as the device ignores both. */
function redefinesSteps(control: Record<string, unknown>): boolean {
  const hasKey = (key: string): boolean => findName(key, Object.keys(control)) !== undefined;
  return (
    ['type', 'set', 'min', 'max', 'step', 'divide_by', 'offset'].some(hasKey) && !STEP_DIRECTIONS.some(hasKey)
  );
}

/** Drops each inherited control that a later release added, if the user has defined one of that name. */
function withoutRedefined(
  base: Record<string, unknown>,
  model: string,
  userData: unknown,
): Record<string, unknown> {
  if (!isRecord(base.controls)) return base;
  const controls = new Map<string, unknown>();
  for (const [name, control] of Object.entries(base.controls)) {
    const userControl = valueAt(valueAt(userData, 'controls'), name);
    const isRedefined = wasAddedLater(model, name) && textAt(userControl, 'type') !== undefined;
    if (!isRedefined) controls.set(name, withoutRedefinedOptions(control, model, name, userControl));
  }
  return { ...base, controls: Object.fromEntries(controls) };
}

/** Drops each inherited option that a later release added, if the user has one with its name or its code. */
function withoutRedefinedOptions(
  control: unknown,
  model: string,
  name: string,
  userControl: unknown,
): unknown {
  const userOptions = valueAt(userControl, 'options');
  if (!isRecord(control) || !isRecord(control.options) || !isRecord(userOptions)) return control;
  const options = Object.entries(control.options).filter(
    ([option, code]) =>
      !wasOptionAddedLater(model, name, option) || !redefinesOption(userOptions, option, code),
  );
  return { ...control, options: Object.fromEntries(options) };
}

function redefinesOption(userOptions: Record<string, unknown>, name: string, code: unknown): boolean {
  // An option that the user removes must still be there when the two are merged.
  if (valueAt(userOptions, name) === null) return false;
  const hasName = Object.keys(userOptions).some(
    (userName) => normaliseName(userName) === normaliseName(name) || slug(userName) === slug(name),
  );
  const userCodes = Object.values(userOptions).flat().map(String);
  return hasName || findName(String(code), userCodes) !== undefined;
}

/** Moves a model's `source` into its controls, so that it does not apply to those that a user adds. */
function withSourceInControls(base: Record<string, unknown>): Record<string, unknown> {
  if (!isRecord(base.controls)) return base;
  const { source, ...rest } = base;
  const controls = Object.entries(base.controls).map(
    ([name, control]) => [name, isRecord(control) ? { source, ...control } : control] as const,
  );
  return { ...rest, controls: Object.fromEntries(controls) };
}
