import { formatBytes, fromHex } from '../common/bytes.js';
import { createLog, type Log } from '../common/log.js';
import { isRecord, parseJson } from '../common/text.js';
import { print } from './terminal.js';

/** A log that prints only the bytes sent and received, except on `hiddenPorts`. */
export function trafficLog(hiddenPorts: readonly unknown[] = []): Log {
  return createLog('debug', 'json', (line) => {
    const entry = parseJson(line);
    if (!isRecord(entry) || hiddenPorts.includes(entry.port)) return;
    const [, direction, hex = ''] = /^(sent|received) (.*)/.exec(String(entry.msg)) ?? [];
    const bytes = fromHex(hex);
    if (direction !== undefined && bytes) print(`  ${direction.padEnd(9)}${formatBytes(bytes)}`);
  });
}
