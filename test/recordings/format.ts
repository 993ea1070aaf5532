import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fromHex } from '../../src/common/bytes.js';
import { packagePath } from '../../src/common/package.js';
import { InvalidFilesError } from '../../src/yaml/file-error.js';
import { loadYaml } from '../../src/yaml/file.js';
import { Schema } from '../../src/yaml/schema.js';

export interface Rule {
  hears: string;
  says?: string[];
  after?: string;
}

export interface Step {
  forget?: boolean;
  set?: Rule[];
  otherwise?: string;
  restart?: boolean;
  unasked?: string;
  send?: Record<string, string>;
  read?: string;
  wait?: string;
  results?: string[];
  state?: Record<string, string>;
  heard?: Record<string, string>;
  told?: string;
}

/** A conversation with a device, as `schemas/recording.json` describes it. */
export interface Recording {
  model: string;
  evidence: 'printed' | 'captured' | 'reconstructed';
  source: string;
  about: string;
  notation: 'hex' | 'text';
  set_id?: number;
  baud_rate?: number;
  timeout?: string;
  polled?: boolean;
  steps: Step[];
}

const FOLDER = packagePath('test/recordings');
const schema = new Schema<Recording>('schemas/recording.json');

export function loadRecording(path: string): Recording {
  const { value, errors, warnings = [] } = loadYaml(path, (file) => schema.validate(file, file.data));
  if (!value || errors.length > 0) throw new InvalidFilesError(errors);
  // Treat warnings as errors, because a recording that may be misread is useless as evidence.
  if (warnings.length > 0) throw new InvalidFilesError(warnings);
  return value;
}

/** Every recording of the project, under its path in the folder. */
export function allRecordings(): [string, Recording][] {
  return readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.ya?ml$/i.test(name))
    .sort()
    .map((name) => [name, loadRecording(join(FOLDER, name))]);
}

export function bytesOf(text: string, { notation }: Recording): Buffer {
  if (/[\u0100-\uFFFF]/.test(text))
    throw new Error(
      `${text} holds a character that is not a byte. Type it anew, or write the byte as "\\xNN"`,
    );
  const bytes = notation === 'text' || text === '' ? Buffer.from(text, 'latin1') : fromHex(text);
  if (!bytes) throw new Error(`${text} is not hex. Write it like 08 22, or give notation: text`);
  return bytes;
}
