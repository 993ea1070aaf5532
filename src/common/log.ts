import { fstatSync } from 'node:fs';
import { pino, type Logger } from 'pino';
import { isRecord, parseJson, withoutControlCharacters } from './text.js';

export type Log = Logger;
export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'silent';

/** `journal` is JSON with a `<priority>` prefix, from which systemd takes the level. */
export type LogStyle = 'terminal' | 'journal' | 'json';

/** Lines are dropped past this, so that a stuck reader cannot fill the memory. */
const MAX_UNREAD_BYTES = 1024 * 1024;

const SYSLOG_PRIORITY: Readonly<Record<string, number>> = { debug: 7, info: 6, warn: 4, error: 3, fatal: 2 };

const FORMATS: Readonly<Record<LogStyle, (json: string) => string>> = {
  json: (json) => json,
  journal: (json) => `<${SYSLOG_PRIORITY[/^\{"level":"(\w+)"/.exec(json)?.[1] ?? ''] ?? 6}>${json}`,
  terminal: (json) => {
    const entry = parseJson(json);
    if (!isRecord(entry)) return json;
    const time = new Date(String(entry.time)).toTimeString().slice(0, 8);
    const level = String(entry.level).toUpperCase().padEnd(5);
    const subject = [entry.device, entry.port].find((name) => typeof name === 'string');
    const line = `${time} ${level} ${subject ? `${subject}: ` : ''}${String(entry.msg)}`;
    const stack = typeof entry.stack === 'string' ? (entry.stack.match(/^ +at .*/gm) ?? []) : [];
    return `${[line, ...stack].map(withoutControlCharacters).join('\n')}\n`;
  },
};

export function createLog(
  level: LogLevel,
  style: LogStyle = styleOfStdout(),
  write: (line: string) => void = writeToStdout,
): Log {
  return pino(
    {
      level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    {
      write: (json) => {
        write(FORMATS[style](json));
      },
    },
  );
}

export function writeToStdout(line: string): void {
  if (process.stdout.writableLength < MAX_UNREAD_BYTES) process.stdout.write(line);
}

export function styleOfStdout(): LogStyle {
  if (process.stdout.isTTY) return 'terminal';
  // Child processes inherit JOURNAL_STREAM, so it counts only if it names our own stdout.
  const { dev, ino } = fstatSync(1);
  return process.env.JOURNAL_STREAM === `${dev}:${ino}` ? 'journal' : 'json';
}
