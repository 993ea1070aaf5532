import { choices } from '../common/suggest.js';
import { excerpt, findName, isRecord } from '../common/text.js';
import { loadYaml, type YamlFile } from '../yaml/file.js';
import { STEPS } from './profile.js';

/** A profile's data, laid over that of the shipped model that it extends. Undefined if there is no such model. */
export function withInherited(file: YamlFile, shipped: ReadonlyMap<string, string>): unknown {
  const data = isRecord(file.data) ? file.data : {};
  const typed = data[findName('extends', Object.keys(data)) ?? 'extends'];
  if (typeof typed !== 'string') return merge(undefined, file.data, [], file);

  const names = [...shipped.keys()];
  const path = shipped.get(findName(typed, names) ?? '');
  if (path === undefined) {
    file.report(['extends'], `${excerpt(typed)} is not a shipped model. ${choices(typed, names)}`);
    return undefined;
  }
  const base = loadYaml(path, (baseFile) => withInherited(baseFile, shipped)).value;
  return merge(withSourceInControls(base), file.data, [], file);
}

/** Sections merge key by key, anything else replaces, and null removes. */
function merge(base: unknown, patch: unknown, path: readonly string[], file: YamlFile): unknown {
  if (!isRecord(patch)) return patch === undefined && isRecord(base) ? base : patch;
  const merged = new Map(isRecord(base) ? Object.entries(base) : []);
  if (path.length === 2 && findName('controls', path.slice(0, 1)) && redefinesSteps(patch))
    for (const step of STEPS) merged.delete(step);
  const inherited = [...merged.keys()];
  for (const [typed, value] of Object.entries(patch)) {
    const key = findName(typed, inherited) ?? typed;
    if (value !== null) merged.set(key, merge(merged.get(key), value, [...path, typed], file));
    else if (!merged.delete(key) && inherited.length > 0) {
      file.report([...path, typed], `there is no ${excerpt(typed)} to remove. ${choices(typed, inherited)}`);
    }
  }
  return Object.fromEntries(merged);
}

/** The set's own step codes would pass over a range or a step that the user has chosen, so they are not inherited. */
function redefinesSteps(control: Record<string, unknown>): boolean {
  const gives = (key: string): boolean => findName(key, Object.keys(control)) !== undefined;
  return ['type', 'set', 'min', 'max', 'step'].some(gives) && !STEPS.some(gives);
}

/** A model's `source` speaks for its own controls, not for those that a user adds. */
function withSourceInControls(base: unknown): unknown {
  if (!isRecord(base) || !isRecord(base.controls)) return base;
  const { source, ...rest } = base;
  const controls = Object.entries(base.controls).map(
    ([name, control]) => [name, isRecord(control) ? { source, ...control } : control] as const,
  );
  return { ...rest, controls: Object.fromEntries(controls) };
}
