import {
  spawn,
  type ChildProcessWithoutNullStreams,
  type SpawnOptionsWithoutStdio,
} from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect } from 'expect';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { packagePath } from '../../src/common/package.js';
import { eventually, messagesAt, parseLog } from './helpers.js';
import { onTestEnd } from './cleanup.js';
import { stdioWithoutPtys } from './pty.js';

export const MAIN = packagePath('dist/cli/main.js');

/** Starts a child process, and kills it when the test ends. */
export function launch(command: string, parameters: string[], options: SpawnOptionsWithoutStdio = {}) {
  const child = spawn(command, parameters, {
    ...options,
    stdio: ['pipe', 'pipe', 'pipe', ...stdioWithoutPtys()],
  }) as ChildProcessWithoutNullStreams;
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk: Buffer) => (output.stdout += chunk.toString()));
  child.stderr.on('data', (chunk: Buffer) => (output.stderr += chunk.toString()));
  child.stdin.on('error', () => undefined);
  const exited = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      resolve({ code, ...output });
    });
  });
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onTestEnd(() => stop('SIGKILL'));
  const logs = (...levels: string[]) =>
    messagesAt(levels, output.stdout.split('\n').slice(0, -1).map(parseLog));
  const waitForOutput = (pattern: RegExp, limitMs?: number) =>
    eventually(() => {
      expect(output.stdout + output.stderr).toMatch(pattern);
      return pattern.exec(output.stdout + output.stderr) ?? [];
    }, limitMs);
  return { child, output, exited, stop, logs, waitForOutput };
}

export type Program = ReturnType<typeof launch>;

/** `VmRSS` is the resident memory now, and `VmHWM` its peak. */
export function memoryKiB({ child }: Program, field: 'VmRSS' | 'VmHWM') {
  const status = readFileSync(`/proc/${String(child.pid)}/status`, 'utf8');
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]);
}

/** Starts the built program. */
export const start = (parameters: string[], options?: SpawnOptionsWithoutStdio) =>
  launch(process.execPath, [MAIN, ...parameters], options);

/** Runs the built program until it exits. */
export function av2mqtt(
  parameters: string[],
  { input = '', ...options }: SpawnOptionsWithoutStdio & { input?: string } = {},
) {
  const { child, exited } = start(parameters, options);
  child.stdin.end(input);
  return exited;
}

export async function freePort() {
  const server = createServer();
  const port = await listenOnLoopback(server, 0);
  await new Promise((resolve) => server.close(resolve));
  return port;
}
