import { formatDuration } from '../../common/duration.js';
import { findName, isRecord } from '../../common/text.js';
import { formatBroker } from '../../config/broker.js';
import type { Config, DeviceConfig } from '../../config/config.js';
import { loadConfig } from '../../config/load.js';
import { encryptionKeyOf, formatAddress } from '../../line/ports/address.js';
import { controlNamed, optionsOf } from '../../profile/profile.js';
import { InvalidFilesError } from '../../yaml/file-error.js';
import type { KeyPath } from '../../yaml/tree.js';
import { findAccessProblems } from '../installed/access-problems.js';
import { serviceUnitFor } from '../installed/unit.js';
import { print, table } from '../terminal.js';
import { printWarnings } from '../warnings.js';

const MASK = '********';

export interface CheckFlags {
  readonly config: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export function check({ config: path, json, quiet }: CheckFlags): void {
  const loaded = loadConfig(path);
  const { config, warnings, secretPaths } = loaded;
  if (quiet) return;
  printWarnings(warnings);

  const unit = serviceUnitFor(path);
  const errors = unit ? findAccessProblems(loaded, unit) : [];
  if (errors.length > 0) throw new InvalidFilesError(errors);

  const resolved = describeConfig(config);
  for (const secret of [['mqtt', 'password'], ['frontend', 'password'], ...secretPaths])
    mask(resolved, secret);
  if (json) {
    print(JSON.stringify(resolved, null, 2));
    return;
  }
  print(`${path} is valid.`);
  print(`Broker ${resolved.mqtt.url}, topics under ${resolved.mqtt.base_topic}/`);
  const rows = Object.entries(resolved.devices).map(([id, { model, port }]) => [`  ${id}`, model, port]);
  print(rows.length > 0 ? table(rows) : 'It has no devices yet.');
}

interface ResolvedConfig extends Record<string, unknown> {
  readonly mqtt: { url: string; base_topic: string } & Record<string, unknown>;
  readonly devices: Record<string, { model: string; port: string } & Record<string, unknown>>;
}

/** The configuration under the file's own keys, with every default filled in. */
function describeConfig(config: Config): ResolvedConfig {
  const { mqtt, homeAssistant, frontend, logLevel, profilesDir, devices } = config;
  const { address, username, password, baseTopic, clientId, tls } = mqtt;
  return {
    mqtt: {
      url: formatBroker(address),
      username,
      password,
      base_topic: baseTopic,
      client_id: clientId,
      ...tls,
    },
    homeassistant: {
      enabled: homeAssistant.enabled,
      discovery_prefix: homeAssistant.discoveryPrefix,
      status_topic: homeAssistant.statusTopic,
    },
    frontend: { enabled: frontend !== undefined, ...frontend },
    log_level: logLevel,
    profiles_dir: profilesDir,
    devices: Object.fromEntries(devices.map((device) => [device.id, describeDevice(device)])),
  };
}

function describeDevice({
  name,
  area,
  profile,
  port,
  setId,
  powerFeedback,
}: DeviceConfig): ResolvedConfig['devices'][string] {
  const input = controlNamed(profile, 'input');
  const { timing } = profile;
  return {
    name,
    area,
    model: profile.id,
    port: formatAddress(port),
    encryption_key: encryptionKeyOf(port) && MASK,
    set_id: profile.driver.setIds && setId,
    baud_rate: profile.serial.baudRate,
    timeout: formatDuration(timing.timeoutMs),
    gap: formatDuration(timing.gapMs),
    warm_up: formatDuration(timing.warmUpMs),
    cool_down: formatDuration(timing.coolDownMs),
    poll_interval: formatDuration(timing.pollIntervalMs),
    inputs: input && Object.fromEntries(optionsOf(input).map((option) => [option.profileName, option.name])),
    max_volume: profile.maxVolume,
    power_feedback: powerFeedback && {
      topic: powerFeedback.topic,
      key: powerFeedback.key,
      on_above: powerFeedback.onAbove,
    },
    allow_raw: controlNamed(profile, 'raw') !== undefined,
  };
}

function mask(section: unknown, [typed, ...deeper]: KeyPath): void {
  if (!isRecord(section)) return;
  const key = findName(String(typed), Object.keys(section));
  if (key === undefined || section[key] === undefined) return;
  if (deeper.length > 0) mask(section[key], deeper);
  else section[key] = MASK;
}
