import { join } from 'node:path';
import { loadConfig } from '../../src/config/load.js';
import { InvalidFilesError } from '../../src/yaml/file-error.js';
import { createTempFolder } from './helpers.js';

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
