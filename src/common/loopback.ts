import { isIPv4 } from 'node:net';

export const LOOPBACK = '127.0.0.1';

export function isLoopbackIPv4(host: string): boolean {
  return isIPv4(host) && host.startsWith('127.');
}
