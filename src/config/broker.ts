import { createHash } from 'node:crypto';
import { accessSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import { explainHiddenPath } from '../common/sandbox.js';
import { hostInUrl } from '../common/text.js';
import type { ErrorReporter } from '../profile/compile/file-format.js';
import type { BrokerAddress, MqttConfig } from './config.js';
import type { MqttFile } from './file-format.js';

const DEFAULT_PORTS = { mqtt: 1883, mqtts: 8883, ws: 80, wss: 443 } as const;
const HOME_ASSISTANT_PORT = 8123;
const PROTOCOLS: ReadonlyMap<string, BrokerAddress['protocol']> = new Map([
  ['mqtt', 'mqtt'],
  ['tcp', 'mqtt'],
  ['mqtts', 'mqtts'],
  ['ssl', 'mqtts'],
  ['ws', 'ws'],
  ['wss', 'wss'],
]);

const URL_FORM = /^(?:([a-z]+):\/\/)?(?:(.*)@)?(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?(\/[^\s#]*)?$/i;

export interface BrokerUrl {
  readonly address: BrokerAddress;
  readonly username?: string | undefined;
  readonly password?: string | undefined;
}

/**
 * Returns the parsed URL, or an error message that never quotes it. Node's own parsers are not used: given a `#` or
 * `/` in a password, they take the user for the host, or print the whole URL in a warning.
 */
export function parseBrokerUrl(text: string): BrokerUrl | string {
  const [, scheme = 'mqtt', login, ipv6, name, portText, path = '/'] = URL_FORM.exec(text.trim()) ?? [];
  const protocol = PROTOCOLS.get(scheme.toLowerCase());
  const host = ipv6 ?? name;
  if (host === undefined || protocol === undefined) {
    return "is not a broker's address. Write host, host:port, or a URL with mqtt://, mqtts://, ws:// or wss://";
  }
  if (login !== undefined && /[/?#%]/.test(login)) {
    return 'is ambiguous, as its login holds one of / ? # %. Give the login as username and password instead';
  }
  const port = portText === undefined ? DEFAULT_PORTS[protocol] : Number(portText);
  if (port < 1 || port > 65535) return 'has a port that does not exist. Use 1 to 65535';
  if (path !== '/' && protocol.startsWith('mqtt'))
    return 'has a path, which only ws:// and wss:// take. Remove it';

  const [, username, password] = /^([^:]*)(?::(.*))?$/.exec(login ?? '') ?? [];
  return { address: { protocol, host, port, path }, username: username || undefined, password };
}

/** A warning for a port number that usually belongs to something else. */
export function unlikelyBrokerPort({ protocol, port }: BrokerAddress): string | undefined {
  if (protocol === 'mqtt' && port === DEFAULT_PORTS.mqtts)
    return 'port 8883 is usually encrypted, but this url is not. Begin it with mqtts://, or use port 1883';
  if (protocol === 'mqtts' && port === DEFAULT_PORTS.mqtt)
    return 'port 1883 is usually not encrypted, but this url is. Begin it with mqtt://, or use port 8883';
  if (protocol === 'mqtt' && port === HOME_ASSISTANT_PORT)
    return "port 8123 is usually Home Assistant's web page. Its broker usually has port 1883";
  return undefined;
}

/** The whole URL, to connect with or to save. To show it, use `formatBroker`. */
export function brokerUrl({ protocol, host, port, path }: BrokerAddress): string {
  return `${protocol}://${hostInUrl(host)}:${port}${path === '/' ? '' : path}`;
}

/** The URL without its query, which may hold a password or a token. */
export function formatBroker(address: BrokerAddress): string {
  return brokerUrl({ ...address, path: address.path.replace(/\?.*/, '') });
}

/**
 * Turns a base topic into an identifier that is unique to it. It never contains `_`, so that can be a separator.
 * Home Assistant's unique ids are built on it, so it must not change.
 */
export function bridgeId(baseTopic: string): string {
  if (/^[a-z0-9]+$/i.test(baseTopic)) return baseTopic;
  const words = baseTopic.match(/[a-z0-9]+/gi) ?? [];
  return [...words, createHash('sha256').update(baseTopic).digest('hex').slice(0, 8)].join('-');
}

export function resolveMqtt(file: MqttFile, folder: string, report: ErrorReporter): MqttConfig | undefined {
  const tls: Partial<Record<'ca' | 'cert' | 'key', string>> = {};
  for (const key of ['ca', 'cert', 'key'] as const) {
    const path = file[key];
    if (path === undefined) continue;
    tls[key] = resolve(folder, path);
    try {
      accessSync(tls[key], constants.R_OK);
    } catch {
      const hidden = explainHiddenPath(tls[key], 'file');
      const unreadable = `mqtt.${key} must name a PEM file that this user can read. Check its path and its owner`;
      report([key], hidden ? `cannot read mqtt.${key}: ${hidden}` : unreadable);
    }
  }
  if ((tls.cert === undefined) !== (tls.key === undefined)) {
    report([tls.cert ? 'cert' : 'key'], 'a client certificate needs both cert and key. Add the other');
  }
  const baseTopic = withoutEndSlash(file.base_topic ?? 'av2mqtt');
  if (baseTopic === '' || baseTopic.startsWith('$')) {
    report(['base_topic'], 'this base topic belongs to the broker. Begin it with a letter');
  }

  if (file.url === undefined) return undefined;
  const url = parseBrokerUrl(file.url);
  if (typeof url === 'string') {
    report(['url'], `mqtt.url ${url}`);
    return undefined;
  }
  for (const key of ['username', 'password'] as const) {
    if (url[key] !== undefined && file[key])
      report([key], `the url holds a ${key} too. Remove one of the two`);
  }
  const username = url.username ?? (file.username || undefined);
  const password = url.password ?? (file.password || undefined);
  if (password !== undefined && username === undefined) {
    report(['password'], 'MQTT takes a password only with a user. Add username');
  }
  if (Object.keys(tls).length > 0 && !['mqtts', 'wss'].includes(url.address.protocol)) {
    report(['url'], 'certificates are given, but this url is not encrypted. Use mqtts:// or wss://');
  }
  return {
    address: url.address,
    username,
    password,
    baseTopic,
    clientId: file.client_id ?? bridgeId(baseTopic),
    tls,
  };
}

export function withoutEndSlash(topic: string): string {
  return topic.replace(/\/+$/, '');
}
