import { basename, join } from 'node:path';
import { loadConfig } from '../../src/config/load.js';
import { InvalidFilesError, type FileError } from '../../src/yaml/file-error.js';
import { createTempFolder, required } from './helpers.js';

type Files = Record<string, string | Buffer>;

export const BROKER = 'mqtt:\n  url: mqtt://localhost\n';

/** Loads `config.yaml` with `others` beside it. */
export function load(config: string | Buffer, others: Files = {}, env: NodeJS.ProcessEnv = {}) {
  return loadConfig(join(createTempFolder({ 'config.yaml': config, ...others }), 'config.yaml'), env);
}

/** The errors that `check` would print, without the temporary folder's path. */
export function errorsOf(...parameters: Parameters<typeof load>) {
  try {
    load(...parameters);
  } catch (error) {
    if (error instanceof InvalidFilesError)
      return error.message.replace(/\S*av2mqtt-\w{6}\//g, '').split('\n');
    throw error;
  }
  return [];
}

/** The warnings that `check` would print, each with its file's name. */
export function warningsOf(...parameters: Parameters<typeof load>) {
  return linesOf(load(...parameters).warnings);
}

const linesOf = (warnings: readonly FileError[]) =>
  warnings.map(({ file, line = 0, message }) => `${basename(file)}:${line}: ${message}`);

const USES_MY_TV = `${BROKER}profiles_dir: mine\ndevices: { tv: { model: my-tv, port: simulator } }\n`;

/** Loads `my-tv.yaml` for a simulated device. */
export function loadProfile(text: string) {
  const { config, warnings } = load(USES_MY_TV, { 'mine/my-tv.yaml': text });
  const device = required(config.devices[0]);
  return { device, profile: device.profile, warnings: linesOf(warnings) };
}

export const profileErrorsOf = (text: string) => errorsOf(USES_MY_TV, { 'mine/my-tv.yaml': text });
