import { dirname, resolve } from 'node:path';
import { normaliseName, slug } from '../common/text.js';
import { Catalogue, UnreadableFolderError } from '../profile/catalogue.js';
import { reporterFor } from '../profile/compile/file-format.js';
import { InvalidFilesError, type FileError } from '../yaml/file-error.js';
import { loadYaml, type YamlFile } from '../yaml/file.js';
import { Schema } from '../yaml/schema.js';
import type { KeyPath } from '../yaml/tree.js';
import { resolveMqtt, unlikelyBrokerPort, withoutEndSlash } from './broker.js';
import type { Config, DeviceConfig } from './config.js';
import { resolveDevice } from './device.js';
import type { ConfigFile } from './file-format.js';
import { foreignKeyExplainer } from './foreign-keys.js';
import { resolveFrontend } from './frontend.js';
import { reportSharedPortErrors } from './lines.js';
import { substituteSecrets } from './secrets.js';

let schema: Schema<ConfigFile> | undefined;

export interface LoadedConfig {
  readonly config: Config;
  readonly warnings: readonly FileError[];
  readonly secretPaths: readonly KeyPath[];
  /** Each of the user's files and folders that the bridge must be able to read. */
  readonly files: readonly string[];
}

/** Adds keys, such as those of the app's form, to the file's data before it is checked. The file is then optional. */
type AddKeys = (data: unknown) => unknown;

/** Throws `InvalidFilesError` with every error in the file, its secrets and its profiles. */
export function loadConfig(
  path: string,
  env: NodeJS.ProcessEnv = process.env,
  addKeys?: AddKeys,
): LoadedConfig {
  const { value, errors } = loadYaml(path, (file) => interpret(file, env, addKeys), addKeys !== undefined);
  if (errors.length > 0 || !value?.config) throw new InvalidFilesError(errors);
  return { ...value, config: value.config };
}

type Interpreted = Omit<LoadedConfig, 'config'> & { readonly config: Config | undefined };

function interpret(file: YamlFile, env: NodeJS.ProcessEnv, addKeys?: AddKeys): Interpreted | undefined {
  const { data: raw, secretPaths, secretsFile } = substituteSecrets(file, env);
  schema ??= new Schema('schemas/config.json');
  const secretKeys = new Set(secretPaths.map(keyOf));
  const isSecret = (path: KeyPath): boolean => secretKeys.has(keyOf(path));
  const data = schema.validate(file, addKeys ? addKeys(raw) : raw, foreignKeyExplainer(raw, isSecret));
  if (!data) return undefined;

  const report = file.report.bind(file);
  const warn = file.warn.bind(file);
  const folder = dirname(file.path);
  const mqtt = data.mqtt && resolveMqtt(data.mqtt, folder, reporterFor(report, 'mqtt'));
  const portWarning = mqtt && unlikelyBrokerPort(mqtt.address);
  if (portWarning) warn(['mqtt', 'url'], portWarning);
  const profilesDir = data.profiles_dir && resolve(folder, data.profiles_dir);
  const catalogue = openCatalogue(profilesDir, file);

  const devices: DeviceConfig[] = [];
  const idsBySlug = new Map<string, string>();
  for (const [id, entry] of Object.entries(data.devices ?? {})) {
    const conflictingId = idsBySlug.get(slug(id));
    if (conflictingId)
      report(['devices', id], `${id} and ${conflictingId} would have the same entity ids. Rename one`);
    idsBySlug.set(slug(id), id);
    const device = resolveDevice(id, entry, {
      catalogue,
      folder,
      report: reporterFor(report, 'devices', id),
      warn: reporterFor(warn, 'devices', id),
      isPortSecret: isSecret(['devices', id, 'port']),
    });
    if (device) devices.push(device);
  }
  reportSharedPortErrors(devices, reporterFor(report, 'devices'));
  for (const error of catalogue.errors) file.errors.push(error);
  for (const warning of catalogue.warnings) file.warnings.push(warning);

  const homeAssistant = {
    enabled: data.homeassistant?.enabled ?? true,
    discoveryPrefix: withoutEndSlash(data.homeassistant?.discovery_prefix ?? 'homeassistant'),
    statusTopic: data.homeassistant?.status_topic ?? 'homeassistant/status',
  };
  const frontend = resolveFrontend(data.frontend ?? {}, reporterFor(report, 'frontend'));
  const logLevel = data.log_level ?? 'info';
  const config = mqtt && { mqtt, homeAssistant, frontend, logLevel, profilesDir, devices };
  const files = [
    file.path,
    secretsFile,
    profilesDir,
    ...catalogue.userFiles,
    ...Object.values(mqtt?.tls ?? {}),
  ];
  return { config, warnings: file.warnings, secretPaths, files: files.filter((path) => path !== undefined) };
}

/** The same for each spelling of a path. */
function keyOf(path: KeyPath): string {
  return path.map((key) => normaliseName(String(key))).join(' ');
}

function openCatalogue(profilesDir: string | undefined, file: YamlFile): Catalogue {
  try {
    return new Catalogue(profilesDir);
  } catch (error) {
    if (!(error instanceof UnreadableFolderError)) throw error;
    file.report(['profiles_dir'], error.message);
    return new Catalogue();
  }
}
