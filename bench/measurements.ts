import { readdirSync, readFileSync } from 'node:fs';
import { table } from '../src/cli/terminal.js';
import { memoryKiB, type Program } from '../test/support/program.js';

export function percentile(values: readonly number[], share: number): number {
  return (
    values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? NaN
  );
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

export function memoryMiB(program: Program, field: 'VmRSS' | 'VmHWM' = 'VmRSS'): number {
  return memoryKiB(program, field) / 1024;
}

export function cpuMs({ child }: Program): number {
  const tasks = `/proc/${String(child.pid)}/task`;
  const nanoseconds = readdirSync(tasks).map((task) =>
    parseInt(readFileSync(`${tasks}/${task}/schedstat`, 'utf8')),
  );
  return nanoseconds.reduce((sum, each) => sum + each) / 1e6;
}

/** CPU steal time: how long the host kept this virtual machine waiting. A high value spoils a measurement. */
export function stolenMs(): number {
  return Number(readFileSync('/proc/stat', 'utf8').split(/\s+/)[8]) * 10;
}

export function printTable(title: string, rows: readonly (readonly (string | number)[])[]): void {
  const shown = (cell: string | number): string =>
    typeof cell === 'string' || Number.isInteger(cell)
      ? String(cell)
      : cell.toFixed(cell < 10 ? 2 : cell < 100 ? 1 : 0);
  console.log(`\n${title}\n${table(rows.map((row) => row.map(shown)))}`);
}

/** Prints a target as met or missed. Any miss makes the exit code 1. */
export function checkTarget(what: string, value: number, bound: 'at most' | 'at least', limit: number): void {
  const isMet = bound === 'at most' ? value <= limit : value >= limit;
  console.log(`${isMet ? 'met   ' : 'MISSED'} ${what}: ${Number(value.toFixed(2))}, ${bound} ${limit}`);
  if (!isMet) process.exitCode = 1;
}
