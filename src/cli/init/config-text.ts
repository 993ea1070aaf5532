import { pathToFileURL } from 'node:url';
import { isMap, isNode, isScalar, parseDocument, stringify, type Node, type YAMLMap } from 'yaml';
import { packagePath } from '../../common/package.js';
import { normaliseName, slug } from '../../common/text.js';
import { brokerUrl } from '../../config/broker.js';
import type { DeviceConfig, MqttConfig } from '../../config/config.js';
import { formatAddress } from '../../line/ports/address.js';
import { controlNamed, optionsOf } from '../../profile/profile.js';

export const PASSWORD_SECRET = 'mqtt_password';

export interface NewDevice extends DeviceConfig {
  /** Undefined if the file needs no `baud_rate`. */
  readonly baudRate: number | undefined;
  /** The YAML for its `encryption_key`, if it has one. */
  readonly keyYaml: string | undefined;
}

/** The name under which a device's encryption key is saved in the secrets. */
export function keySecretOf(id: string): string {
  return `${slug(id)}_encryption_key`;
}

export function configText(mqtt: MqttConfig, device: NewDevice): string {
  const lines = [
    `# yaml-language-server: $schema=${pathToFileURL(packagePath('schemas/config.json')).href}`,
    'mqtt:',
    `  url: ${yamlScalar(brokerUrl(mqtt.address))}`,
    mqtt.username !== undefined && `  username: ${yamlScalar(mqtt.username)}`,
    mqtt.password !== undefined &&
      `  password: !secret ${PASSWORD_SECRET} # from secrets.yaml, beside this file`,
    mqtt.tls.ca !== undefined && `  ca: ${yamlScalar(mqtt.tls.ca)}`,
    '  # base_topic: av2mqtt # each bridge on a broker needs its own',
    '',
    '# frontend: { enabled: true } # serves a web page at http://localhost:8232',
    '# log_level: debug # shows every frame in hex',
    '',
    'devices:',
  ];
  return `${lines.filter((line) => line !== false).join('\n')}\n${entryText(device, '  ', '  ')}`;
}

/** Edits the text directly, because writing the parsed file out again would move comments and requote passwords. */
export function insertDevice(text: string, device: NewDevice): string {
  const root = parseDocument(text, { schema: 'failsafe' }).contents;
  if (!isMap(root)) return text;
  const pair = root.items.find(({ key }) => isScalar(key) && normaliseName(String(key.value)) === 'devices');
  const devices: unknown = pair?.value;
  const replace = (from: number, to: number, part: string): string =>
    text.slice(0, from) + part + text.slice(to);
  const columnOf = (offset: number): number => offset - text.lastIndexOf('\n', offset - 1) - 1;
  const rootIndent = ' '.repeat(columnOf(rangeOf(root)[0]));

  if (isMap(devices) && devices.flow && (devices.items.length > 0 || root.flow))
    return insertIntoFlowMap(text, devices, flowEntry(device));
  if (root.flow) {
    if (!isNode(devices)) return insertIntoFlowMap(text, root, `"devices": { ${flowEntry(device)} }`);
    return replace(...rangeOf(devices), ` { ${flowEntry(device)} }`);
  }
  if (isMap(devices) && !devices.flow) {
    const [start, end] = rangeOf(devices);
    const indent = ' '.repeat(columnOf(start));
    return insertAfterBlock(
      text,
      end,
      indent.length,
      entryText(device, indent, indent.slice(rootIndent.length)),
    );
  }
  const entry = entryText(device, `${rootIndent}  `, '  ');
  if (!isNode(devices))
    return insertAfterBlock(text, rangeOf(root)[1], rootIndent.length, `\n${rootIndent}devices:\n${entry}`);
  // Replace an empty `devices` value: `{}`, `null` or nothing.
  const [from, to] = rangeOf(devices);
  return insertAfterBlock(replace(from, to, ''), from, Infinity, entry);
}

function rangeOf({ range }: Node): [number, number] {
  return [range?.[0] ?? 0, range?.[1] ?? 0];
}

function insertIntoFlowMap(text: string, map: YAMLMap, entry: string): string {
  const at = rangeOf(map)[0] + 1;
  return `${text.slice(0, at)} ${entry}${map.items.length > 0 ? ',' : ' '}${text.slice(at)}`;
}

/** Inserts `lines` after a block, and after any comments below it that are indented further than `column`. */
function insertAfterBlock(text: string, end: number, column: number, lines: string): string {
  const whole = text.endsWith('\n') ? text : `${text}\n`;
  let at = whole.indexOf('\n', end - 1) + 1;
  while (whole.slice(at).search(/[^ ]/) > column && /^ *#/.test(whole.slice(at)))
    at = whole.indexOf('\n', at) + 1;
  return whole.slice(0, at) + lines + whole.slice(at);
}

function entryText(
  { id, name, profile, port, setId, baudRate, keyYaml }: NewDevice,
  indent: string,
  indentStep: string,
): string {
  const input = controlNamed(profile, 'input');
  const [firstInput] = input ? optionsOf(input) : [];
  const keys = [
    `name: ${yamlScalar(name)} # as Home Assistant shows it`,
    `model: ${yamlScalar(profile.id)} # av2mqtt models ${profile.id} lists its controls`,
    `port: ${yamlScalar(formatAddress(port))}`,
    keyYaml !== undefined && `encryption_key: ${keyYaml}`,
    profile.driver.setIds !== undefined && `set_id: ${setId} # as the device's menu shows it`,
    baudRate !== undefined && `baud_rate: ${baudRate}`,
    '# area: Living room',
    firstInput !== undefined &&
      `# inputs: { ${firstInput.name}: Blu-ray } # offer only these, under these names`,
  ];
  const lines = [
    `${yamlScalar(id)}: # the id, used in topics and entity ids`,
    ...keys.filter((key) => key !== false).map((key) => indentStep + key),
  ];
  return lines.map((line) => `${indent}${line}\n`).join('');
}

/** Written as JSON, because the file may be JSON. */
function flowEntry({ id, name, profile, port, setId, baudRate, keyYaml }: NewDevice): string {
  const keys = {
    name,
    model: profile.id,
    port: formatAddress(port),
    set_id: profile.driver.setIds && setId,
    baud_rate: baudRate,
  };
  const key = keyYaml === undefined ? '' : `, "encryption_key": ${keyYaml} `;
  return `${JSON.stringify(id)}: ${JSON.stringify(keys).slice(0, -1)}${key}}`;
}

function yamlScalar(text: string): string {
  return stringify(text, { lineWidth: 0, blockQuote: false }).trimEnd();
}
