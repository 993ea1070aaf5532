import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { appFiles } from '../../../packaging/app/manifest.js';
import { isRecord } from '../../../src/common/text.js';
import { packagePath, VERSION } from '../../../src/common/package.js';
import { catalogue } from '../../support/helpers.js';
import { readPage } from '../../support/docs.js';

// The rules are those of Supervisor's validators, as of August 2026.

type Schema = string | Schema[] | { [key: string]: Schema };
interface Words {
  name?: string;
  description?: string;
  fields?: Record<string, Words>;
}

const read = (path: string): unknown => parse(readPage(path), { version: '1.1' });
const manifest = read('config.yml') as { schema: Record<string, Schema>; options: Record<string, unknown> };
const sectionOf = (schema: Schema) => [schema].flat().find((item) => isRecord(item));

test('the files are what `npm run docs` writes', () => {
  for (const [path, text] of appFiles()) expect(readPage(path)).toBe(text);
});

test('the manifest has what Supervisor needs, and no key that it would drop', () => {
  expect(manifest).toEqual({
    name: 'av2mqtt',
    version: VERSION,
    slug: expect.stringMatching(/^[-_.A-Za-z0-9]+$/),
    description: expect.any(String),
    arch: ['aarch64', 'amd64'],
    uart: true,
    ingress: true,
    panel_icon: 'mdi:serial-port',
    homeassistant_api: true,
    services: ['mqtt:want'],
    map: [{ type: 'app_config' }],
    options: expect.anything(),
    schema: expect.anything(),
  });
  expect(read('repository.yaml')).toEqual({ name: 'av2mqtt' });
  expect(readPage('Dockerfile')).not.toContain('BUILD_FROM');
});

test.each([
  ['icon.png', 128, 128],
  ['logo.png', 250, 100],
])('%s is beside the manifest, in the size that the app store recommends', (name, width, height) => {
  const png = readFileSync(packagePath(name));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([width, height]);
});

test('each type is one that Supervisor knows, and no list is directly in a list', () => {
  const errors = (schema: Schema): unknown[] => {
    if (typeof schema === 'string')
      return /^(str|int|float|bool|password|list\([\w|-]+\))\??$/.test(schema) ? [] : [schema];
    if (Array.isArray(schema) && (schema.length !== 1 || Array.isArray(schema[0]))) return [schema];
    return Object.values(schema).flatMap(errors);
  };
  expect(errors(manifest.schema)).toEqual([]);
});

test('the defaults are valid, as each key that they lack is optional', () => {
  const missing = (schema: Record<string, Schema>, options: Record<string, unknown>): string[] =>
    Object.entries(schema).flatMap(([key, type]) => {
      const value = options[key];
      if (isRecord(value)) return missing(sectionOf(type) ?? {}, value);
      const [first] = [type].flat();
      return value !== undefined || (typeof first === 'string' && first.endsWith('?')) ? [] : [key];
    });
  expect(missing(manifest.schema, manifest.options)).toEqual([]);
  expect(missing(sectionOf(manifest.schema.devices ?? '') ?? {}, {})).toEqual(['model', 'port']);
});

test('the form offers every model, and each field has a label and help', () => {
  expect(sectionOf(manifest.schema.devices ?? '')?.model).toBe(`list(${catalogue.ids.sort().join('|')})`);
  const wanted = (schema: Record<string, Schema>): object =>
    Object.fromEntries(
      Object.entries(schema).map(([key, type]) => {
        const section = sectionOf(type);
        return [
          key,
          { name: expect.any(String), description: expect.any(String), fields: section && wanted(section) },
        ];
      }),
    );
  expect((read('translations/en.yaml') as { configuration: Record<string, Words> }).configuration).toEqual(
    wanted(manifest.schema),
  );
});

test('Supervisor finds no build file, and takes no further file for a manifest', () => {
  const folders = readdirSync(packagePath(''), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules|dist|coverage)/.test(entry.name))
    .map(({ name }) => name);
  const paths = folders.flatMap((folder) =>
    readdirSync(packagePath(folder), { recursive: true, encoding: 'utf8' }).map(
      (path) => `${folder}/${path}`,
    ),
  );
  // Editors know the schema by this name. It costs a line in Supervisor's log, as does config.example.yaml.
  expect(paths.filter((path) => /^(config\..*|build\.)(ya?ml|json)$/.test(basename(path)))).toEqual([
    'schemas/config.json',
  ]);
});
