import { stringify } from 'yaml';
import {
  BROKER,
  DEVICES,
  LOG_LEVEL,
  MODEL_IDS_PLACEHOLDER,
  PRINT_YAML,
  type Field,
  type Section,
} from '../../src/homeassistant/app/form.js';
import { readPackageJson, VERSION } from '../../src/common/package.js';
import { Catalogue } from '../../src/profile/catalogue.js';

const HEADER = '# For the Home Assistant app. `npm run docs` writes this from packaging/app/manifest.ts.\n';

/**
 * The files that Supervisor reads, by path. They are at the root, because it builds only from the manifest's
 * folder.
 */
export function appFiles(): Map<string, string> {
  const models = new Catalogue().ids.sort().join('|');
  const typeOf = ({ type }: Field): Field['type'] =>
    typeof type === 'string' ? type.replace(MODEL_IDS_PLACEHOLDER, models) : type;
  const labelsOf = ({ name, description }: Field | Section): object => ({ name, description });
  const mapFields = ({ fields }: Section, convert: (field: Field) => unknown): object =>
    Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, convert(field)]));

  const manifest = {
    name: 'av2mqtt',
    version: VERSION,
    slug: 'av2mqtt',
    description: readPackageJson('package.json').description,
    arch: ['aarch64', 'amd64'],
    uart: true,
    // The page is on Supervisor's default port for ingress, 8099. Its set-up button calls Home Assistant's API.
    ingress: true,
    panel_icon: 'mdi:serial-port',
    homeassistant_api: true,
    services: ['mqtt:want'],
    map: [{ type: 'app_config' }],
    // A section cannot be optional, so each starts empty.
    options: { devices: [], mqtt: {} },
    schema: {
      devices: [mapFields(DEVICES, typeOf)],
      mqtt: mapFields(BROKER, typeOf),
      print_yaml: typeOf(PRINT_YAML),
      log_level: typeOf(LOG_LEVEL),
    },
  };
  const configuration = {
    devices: { ...labelsOf(DEVICES), fields: mapFields(DEVICES, labelsOf) },
    mqtt: { ...labelsOf(BROKER), fields: mapFields(BROKER, labelsOf) },
    print_yaml: labelsOf(PRINT_YAML),
    log_level: labelsOf(LOG_LEVEL),
  };
  // The manifest is config.yml, because config.yaml in a clone is the user's own configuration.
  const files = {
    'config.yml': manifest,
    'translations/en.yaml': { configuration },
    'repository.yaml': { name: 'av2mqtt' },
  };
  return new Map(
    Object.entries(files).map(([path, data]) => [
      path,
      HEADER + stringify(data, { version: '1.1', lineWidth: 0 }),
    ]),
  );
}
