import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { cardsYaml } from '../../../src/homeassistant/setup/card.js';
import { Discovery } from '../../../src/homeassistant/discovery/discovery.js';
import { mediaPlayersYaml } from '../../../src/homeassistant/setup/media-player.js';
import { Topics } from '../../../src/mqtt/topics.js';
import { catalogue, deviceOf } from '../../support/helpers.js';
import { BROKER, load } from '../../support/config.js';

const discoveryFor = (base = 'av2mqtt') => new Discovery('homeassistant', new Topics(base));

function configsOf(device: ReturnType<typeof deviceOf>, base?: string) {
  const messages = discoveryFor(base).messagesOf(device);
  return Object.fromEntries(
    messages.map(({ topic, payload }) => [topic, JSON.parse(payload) as Record<string, unknown>]),
  );
}
const uniqueIds = (...parameters: Parameters<typeof configsOf>) =>
  Object.values(configsOf(...parameters)).map(({ unique_id }) => unique_id);

test("an entity's message is written in full", () => {
  const device = deviceOf(
    'sim2-ht305e',
    { name: 'Cinema projector', area: 'Cinema', inputs: { 'Input 1': 'Blu-ray' } },
    'cinema',
  );
  expect(configsOf(device)['homeassistant/select/av2mqtt_cinema/input/config']).toEqual({
    name: 'Input',
    unique_id: 'av2mqtt_cinema-input',
    object_id: 'cinema_input',
    default_entity_id: 'select.cinema_input',
    icon: 'mdi:import',
    command_topic: 'av2mqtt/cinema/set/input',
    state_topic: 'av2mqtt/cinema/state',
    value_template:
      "{{ value_json.input | string if (value_json | default({})).get('input') is not none else (none if states is defined else '') }}",
    options: ['Blu-ray'],
    qos: 1,
    availability: [{ topic: 'av2mqtt/bridge/state' }, { topic: 'av2mqtt/cinema/availability' }],
    availability_mode: 'all',
    device: {
      identifiers: ['av2mqtt_cinema'],
      name: 'Cinema projector',
      manufacturer: 'SIM2',
      model: 'HT305E',
      suggested_area: 'Cinema',
    },
    origin: { name: 'av2mqtt', sw_version: expect.any(String) },
  });
});

// Home Assistant ties users' history to these ids, so they can never change.
test('unique ids keep their released form', () => {
  const device = deviceOf('sim2-ht305e', {}, 'cinema');
  expect(uniqueIds(device)).toEqual(
    expect.arrayContaining([
      'av2mqtt_cinema-power',
      'av2mqtt_cinema-power__on',
      'av2mqtt_cinema-key__menu_left',
    ]),
  );
  expect(uniqueIds(device, 'av/hall')[0]).toBe('av-hall-6ee9c153_cinema-power');
});

test("unique ids do not depend on a device's name, port or input names", () => {
  const moved = deviceOf('lg-tv', { name: 'Other', port: 'tcp://moxa:1', inputs: { 'HDMI 1': 'Games' } });
  expect(uniqueIds(moved)).toEqual(uniqueIds(deviceOf('lg-tv')));
});

test('no two entities share a unique id, however alike their bridges and devices are named', () => {
  const bases = ['av', 'av_tv', 'av/tv', 'av-tv', 'AV', 'äv'];
  const ids = bases.flatMap((base) =>
    ['tv', 'tv_screen', 'tv-screen', 'screen', 'tv_tv'].flatMap((id) =>
      uniqueIds(deviceOf('lg-tv', {}, id), base),
    ),
  );
  expect(new Set(ids).size).toBe(ids.length);
});

test.each(catalogue.ids)('%s has legal topics, and plain commands', (model) => {
  for (const [topic, config] of Object.entries(
    configsOf(deviceOf(model, { allow_raw: true }), 'my site/av'),
  )) {
    expect(topic).toMatch(/^homeassistant\/[a-z_]+\/[\w-]+\/\w+\/config$/);
    expect(config).not.toHaveProperty('command_template');
    expect(config).not.toHaveProperty('optimistic');
    if (topic.includes('notify/')) expect(config.command_topic).toBe('my site/av/tv/set');
    else if (!/sensor\/|event\//.test(topic))
      expect(config.command_topic).toMatch(/^my site\/av\/tv\/set\/\w+$/);
  }
});

test.each([
  ['samsung-dlp', {}, ['on', 'off', 'toggle']],
  ['sim2-ht305e', {}, ['on', 'off']],
  ['samsung-exlink', {}, ['on', 'off']],
  ['lg-tv', { poll_interval: '0' }, ['on', 'off']],
  ['lg-tv', {}, []],
])('%s %j has the power buttons %j', (model, file, buttons) => {
  expect(
    Object.keys(configsOf(deviceOf(model, file))).flatMap((topic) => /power__(\w+)/.exec(topic)?.[1] ?? []),
  ).toEqual(buttons);
});

test("a user's control named failure keeps its entity, beside the event", () => {
  const { profile, ...device } = deviceOf('lg-tv');
  const controls = profile.controls.map((control) =>
    control.name === 'mute' ? { ...control, name: 'failure' } : control,
  );
  expect(configsOf({ ...device, profile: { ...profile, controls } })).toMatchObject({
    'homeassistant/switch/av2mqtt_tv/failure/config': { unique_id: 'av2mqtt_tv-failure' },
    'homeassistant/event/av2mqtt_tv/_failure/config': { default_entity_id: 'event.tv_failure' },
  });
});

test.each(catalogue.ids)(
  "an area's page and its on and off get no key and no switch but power of %s",
  (model) => {
    const inArea = Object.values(configsOf(deviceOf(model)))
      .filter((config) => !config.entity_category && config.visible_by_default !== false)
      .map((config) => String(config.default_entity_id));
    expect(inArea.filter((id) => /^(switch|button)\./.test(id))).toEqual(['switch.tv_power']);
  },
);

test('what can spoil an installation starts disabled', () => {
  const risky = Object.entries(configsOf(deviceOf('sim2-ht305e'))).filter(([topic]) =>
    /keystone|(save|reset)_memory/.test(topic),
  );
  expect(risky.map(([, config]) => config.enabled_by_default)).toEqual(Array(10).fill(false));
});

test.each(['No', '16:9', 'a: b # c', "Tom's {{ 1 }}\n- x", '!secret x'])(
  "the name %j stays text in the player's and the card's YAML",
  (name) => {
    const { config } = load(BROKER);
    const devices = [deviceOf('lg-tv', { name })];
    const yaml = mediaPlayersYaml({ ...config, devices });
    expect(parse(cardsYaml(devices), { version: '1.1' })).toHaveProperty('cards.0.heading', name);
    expect(parse(yaml, { version: '1.1' })).toMatchObject({ media_player: [{ name }] });
  },
);
