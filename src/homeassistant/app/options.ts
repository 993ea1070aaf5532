import { excerpt, isRecord, slug } from '../../common/text.js';
import type { FileError } from '../../yaml/file-error.js';
import { BROKER, DEVICES, type Section } from './form.js';

/** What the form says, in the configuration's shape. The configuration's schema checks the values. */
export interface FormConfig {
  readonly mqtt: Record<string, unknown>;
  readonly devices: Record<string, Record<string, unknown>>;
  readonly log_level?: unknown;
}

export interface Form {
  readonly config: FormConfig;
  /** For each id, where the form has that set. */
  readonly locations: ReadonlyMap<string, string>;
  readonly errors: readonly FileError[];
  readonly printsYaml: boolean;
}

export const FORM = 'Configuration';

/** Supervisor empties a free-form map, so the form has lists where the configuration has maps. */
export function readForm(options: Record<string, unknown>): Form {
  const devices = new Map<string, Record<string, unknown>>();
  const places = new Map<string, string>();
  const errors: FileError[] = [];
  for (const [index, entry] of itemsOf(options.devices).entries()) {
    const { id: given, inputs, ...keys } = filledIn(entry, DEVICES);
    const title = [keys.name, given, keys.model].find((text) => typeof text === 'string');
    const place = `${FORM} > ${DEVICES.name} > number ${index + 1}${title ? ` (${excerpt(title)})` : ''}`;
    const id =
      typeof given === 'string' ? given.trim() : slug(typeof keys.model === 'string' ? keys.model : 'tv');
    if (places.has(id)) {
      errors.push({
        file: `${place} > ID`,
        message: `an earlier device has the ID ${excerpt(id)} too. Give this one another`,
      });
      continue;
    }
    places.set(id, place);
    devices.set(id, { ...keys, ...inputsOf(inputs) });
  }
  const level = options.log_level === undefined ? {} : { log_level: options.log_level };
  const config = { mqtt: filledIn(options.mqtt, BROKER), devices: Object.fromEntries(devices), ...level };
  return { config, locations: places, errors, printsYaml: options.print_yaml === true };
}

/** A field that was filled in and emptied again arrives as empty text. */
function filledIn(section: unknown, { fields }: Section): Record<string, unknown> {
  const given = Object.entries(isRecord(section) ? section : {});
  return Object.fromEntries(given.filter(([key, value]) => key in fields && value !== '' && value !== null));
}

function inputsOf(given: unknown): { inputs?: Record<string, string> } {
  const pairs = itemsOf(given).flatMap((line) => {
    // An input's own name may hold a colon, but not one before a space.
    const [, input = '', name = ''] = /^(.*?)(?:(?:=|: )(.*))?$/s.exec(String(line)) ?? [];
    return input.trim() === '' ? [] : [[input.trim(), name.trim()] as const];
  });
  return pairs.length > 0 ? { inputs: Object.fromEntries(pairs) } : {};
}

function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}
