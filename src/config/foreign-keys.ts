import { stringify } from 'yaml';
import { excerpt, findName, hostInUrl, isRecord, normaliseName } from '../common/text.js';
import { parseBrokerUrl } from './broker.js';

/** The text at a path of the file. Undefined if there is none, or if it came from a secret. */
type ShownValue = (path: readonly string[]) => string | undefined;

/** Each of our keys, with its names in Zigbee2MQTT, Home Assistant and similar bridges. */
type Renames = Readonly<Record<string, string>>;

const BROKER_HOST_KEYS = ['server', 'host', 'hostname', 'broker', 'address', 'ip', 'uri', 'broker_url'];
const BROKER_ADDRESS_KEYS = [...BROKER_HOST_KEYS, 'port', 'protocol', 'ssl', 'tls', 'use_tls', 'use_ssl'];
const DEVICE_HOST_KEYS = ['host', 'hostname', 'ip', 'ip_address', 'address'];

const RENAMES: Readonly<Record<string, Renames>> = {
  mqtt: {
    username: 'user user_name login mqtt_user mqtt_username',
    password: 'pass passwd pwd pw mqtt_password',
    base_topic: 'topic prefix topic_prefix root_topic topic_base base',
    client_id: 'client client_name',
    ca: 'ca_file ca_cert ca_certs certificate certificate_authority',
    cert: 'cert_file client_cert client_certificate',
    key: 'key_file client_key private_key',
    'homeassistant.enabled': 'discovery',
    'homeassistant.discovery_prefix': 'discovery_prefix discovery_topic',
  },
  homeassistant: {
    enabled: 'discovery enable',
    discovery_prefix: 'discovery_topic prefix',
    status_topic: 'birth_topic',
  },
  frontend: { enabled: 'enable', password: 'auth_token token pass', host: 'address bind' },
  device: {
    name: 'friendly_name',
    area: 'room suggested_area',
    model: 'type platform profile',
    port: 'path device serial_port url',
    encryption_key: 'key noise_psk psk api_key encryption',
    baud_rate: 'baud speed',
    set_id: 'id',
    poll_interval: 'scan_interval update_interval polling_interval interval',
    inputs: 'sources',
  },
  top: { log_level: 'logging logger' },
};

/** A key may be given in place of its file's path, so its value is never shown. */
const SECRET_KEYS = ['password', 'key', 'encryption_key'];

/** Keys of other bridges that have no counterpart here. */
const UNNEEDED: Readonly<Record<string, string>> = {
  mqtt: 'keepalive version qos retain force_disable_retain include_device_information maximum_packet_size clean_session birth_message will_message',
  homeassistant: 'legacy_action_sensor legacy_entity_attributes legacy_triggers experimental_event_entities',
  device: 'retain qos optimistic',
  top: 'permit_join availability version',
};

const ADVICE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  mqtt: {
    reject_unauthorized: "The broker's certificate is always checked. Give its authority's file as ca",
    tls_insecure: "The broker's certificate is always checked. Give its authority's file as ca",
  },
  top: {
    serial: 'Each device has its own port. Write port, and baud_rate if needed, under devices and its id',
    advanced: 'Write log_level at the top of the file, and remove the rest of this section',
  },
};

/** Explains the unknown keys that other bridges have. */
export function foreignKeyExplainer(
  data: unknown,
  isSecret: (path: readonly string[]) => boolean,
): (path: readonly string[]) => string | undefined {
  const valueAt = (path: readonly string[]): unknown =>
    path.reduce(
      (section, key) => (isRecord(section) ? section[findName(key, Object.keys(section)) ?? key] : undefined),
      data,
    );
  const shown: ShownValue = (path) => {
    const value = valueAt(path);
    return typeof value === 'string' && !isSecret(path) ? value : undefined;
  };

  return (path) => {
    const parent = path.slice(0, -1);
    // A key with no value may be the end of a password that YAML has cut at a comma.
    const advice = valueAt(path) === undefined ? undefined : adviceFor(parent, path.at(-1) ?? '', shown);
    const section = parent.length === 0 ? 'at the top of the file' : `in ${excerpt(parent.join('.'))}`;
    return advice && `unknown key ${excerpt(path.at(-1) ?? '')} ${section}. ${advice}`;
  };
}

function adviceFor(parent: readonly string[], key: string, shown: ShownValue): string | undefined {
  const isDevice = parent.length === 2 && parent[0] === 'devices';
  const section = isDevice ? 'device' : parent.join('.') || 'top';
  const isOneOf = (names: string | undefined): boolean =>
    findName(key, names?.split(' ') ?? []) !== undefined;

  if (section === 'mqtt' && findName(key, BROKER_ADDRESS_KEYS))
    return `One key holds the broker's whole address. Write url: ${joinedBrokerUrl(shown)}`;
  if (isDevice && findName(key, DEVICE_HOST_KEYS))
    return `One key holds a serial server's whole address. Write port: ${serverUrl(shown([...parent, key]), shown([...parent, 'port']))}`;

  const [ourKey] = Object.entries(RENAMES[section] ?? {}).find(([, names]) => isOneOf(names)) ?? [];
  if (ourKey !== undefined) return renameAdvice(ourKey, shown([...parent, key]));
  if (isOneOf(UNNEEDED[section])) return 'This bridge has no such setting. Remove it';
  return Object.entries(ADVICE[section] ?? {}).find(
    ([name]) => normaliseName(name) === normaliseName(key),
  )?.[1];
}

function renameAdvice(ourKey: string, value: string | undefined): string {
  const [name = '', section] = ourKey.split('.').reverse();
  const place = section === undefined ? '' : `, in the section ${section}`;
  const isShown =
    value !== undefined && !SECRET_KEYS.includes(name) && excerpt(value) === value && !/[@?]/.test(value);
  return isShown
    ? `Write ${name}: ${stringify(value, { schema: 'failsafe', singleQuote: true }).trim()}${place}`
    : `Rename it to ${name}${place}`;
}

/** Joins the parts of the address. It leaves out a login and a path, which may hold a password. */
function joinedBrokerUrl(shown: ShownValue): string {
  const inMqtt = (key: string): string | undefined => shown(['mqtt', key]);
  const hostText = [...BROKER_HOST_KEYS, 'url'].map(inMqtt).find((text) => text !== undefined) ?? '';
  const parsed = parseBrokerUrl(hostText);
  const address = typeof parsed === 'string' ? undefined : parsed.address;
  const usesTls = ['ssl', 'tls', 'use_tls', 'use_ssl'].some((key) =>
    /^(true|yes|on)$/i.test(inMqtt(key) ?? ''),
  );
  const typedProtocol = findName(inMqtt('protocol') ?? '', ['mqtt', 'mqtts', 'ws', 'wss']);
  const protocol = usesTls ? 'mqtts' : (typedProtocol ?? address?.protocol ?? 'mqtt');
  const port = portNumber(inMqtt('port')) ?? /:(\d{1,5})(?:\/[^@]*)?$/.exec(address ? hostText : '')?.[1];
  const host = address ? excerpt(hostInUrl(address.host)) : 'HOST';
  return `${protocol}://${host}${port === undefined ? '' : `:${port}`}`;
}

function serverUrl(host = '', port?: string): string {
  return `tcp://${/^[\w.-]{1,60}$/.test(host) ? host : 'HOST'}:${portNumber(port) ?? 'PORT'}`;
}

function portNumber(text = ''): string | undefined {
  return /^\d{1,5}$/.test(text) ? text : undefined;
}
