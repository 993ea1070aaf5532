import { describe, expect, test } from '@jest/globals';
import { resolveDeviceOrThrow } from '../../../src/cli/flags.js';
import { Discovery } from '../../../src/homeassistant/discovery/discovery.js';
import { Topics } from '../../../src/mqtt/topics.js';
import { Catalogue } from '../../../src/profile/catalogue.js';
import { catalogue, deviceOf, createTempFolder, required } from '../../support/helpers.js';
import { example, readPage } from '../../support/docs.js';
import { deviceWithJinjaNames, DICT_METHODS, KEYWORDS } from '../../support/jinja-names.js';

// Neither hub runs here. These are the rules that their sources show; docs/hubs.md names the versions.

interface Config {
  value_template?: string;
  options?: string[];
  device?: object;
  origin?: object;
  [key: string]: unknown;
}

function announced(device: ReturnType<typeof deviceOf>) {
  return new Discovery('homeassistant', new Topics('av2mqtt'))
    .messagesOf(device)
    .map(({ topic, payload }) => {
      const [, platform = '', , key = ''] = topic.split('/');
      return { platform, key, config: JSON.parse(payload) as Config };
    });
}

/** Domoticz ignores braces and quotes, and all from the first `|`. What is left must be the path of one key. */
function keyInDomoticz({ value_template = '' }: Config) {
  const path = required(value_template.split('|')[0])
    .replace(/[{}'"]/g, '')
    .trim();
  const match = /^value_json(?:\.(\w+)|\[(\w+)\])$/.exec(path);
  return match?.[1] ?? match?.[2];
}

describe.each(catalogue.ids)('%s', (model) => {
  const entities = announced(deviceOf(model));
  const ofKind = (...platforms: string[]) => entities.filter(({ platform }) => platforms.includes(platform));

  test("has templates in which Domoticz finds each entity's own key", () => {
    const stateful = ofKind('switch', 'select', 'number', 'sensor', 'binary_sensor');
    expect(stateful.map(({ config }) => keyInDomoticz(config))).toEqual(stateful.map(({ key }) => key));
  });

  test("has no switch that Domoticz dims by the picture's brightness", () => {
    const brightest = Number(ofKind('number').find(({ key }) => key === 'brightness')?.config.max ?? 0);
    for (const { config } of ofKind('switch', 'binary_sensor'))
      expect(Math.round((100 * brightest) / Number(config.brightness_scale ?? 255))).toBe(0);
  });

  test('spells the payloads of Responding as the JSON that Domoticz compares them with', () => {
    for (const { config } of ofKind('binary_sensor'))
      expect(config).toMatchObject({ payload_on: JSON.stringify(true), payload_off: JSON.stringify(false) });
  });

  test('gives openHAB an unknown value as `None` in a sensor, and as an empty text elsewhere', () => {
    for (const { config } of ofKind('switch', 'select', 'number', 'binary_sensor'))
      expect(config.value_template).toMatch(/ is not none else \(none if states is defined else ''\) }}$/);
    for (const { key, config } of ofKind('sensor'))
      expect(config.value_template).toMatch(key === 'last_error' ? / else 'No error' }}$/ : / else none }}$/);
  });

  test("passes openHAB's checks of a device, an origin and a sensor's options", () => {
    for (const { config } of entities) {
      expect(['identifiers', 'name', 'manufacturer', 'model', 'suggested_area']).toEqual(
        expect.arrayContaining(Object.keys(required(config.device))),
      );
      expect(Object.keys(required(config.origin))).toEqual(['name', 'sw_version']);
    }
    for (const { config } of ofKind('sensor').filter(({ config }) => config.options))
      expect([config.device_class, config.state_class, config.unit_of_measurement]).toEqual([
        'enum',
        undefined,
        undefined,
      ]);
  });

  test('has no name that Domoticz skips, or takes for another kind of device', () => {
    const anywhere = /^(action|click|restart$|sensitivity$|power_on_behavior$)|_address|_ssid|battery/;
    const inSensors = /^(min|max)_|_(min|max)$|sensitivity|alarm|_calibration|temperature|pressure/;
    expect(entities.filter(({ key }) => anywhere.test(key))).toEqual([]);
    const others = ofKind('sensor').filter(({ config }) => config.device_class !== 'temperature');
    expect(others.filter(({ key }) => inSensors.test(key))).toEqual([]);
  });

  test('has no option with the `|` at which Domoticz splits a selector', () => {
    expect(ofKind('select').flatMap(({ config }) => required(config.options))).not.toContainEqual(
      expect.stringContaining('|'),
    );
  });
});

test('a control that is named like a dict method or a keyword has a path that Domoticz and Jinja both follow', () => {
  const configs = new Map(announced(deviceWithJinjaNames()).map(({ key, config }) => [key, config]));
  for (const name of [...DICT_METHODS, ...KEYWORDS])
    expect(keyInDomoticz(required(configs.get(name)))).toBe(name);
  for (const name of DICT_METHODS)
    expect(configs.get(name)?.value_template).not.toContain(`value_json.${name}`);
});

test('the docs name each model whose `color` stops Domoticz, and their profile takes it away', () => {
  const hasColor = (device: ReturnType<typeof deviceOf>) =>
    announced(device).some(({ key }) => key === 'color');
  for (const model of catalogue.ids.filter((id) => hasColor(deviceOf(id))))
    expect(readPage('docs/hubs.md')).toContain(`\`${model}\``);
  const folder = createTempFolder({ 'my-tv.yaml': example('docs/hubs.md', 'models/my-tv.yaml') });
  expect(
    hasColor(resolveDeviceOrThrow('tv', { model: 'my-tv', port: 'simulator' }, new Catalogue(folder))),
  ).toBe(false);
});

describe.each([
  ['lg-tv', 0],
  ['samsung-mdc', 254],
])('a broadcast to %s', (model, set_id) => {
  const entities = announced(deviceOf(model, { set_id }));

  test('gives Domoticz a topic for each number, without which it drops it', () => {
    const numbers = entities.filter(({ platform }) => platform === 'number');
    expect(numbers).not.toEqual([]);
    for (const { key, config } of numbers) {
      expect([config.topic, keyInDomoticz(config)]).toEqual(['av2mqtt/tv/state', key]);
      expect(config).not.toHaveProperty('state_topic');
    }
  });

  test('has Domoticz assume the state of each switch, and of nothing else', () => {
    expect(entities.filter(({ config }) => config.optimistic)).toEqual(
      entities.filter(({ platform }) => platform === 'switch'),
    );
  });
});
