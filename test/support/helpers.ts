import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createLog } from '../../src/common/log.js';
import { packagePath } from '../../src/common/package.js';
import type { DeviceFile } from '../../src/config/file-format.js';
import { resolveDeviceOrThrow } from '../../src/cli/flags.js';
import { Catalogue } from '../../src/profile/catalogue.js';
import { onTestEnd } from './cleanup.js';

export const catalogue = new Catalogue();
let testModels: Catalogue | undefined;

/** Property tests are seeded, so that a failure repeats. Set SEED to try other cases. */
export const SEED = Number(process.env.SEED ?? 232);

/** The slow property tests try few cases by default. Set RUNS to try more. */
export const runs = (fallback: number) => Number(process.env.RUNS ?? fallback);

export const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
export const ascii = (text: string) => Buffer.from(text, 'latin1');

/** `model` is a shipped model, or one of the `test-` models in `test/support/models`. */
export function deviceOf(model: string, file: DeviceFile = {}, id = 'tv') {
  const models = model.startsWith('test-')
    ? (testModels ??= new Catalogue(packagePath('test/support/models')))
    : catalogue;
  return resolveDeviceOrThrow(id, { model, port: 'simulator', ...file }, models);
}

export const profileOf = (model: string, file?: DeviceFile) => deviceOf(model, file).profile;

export function required<T>(value: T | undefined | null): T {
  if (value === undefined || value === null) throw new Error('expected a value');
  return value;
}

/** A temporary folder with these files. */
export function createTempFolder(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'av2mqtt-'));
  onTestEnd(() => {
    rmSync(folder, { recursive: true, force: true });
  });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Waits until `check` stops throwing, and fails with its last error if it never does. */
export async function eventually<T>(check: () => T | Promise<T>, limitMs = 20_000): Promise<T> {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }
}

export interface LogEntry {
  level: string;
  msg: string;
  device?: string;
  port?: string;
  stack?: string;
}

export const parseLog = (line: string) => JSON.parse(line) as LogEntry;

export const messagesAt = (levels: string[], entries: LogEntry[]) =>
  entries.filter(({ level }) => levels.includes(level)).map(({ msg }) => msg);

/** A real log, kept in memory. At `debug` it has every packet, which slows down hours of simulated polling. */
export function createMemoryLog(level: 'debug' | 'info' = 'debug') {
  const entries: LogEntry[] = [];
  const log = createLog(level, 'json', (line) => entries.push(parseLog(line)));
  const at = (...levels: string[]) => messagesAt(levels, entries);
  return { log, entries, at, problems: () => at('warn', 'error') };
}
