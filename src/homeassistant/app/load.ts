import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findName, isRecord, messageOf, parseJson } from '../../common/text.js';
import type { MqttFile } from '../../config/file-format.js';
import { loadConfig, type LoadedConfig } from '../../config/load.js';
import { InvalidFilesError, type FileError } from '../../yaml/file-error.js';
import { loadYaml, type YamlFile } from '../../yaml/file.js';
import { readText } from '../../yaml/read-text.js';
import { BROKER, DEVICES, LOG_LEVEL, withFormLabels } from './form.js';
import { FORM_TITLE, readForm, type Form } from './options.js';

const PROFILES_DIR = 'profiles';

export interface AppFiles {
  /** The file in which Supervisor saves the form's values. */
  readonly options: string;
  /** The user's configuration file, which need not exist. */
  readonly config: string;
}

/** The form overrides the file. If neither names a broker, Supervisor's is used. Throws `InvalidFilesError`. */
export async function loadApp(
  files: AppFiles,
  askSupervisor: () => Promise<MqttFile>,
  options = readOptions(files.options),
): Promise<LoadedConfig & Pick<Form, 'printsYaml'>> {
  const form = readForm(options);
  const { value: file, errors } = loadYaml(files.config, (loaded) => loaded, true);
  if (errors.length > 0) throw new InvalidFilesError(errors);
  const isGiven = (key: string): boolean =>
    key in form.config.mqtt || Boolean(file?.nodeAt(['mqtt', key])?.typed?.text);

  const { url, ...login } = isGiven('url') ? {} : await askSupervisor();
  const defaults = {
    mqtt: { url, ...(isGiven('username') || isGiven('password') ? {} : login) },
    profiles_dir: existsSync(join(dirname(files.config), PROFILES_DIR)) ? PROFILES_DIR : undefined,
  };
  const addKeys = (data: unknown): unknown => overlay(overlay(defaults, data), form.config);
  const relocate = (error: FileError): FileError =>
    error.file === files.config ? relocateError(error, form, file) : error;
  try {
    const loaded = loadConfig(files.config, process.env, addKeys);
    if (form.errors.length === 0)
      return { ...loaded, warnings: loaded.warnings.map(relocate), printsYaml: form.printsYaml };
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
    throw new InvalidFilesError([...form.errors, ...error.errors.map(relocate)]);
  }
  throw new InvalidFilesError(form.errors);
}

function readOptions(path: string): Record<string, unknown> {
  try {
    const options = parseJson(readText(path).text);
    if (isRecord(options)) return options;
    throw new Error("this is damaged. Save the app's configuration again");
  } catch (error) {
    throw new InvalidFilesError([{ file: path, message: messageOf(error) }]);
  }
}

/** Merges sections key by key, however each key is spelled. A device's `inputs` are replaced as a whole. */
function overlay(base: unknown, overrides: unknown, depth = 0): unknown {
  if (!isRecord(base) || !isRecord(overrides) || depth > 2) return overrides ?? base;
  const merged = new Map(Object.entries(base));
  for (const [typedKey, value] of Object.entries(overrides)) {
    const key = findName(typedKey, Object.keys(base)) ?? typedKey;
    const baseValue = merged.get(key);
    merged.delete(key);
    merged.set(typedKey, overlay(baseValue, value, depth + 1));
  }
  return Object.fromEntries(merged);
}

/** Points an error at the form instead of the file, if its value came from the form or belongs there. */
function relocateError(error: FileError, { config, locations }: Form, file: YamlFile | undefined): FileError {
  const [section, first = '', second] = (error.at ?? []).map(String);
  const isOnlyInFile = (formSection: object | undefined, key: string): boolean =>
    !(key in (formSection ?? {})) && file?.nodeAt(error.at ?? []) !== undefined;
  let breadcrumbs: (string | undefined)[] = [undefined];
  if (section === 'devices' && !isOnlyInFile(config.devices[first], second ?? 'model'))
    breadcrumbs = [locations.get(first), DEVICES.fields[second ?? 'id']?.name];
  else if (section === 'mqtt' && !isOnlyInFile(config.mqtt, first))
    breadcrumbs = [FORM_TITLE, BROKER.name, BROKER.fields[first]?.name];
  else if (section === 'log_level' && 'log_level' in config) breadcrumbs = [FORM_TITLE, LOG_LEVEL.name];
  return breadcrumbs.includes(undefined)
    ? error
    : { file: breadcrumbs.join(' > '), message: withFormLabels(error.message) };
}
