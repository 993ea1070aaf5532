import { resolve } from 'node:path';
import { hostInUrl } from '../../common/text.js';
import { formatEsphomeUrl, parseEsphomeUrl, withKey, type EsphomeAddress } from './esphome/url.js';

export interface NetworkAddress {
  readonly kind: 'tcp' | 'rfc2217';
  readonly host: string;
  readonly port: number;
}

export type PortAddress =
  | { readonly kind: 'serial'; readonly path: string }
  | NetworkAddress
  | EsphomeAddress
  | { readonly kind: 'simulator' };

export const REAL_PORT_FORMS =
  'a device path, COM3, tcp://host:port, rfc2217://host:port or esphome://host/NAME';
export const PORT_FORMS =
  'a device path, COM3, tcp://host:port, rfc2217://host:port, esphome://host/NAME or simulator';

const NETWORK_ADDRESS = /^(tcp|socket|rfc2217):\/\/(?:\[([0-9a-f:.]+)\]|([\w.-]+)):(\d{1,5})\/?$/;

/** A relative path is resolved from `folder`. Returns the problem, which never quotes the input. */
export function parseAddress(input: string, folder: string): PortAddress | string {
  const text = input.trim();
  if (/^esphome(-hass)?:/i.test(text)) return parseEsphomeUrl(text);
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
  // A path is logged, so a mistyped URL with a key in it must not pass for one.
  const hasKey = /(key|psk)=/i.test(text);
  if (isPath && !hasKey) return { kind: 'serial', path: resolve(folder, text) };
  return `this is not a port. Write ${PORT_FORMS}`;
}

/** Adds a key that was given beside the port. Returns the problem, which never quotes the key. */
export function withEncryptionKey(address: PortAddress, key: string | undefined): PortAddress | string {
  if (key === undefined) return address;
  if (address.kind === 'esphome') return withKey(address, key);
  return 'only an esphome:// port has an encryption key. Remove the key, or correct the port';
}

export function encryptionKeyOf(address: PortAddress): string | undefined {
  return address.kind === 'esphome' ? address.key : undefined;
}

/** Never includes an encryption key. */
export function formatAddress(address: PortAddress): string {
  if (address.kind === 'serial') return address.path;
  if (address.kind === 'simulator') return 'simulator';
  if (address.kind === 'esphome') return formatEsphomeUrl(address);
  return `${address.kind}://${hostInUrl(address.host)}:${address.port}`;
}
