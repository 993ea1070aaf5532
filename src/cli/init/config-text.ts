import { pathToFileURL } from 'node:url';
import { isMap, isNode, isScalar, parseDocument, stringify, type Node, type YAMLMap } from 'yaml';
import { packagePath } from '../../common/package.js';
import { normaliseName } from '../../common/text.js';
import { formatBroker } from '../../config/broker.js';
import type { DeviceConfig, MqttConfig } from '../../config/config.js';
import { formatAddress } from '../../line/ports/address.js';
import { controlNamed, optionsOf } from '../../profile/profile.js';

export const PASSWORD_SECRET = 'mqtt_password';

export interface NewDevice extends DeviceConfig {
  /** Only if it is to be written. */
  readonly baudRate: number | undefined;
}

export function configText(mqtt: MqttConfig, device: NewDevice): string {
  const lines = [
    `# yaml-language-server: $schema=${pathToFileURL(packagePath('schemas/config.json')).href}`,
    'mqtt:',
    `  url: ${scalar(formatBroker(mqtt.address))}`,
    mqtt.username !== undefined && `  username: ${scalar(mqtt.username)}`,
    mqtt.password !== undefined &&
      `  password: !secret ${PASSWORD_SECRET} # from secrets.yaml, beside this file`,
    mqtt.tls.ca !== undefined && `  ca: ${scalar(mqtt.tls.ca)}`,
    '  # base_topic: av2mqtt # each bridge on a broker needs its own',
    '',
    '# log_level: debug # shows every frame in hex',
    '',
    'devices:',
  ];
  return `${lines.filter((line) => line !== false).join('\n')}\n${entryText(device, '  ', '  ')}`;
}

/** Inserts text, and changes none: writing the parsed file out again would move comments and requote passwords. */
export function insertDevice(text: string, device: NewDevice): string {
  const root = parseDocument(text, { schema: 'failsafe' }).contents;
  if (!isMap(root)) return text;
  const pair = root.items.find(({ key }) => isScalar(key) && normaliseName(String(key.value)) === 'devices');
  const devices: unknown = pair?.value;
  const replace = (from: number, to: number, part: string): string =>
    text.slice(0, from) + part + text.slice(to);
  const columnOf = (offset: number): number => offset - text.lastIndexOf('\n', offset - 1) - 1;
  const margin = ' '.repeat(columnOf(rangeOf(root)[0]));

  if (isMap(devices) && devices.flow && (devices.items.length > 0 || root.flow))
    return intoFlow(text, devices, flowEntry(device));
  if (root.flow) {
    if (!isNode(devices)) return intoFlow(text, root, `"devices": { ${flowEntry(device)} }`);
    return replace(...rangeOf(devices), ` { ${flowEntry(device)} }`);
  }
  if (isMap(devices) && !devices.flow) {
    const [start, end] = rangeOf(devices);
    const indent = ' '.repeat(columnOf(start));
    return afterBlock(text, end, indent.length, entryText(device, indent, indent.slice(margin.length)));
  }
  const entry = entryText(device, `${margin}  `, '  ');
  if (!isNode(devices))
    return afterBlock(text, rangeOf(root)[1], margin.length, `\n${margin}devices:\n${entry}`);
  // `{}`, `null` or nothing at all gives way.
  const [from, to] = rangeOf(devices);
  return afterBlock(replace(from, to, ''), from, Infinity, entry);
}

function rangeOf({ range }: Node): [number, number] {
  return [range?.[0] ?? 0, range?.[1] ?? 0];
}

function intoFlow(text: string, map: YAMLMap, entry: string): string {
  const at = rangeOf(map)[0] + 1;
  return `${text.slice(0, at)} ${entry}${map.items.length > 0 ? ',' : ' '}${text.slice(at)}`;
}

/** After the line on which a block ends, and after the comments below it that are indented further than `column`. */
function afterBlock(text: string, end: number, column: number, lines: string): string {
  const whole = text.endsWith('\n') ? text : `${text}\n`;
  let at = whole.indexOf('\n', end - 1) + 1;
  while (whole.slice(at).search(/[^ ]/) > column && /^ *#/.test(whole.slice(at)))
    at = whole.indexOf('\n', at) + 1;
  return whole.slice(0, at) + lines + whole.slice(at);
}

function entryText(
  { id, name, profile, port, setId, baudRate }: NewDevice,
  indent: string,
  step: string,
): string {
  const input = controlNamed(profile, 'input');
  const [firstInput] = input ? optionsOf(input) : [];
  const keys = [
    `name: ${scalar(name)} # as Home Assistant shows it`,
    `model: ${scalar(profile.id)} # av2mqtt models ${profile.id} lists its controls`,
    `port: ${scalar(formatAddress(port))}`,
    profile.driver.setIds !== undefined && `set_id: ${setId} # as the device's menu shows it`,
    baudRate !== undefined && `baud_rate: ${baudRate}`,
    '# area: Living room',
    firstInput !== undefined &&
      `# inputs: { ${firstInput.name}: Blu-ray } # offer only these, under these names`,
  ];
  const lines = [
    `${scalar(id)}: # the id, used in topics and entity ids`,
    ...keys.filter((key) => key !== false).map((key) => step + key),
  ];
  return lines.map((line) => `${indent}${line}\n`).join('');
}

/** As JSON, which the file may be. */
function flowEntry({ id, name, profile, port, setId, baudRate }: NewDevice): string {
  const keys = {
    name,
    model: profile.id,
    port: formatAddress(port),
    set_id: profile.driver.setIds && setId,
    baud_rate: baudRate,
  };
  return `${JSON.stringify(id)}: ${JSON.stringify(keys)}`;
}

function scalar(text: string): string {
  return stringify(text, { lineWidth: 0, blockQuote: false }).trimEnd();
}
