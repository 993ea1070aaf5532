import { stringify } from 'yaml';
import {
  BROKER,
  LOG_LEVEL,
  MODELS,
  PRINT_YAML,
  DEVICES,
  type Field,
  type Section,
} from '../../src/homeassistant/app/form.js';
import { readPackageJson, VERSION } from '../../src/common/package.js';
import { Catalogue } from '../../src/profile/catalogue.js';

const HEAD = '# For the Home Assistant app. `npm run docs` writes this from packaging/app/manifest.ts.\n';

/** What Supervisor reads, by path. It builds from the manifest's folder alone, so they are at the root. */
export function appFiles(): Map<string, string> {
  const models = new Catalogue().ids.sort().join('|');
  const typeOf = ({ type }: Field): Field['type'] =>
    typeof type === 'string' ? type.replace(MODELS, models) : type;
  const wordsOf = ({ name, description }: Field | Section): object => ({ name, description });
  const each = ({ fields }: Section, of: (field: Field) => unknown): object =>
    Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, of(field)]));

  const manifest = {
    name: 'av2mqtt',
    version: VERSION,
    slug: 'av2mqtt',
    description: readPackageJson('package.json').description,
    arch: ['aarch64', 'amd64'],
    uart: true,
    services: ['mqtt:want'],
    map: [{ type: 'app_config' }],
    // A section cannot be optional, so each starts empty.
    options: { devices: [], mqtt: {} },
    schema: {
      devices: [each(DEVICES, typeOf)],
      mqtt: each(BROKER, typeOf),
      print_yaml: typeOf(PRINT_YAML),
      log_level: typeOf(LOG_LEVEL),
    },
  };
  const configuration = {
    devices: { ...wordsOf(DEVICES), fields: each(DEVICES, wordsOf) },
    mqtt: { ...wordsOf(BROKER), fields: each(BROKER, wordsOf) },
    print_yaml: wordsOf(PRINT_YAML),
    log_level: wordsOf(LOG_LEVEL),
  };
  // Not config.yaml, which is the user's own in a clone.
  const files = {
    'config.yml': manifest,
    'translations/en.yaml': { configuration },
    'repository.yaml': { name: 'av2mqtt' },
  };
  return new Map(
    Object.entries(files).map(([path, data]) => [
      path,
      HEAD + stringify(data, { version: '1.1', lineWidth: 0 }),
    ]),
  );
}
