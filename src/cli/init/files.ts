import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMap, parseDocument, stringify, type Document } from 'yaml';
import { packagePath } from '../../common/package.js';
import { messageOf } from '../../common/text.js';
import { formatBroker } from '../../config/broker.js';
import type { DeviceConfig, MqttConfig } from '../../config/config.js';
import { formatAddress } from '../../line/ports/address.js';
import { controlNamed, optionsOf } from '../../profile/profile.js';
import { readText } from '../../yaml/read-text.js';
import { UserError } from '../terminal.js';

export const PASSWORD_SECRET = 'mqtt_password';

export function configText(
  mqtt: MqttConfig,
  { id, name, profile, port, setId }: DeviceConfig,
  baudRate?: number,
): string {
  const input = controlNamed(profile, 'input');
  const [firstInput] = input ? optionsOf(input) : [];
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
    `  ${scalar(id)}: # the id, used in topics and entity ids`,
    `    name: ${scalar(name)} # as Home Assistant shows it`,
    `    model: ${profile.id} # av2mqtt models ${profile.id} lists its controls`,
    `    port: ${scalar(formatAddress(port))}`,
    profile.driver.setIds !== undefined && `    set_id: ${setId} # as the set's menu shows it`,
    baudRate !== undefined && `    baud_rate: ${baudRate}`,
    '    # area: Living room',
    firstInput !== undefined &&
      `    # inputs: { ${firstInput.name}: Blu-ray } # offer only these, under these names`,
  ];
  return `${lines.filter((line) => line !== false).join('\n')}\n`;
}

/** The secrets as they are, so that writing the password keeps the others and their comments. */
export function readSecrets(path: string): Document {
  const text = existsSync(path) ? explained(path, () => readText(path).text) : '';
  const document = parseDocument(text, { schema: 'failsafe' });
  if (document.errors.length > 0 || (document.contents && !isMap(document.contents))) {
    throw new UserError(
      `${path} is not a list of name: value lines, so nothing was written. Mend it, or move it away`,
    );
  }
  return document;
}

export function writeSecrets(path: string, secrets: Document, password: string): void {
  const value = secrets.createNode(password);
  value.type = /\p{Cc}/u.test(password) ? 'QUOTE_DOUBLE' : 'QUOTE_SINGLE';
  secrets.set(PASSWORD_SECRET, value);
  // The mode below applies only to a new file.
  if (existsSync(path))
    explained(path, () => {
      chmodSync(path, 0o600);
    });
  writeFile(path, secrets.toString({ lineWidth: 0 }), 0o600);
}

export function writeFile(path: string, text: string, mode = 0o644): void {
  explained(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode });
  });
}

function explained<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new UserError(`cannot use ${path}: ${messageOf(error)}. Choose another place with -c, or use sudo`);
  }
}

function scalar(text: string): string {
  return stringify(text, { lineWidth: 0, blockQuote: false }).trimEnd();
}
