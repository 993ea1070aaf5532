import { hostInUrl } from '../../../common/text.js';
import { tryOrUndefined } from '../../../common/try-or-undefined.js';

export interface EsphomeAddress {
  readonly kind: 'esphome';
  readonly host: string;
  readonly port: number;
  /** The serial proxy's name. It can be left out if the board has only one. */
  readonly name?: string | undefined;
  /** A secret, in base64. `formatEsphomeUrl` leaves it out. */
  readonly key?: string | undefined;
}

const DEFAULT_PORT = 6053;
const MAX_NAME_LENGTH = 100;
const URL_PARTS = /^esphome:\/\/(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?(?:\/([^?]*))?(?:\?(.*))?$/i;
/** 32 bytes in base64. Tools that decode a URL turn a `+` into a space. */
const KEY = /^[\w+/ -]{43}=?$/;

const URL_FIX = 'Write esphome://host/NAME, with the name of the serial_proxy on the board';
const BAD_KEY =
  "the encryption key is not valid. Copy all 44 characters of it from under api, encryption in the board's ESPHome configuration";

/** Also takes serialx's `?port_name=NAME&key=KEY`. Returns the problem, which never quotes the text. */
export function parseEsphomeUrl(text: string): EsphomeAddress | string {
  if (/^esphome-hass:/i.test(text)) return `only Home Assistant can use this address. ${URL_FIX}`;
  const [, ipv6, hostName, portText, path = '', query = ''] = URL_PARTS.exec(text) ?? [];
  const host = (ipv6 ?? hostName)?.toLowerCase();
  const port = Number(portText ?? DEFAULT_PORT);
  if (host === undefined || port < 1 || port > 65535) return `this is not an ESPHome address. ${URL_FIX}`;

  let name = decode(path.replace(/\/$/, ''));
  let key: string | undefined;
  for (const parameter of query.split('&').filter(Boolean)) {
    const [, field = '', value = ''] = /^(\w+)=(.*)$/.exec(parameter) ?? [];
    // A `+` means a space in a query, but it is also a letter of base64.
    if (field === 'port_name') name = decode(value.replaceAll('+', ' '));
    else if (['key', 'noise_psk', 'encryption_key'].includes(field)) key = decode(value);
    else return 'after the ? of an ESPHome address, only port_name and key are known. Remove the rest';
  }
  // The name is logged, so a key that was typed in the wrong place must not pass for one.
  const mayHoldKey = name.includes('=') || /[\w+/-]{43}/.test(name);
  if (mayHoldKey) return `the port's name looks like a key. ${URL_FIX}, and give the key as encryption_key`;
  if (name.length > MAX_NAME_LENGTH || /\p{Cc}/u.test(name)) return `this is not a port's name. ${URL_FIX}`;
  const address = { kind: 'esphome', host, port, name: name || undefined } as const;
  return key === undefined ? address : withKey(address, key);
}

export function withKey(address: EsphomeAddress, typed: string): EsphomeAddress | string {
  if (!KEY.test(typed.trim())) return BAD_KEY;
  const key = Buffer.from(typed.trim().replaceAll(' ', '+'), 'base64').toString('base64');
  if (address.key !== undefined && address.key !== key)
    return "the port's URL has another encryption key. Remove one of the two";
  return { ...address, key };
}

export function formatEsphomeUrl({ host, port, name }: EsphomeAddress): string {
  const path = name === undefined ? '' : `/${name.replace(/[%?#/]/g, encodeURIComponent)}`;
  return `esphome://${hostInUrl(host)}:${port}${path}`;
}

function decode(text: string): string {
  return tryOrUndefined(() => decodeURIComponent(text)) ?? text;
}
