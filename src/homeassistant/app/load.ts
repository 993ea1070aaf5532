import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findName, isRecord, messageOf, parseJson } from '../../common/text.js';
import type { MqttFile } from '../../config/file-format.js';
import { loadConfig, type LoadedConfig } from '../../config/load.js';
import { InvalidFilesError, type FileError } from '../../yaml/file-error.js';
import { loadYaml, type YamlFile } from '../../yaml/file.js';
import { readText } from '../../yaml/read-text.js';
import { BROKER, withFormLabels, LOG_LEVEL, DEVICES } from './form.js';
import { FORM, readForm, type Form } from './options.js';

const PROFILES_DIR = 'profiles';

export interface AppFiles {
  /** What Supervisor wrote from the form. */
  readonly options: string;
  /** The user's own, which need not exist. */
  readonly config: string;
}

/** The form wins over the file, and Supervisor's broker serves where neither names one. Throws `InvalidFilesError`. */
export async function loadApp(
  files: AppFiles,
  askSupervisor: () => Promise<MqttFile>,
): Promise<LoadedConfig & Pick<Form, 'printsYaml'>> {
  const form = readForm(readOptions(files.options));
  const { value: file, errors } = loadYaml(files.config, (read) => read, true);
  if (errors.length > 0) throw new InvalidFilesError(errors);
  const isGiven = (key: string): boolean =>
    key in form.config.mqtt || Boolean(file?.nodeAt(['mqtt', key])?.typed?.text);

  const { url, ...login } = isGiven('url') ? {} : await askSupervisor();
  const defaults = {
    mqtt: { url, ...(isGiven('username') || isGiven('password') ? {} : login) },
    profiles_dir: existsSync(join(dirname(files.config), PROFILES_DIR)) ? PROFILES_DIR : undefined,
  };
  const amend = (data: unknown): unknown => overlay(overlay(defaults, data), form.config);
  try {
    const loaded = loadConfig(files.config, process.env, amend);
    if (form.errors.length === 0) return { ...loaded, printsYaml: form.printsYaml };
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
    const placed = error.errors.map((fault) =>
      fault.file === files.config ? place(fault, form, file) : fault,
    );
    throw new InvalidFilesError([...form.errors, ...placed]);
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

/** Sections merge key by key, however each spells them. A set's `inputs` are one value. */
function overlay(below: unknown, above: unknown, depth = 0): unknown {
  if (!isRecord(below) || !isRecord(above) || depth > 2) return above ?? below;
  const merged = new Map(Object.entries(below));
  for (const [typed, value] of Object.entries(above)) {
    const key = findName(typed, Object.keys(below)) ?? typed;
    const under = merged.get(key);
    merged.delete(key);
    merged.set(typed, overlay(under, value, depth + 1));
  }
  return Object.fromEntries(merged);
}

/** Moves a fault from the file to the form, if that is where its value came from or belongs. */
function place(fault: FileError, { config, locations: places }: Form, file: YamlFile | undefined): FileError {
  const [section, first = '', second] = (fault.at ?? []).map(String);
  const isOnlyInFile = (given: object | undefined, key: string): boolean =>
    !(key in (given ?? {})) && file?.nodeAt(fault.at ?? []) !== undefined;
  let where: (string | undefined)[] = [undefined];
  if (section === 'devices' && !isOnlyInFile(config.devices[first], second ?? 'model'))
    where = [places.get(first), DEVICES.fields[second ?? 'id']?.name];
  else if (section === 'mqtt' && !isOnlyInFile(config.mqtt, first))
    where = [FORM, BROKER.name, BROKER.fields[first]?.name];
  else if (section === 'log_level' && 'log_level' in config) where = [FORM, LOG_LEVEL.name];
  return where.includes(undefined)
    ? fault
    : { file: where.join(' > '), message: withFormLabels(fault.message) };
}
