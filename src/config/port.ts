import { existsSync } from 'node:fs';
import { closestName } from '../common/suggest.js';
import { excerpt } from '../common/text.js';
import { parseAddress, PORT_FORMS, withEncryptionKey, type PortAddress } from '../line/ports/address.js';
import type { ErrorReporter } from '../profile/compile/file-format.js';
import type { DeviceFile } from './file-format.js';

export interface PortContext {
  /** The folder that a relative path starts from. */
  readonly folder: string;
  readonly report: ErrorReporter;
  readonly warn: ErrorReporter;
  /** The text came from a secret, so no message may show it. */
  readonly isSecret: boolean;
}

const HOST_AND_PORT = /^(?:[\w.-]+|\[[0-9a-f:.]+\]):\d{1,5}$/i;
/** A host, perhaps with a damaged or foreign scheme before it and a port number after it. */
const LIKE_NETWORK_ADDRESS =
  /^(?:([a-z0-9]+)(?::\/*|\/\/)(?=[\w.-]*[a-z.]))?([a-z0-9][\w.-]*)(?:[:/ ;,]+(\d{1,5}))?\/?$/i;
const LINUX_PORT = /^\/?(?:dev\/)?(?:tty)?(USB|ACM|AMA|S) ?([\dO]+)$/i;

/** Parses a device's `port` and `encryption_key`. */
export function resolvePort(
  { port, encryption_key: key }: DeviceFile,
  context: PortContext,
): PortAddress | undefined {
  const address = port === undefined ? undefined : parsePort(port.trim(), context);
  if (!address) return undefined;
  const withKey = withEncryptionKey(address, key);
  if (typeof withKey !== 'string') return withKey;
  context.report(['encryption_key'], withKey);
  return undefined;
}

/** Names the likely slip in a port that is none, or is an unlikely one. */
function parsePort(text: string, { folder, report, warn, isSecret }: PortContext): PortAddress | undefined {
  const address = parseAddress(text, folder);
  const meant = likelyPort(text);
  const isSlip = meant !== undefined && meant !== text;
  const offer = isSecret || meant === undefined ? PORT_FORMS : excerpt(meant);
  if (typeof address !== 'string') {
    if (isSlip && address.kind === 'serial' && !existsSync(address.path))
      warn(['port'], `this port is taken as the name of a file, and there is no such file. Write ${offer}`);
    return address;
  }

  const lacksScheme = HOST_AND_PORT.test(text) && !/^(com\d*|tcp|socket|rfc2217|esphome):/i.test(text);
  const asTcp = parseAddress(`tcp://${text}`, folder);
  if (lacksScheme && typeof asTcp !== 'string') {
    warn(['port'], `this port has no tcp:// or rfc2217://, so it is taken as a TCP port. Write ${offer}`);
    return asTcp;
  }
  const hasGuess = isSlip && !isSecret && !/^esphome/i.test(text);
  report(['port'], hasGuess ? `this is not a port. Did you mean ${offer}? Write ${PORT_FORMS}` : address);
  return undefined;
}

/** What the user probably meant. Undefined for text that looks like a path and nothing else. */
function likelyPort(text: string): string | undefined {
  const [, kind, index = ''] = LINUX_PORT.exec(text) ?? [];
  if (kind !== undefined) return `/dev/tty${kind.toUpperCase()}${index.replace(/o/gi, '0')}`;
  const [, comNumber] = /^(?:\/dev\/)?COM ?(\d+):?$/i.exec(text) ?? [];
  if (comNumber !== undefined)
    return text.toUpperCase() === `COM${comNumber}` ? undefined : `COM${comNumber}`;
  if (text.startsWith('dev/')) return `/${text}`;
  if (/^(tty|cu\.|serial\d)/.test(text)) return `/dev/${text}`;
  if (text.startsWith('usb-')) return `/dev/serial/by-id/${text}`;
  if (/^\d+$/.test(text)) return `tcp://HOST:${text}`;
  if (closestName(text, ['simulator']) !== undefined) return 'simulator';

  const [, scheme, host, port = 'PORT'] = LIKE_NETWORK_ADDRESS.exec(text) ?? [];
  if (host && (scheme?.toLowerCase() === 'esphome' || (!scheme && port === '6053')))
    return `esphome://${host}`;
  return host && `${scheme?.toLowerCase() === 'rfc2217' ? 'rfc2217' : 'tcp'}://${host}:${port}`;
}
