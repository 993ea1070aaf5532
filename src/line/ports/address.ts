import { resolve } from 'node:path';
import { hostInUrl } from '../../common/text.js';

export interface NetworkAddress {
  readonly kind: 'tcp' | 'rfc2217';
  readonly host: string;
  readonly port: number;
}

export type PortAddress =
  { readonly kind: 'serial'; readonly path: string } | NetworkAddress | { readonly kind: 'simulator' };

export const REAL_PORT_FORMS = 'a device path, COM3, tcp://host:port or rfc2217://host:port';
export const PORT_FORMS = 'a device path, COM3, tcp://host:port, rfc2217://host:port or simulator';

const NETWORK_ADDRESS = /^(tcp|socket|rfc2217):\/\/(?:\[([0-9a-f:.]+)\]|([\w.-]+)):(\d{1,5})\/?$/;

/** A relative path is resolved from `folder`. */
export function parseAddress(input: string, folder: string): PortAddress | undefined {
  const text = input.trim();
  if (text.toLowerCase() === 'simulator') return { kind: 'simulator' };
  if (/^COM\d+$/i.test(text)) return { kind: 'serial', path: text.toUpperCase() };

  const [, scheme, ipv6, name, portText] = NETWORK_ADDRESS.exec(text.toLowerCase()) ?? [];
  const host = ipv6 ?? name;
  const port = Number(portText);
  if (host !== undefined && port >= 1 && port <= 65535) {
    return { kind: scheme === 'rfc2217' ? 'rfc2217' : 'tcp', host, port };
  }
  // `moxa:4001` is a network address with no scheme far more often than it is a file.
  const isPath = text !== '' && !/^[^/]*:|\p{Cc}/u.test(text);
  return isPath ? { kind: 'serial', path: resolve(folder, text) } : undefined;
}

export function formatAddress(address: PortAddress): string {
  if (address.kind === 'serial') return address.path;
  if (address.kind === 'simulator') return 'simulator';
  return `${address.kind}://${hostInUrl(address.host)}:${address.port}`;
}
