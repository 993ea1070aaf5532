import { excerpt, isRecord, slug } from '../../common/text.js';
import type { FileError } from '../../yaml/file-error.js';
import { BROKER, DEVICES, type Section } from './form.js';

/** The form's values, in the shape of a configuration. The configuration's schema checks them. */
export interface FormConfig {
  readonly mqtt: Record<string, unknown>;
  readonly devices: Record<string, Record<string, unknown>>;
  readonly log_level?: unknown;
}

export interface Form {
  readonly config: FormConfig;
  /** Where each device is in the form, by id, for error messages. */
  readonly locations: ReadonlyMap<string, string>;
  readonly errors: readonly FileError[];
  readonly printsYaml: boolean;
}

export const FORM_TITLE = 'Configuration';

/** Supervisor empties a free-form map, so the form has lists where the configuration has maps. */
export function readForm(options: Record<string, unknown>): Form {
  const devices = new Map<string, Record<string, unknown>>();
  const locations = new Map<string, string>();
  const errors: FileError[] = [];
  for (const [index, entry] of itemsOf(options.devices).entries()) {
    const { id: typedId, inputs, ...keys } = filledFields(entry, DEVICES);
    const title = [keys.name, typedId, keys.model].find((text) => typeof text === 'string');
    const location = `${FORM_TITLE} > ${DEVICES.name} > number ${index + 1}${title ? ` (${excerpt(title)})` : ''}`;
    const id =
      typeof typedId === 'string' ? typedId.trim() : slug(typeof keys.model === 'string' ? keys.model : 'tv');
    if (locations.has(id)) {
      errors.push({
        file: `${location} > ID`,
        message: `an earlier device has the ID ${excerpt(id)} too. Give this one another`,
      });
      continue;
    }
    locations.set(id, location);
    devices.set(id, { ...keys, ...inputsOf(inputs) });
  }
  const level = options.log_level === undefined ? {} : { log_level: options.log_level };
  const config = { mqtt: filledFields(options.mqtt, BROKER), devices: Object.fromEntries(devices), ...level };
  return { config, locations, errors, printsYaml: options.print_yaml === true };
}

/** A field that was filled in and emptied again arrives as empty text. */
function filledFields(section: unknown, { fields }: Section): Record<string, unknown> {
  const entries = Object.entries(isRecord(section) ? section : {});
  return Object.fromEntries(
    entries.filter(([key, value]) => key in fields && value !== '' && value !== null),
  );
}

function inputsOf(lines: unknown): { inputs?: Record<string, string> } {
  const pairs = itemsOf(lines).flatMap((line) => {
    // An input's own name may hold a colon, but not one before a space.
    const [, input = '', name = ''] = /^(.*?)(?:(?:=|: )(.*))?$/s.exec(String(line)) ?? [];
    return input.trim() === '' ? [] : [[input.trim(), name.trim()] as const];
  });
  return pairs.length > 0 ? { inputs: Object.fromEntries(pairs) } : {};
}

function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}
