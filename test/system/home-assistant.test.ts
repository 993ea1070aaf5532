import { afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { Discovery } from '../../src/homeassistant/discovery/discovery.js';
import { Topics } from '../../src/mqtt/topics.js';
import { controlNamed, optionsOf, type Control, type Profile } from '../../src/profile/profile.js';
import { deviceWithJinjaNames, DICT_METHODS, KEYWORDS } from '../support/jinja-names.js';
import { catalogue, deviceOf as configured, eventually, required } from '../support/helpers.js';
import { forAllTests } from '../support/cleanup.js';
import { example, readPage } from '../support/docs.js';
import { openInBrowser, openPlayer } from './support/browser.js';
import { startMosquitto } from './support/servers.js';
import { idOf, startFullStack, stackHelpers, type FullStack } from './support/full-stack.js';

// One Home Assistant serves the whole file, so these tests run in order and leave everything working.
jest.setTimeout(240_000);
const PROFILES = catalogue.all();
let stack: FullStack;

beforeAll(async () => {
  const configuration = example('docs/home-assistant.md', "Home Assistant's configuration.yaml");
  stack = await forAllTests(() =>
    startFullStack(
      PROFILES.map(({ id }) => id),
      { configuration },
    ),
  );
});

afterEach(async () => {
  // Home Assistant is expected to log errors while its broker is down.
  const aboutTheBroker =
    /\[(paho\.mqtt|homeassistant\.components\.mqtt)\.(client|util)\].*(socket|connection|not currently connected|No ACK|Errno)/i;
  expect((await stack.ha.problems()).filter((problem) => !aboutTheBroker.test(problem))).toEqual([]);
});

const { portOf, callService, expectEntityState, expectDeviceValue } = stackHelpers(() => stack);
const discovered = async () => (await stack.ha.entities()).filter(({ platform }) => platform === 'mqtt');
const deviceOf = async (id: string) =>
  (await stack.ha.devices()).find(({ identifiers }) => identifiers[0]?.[1] === `av2mqtt_${id}`);

async function entitiesOf(id: string) {
  const device = required(await deviceOf(id));
  return (await discovered()).filter(({ device_id }) => device_id === device.id);
}

/** Waits until exactly these devices' entities are unavailable, apart from `exceptKey`. */
const expectUnavailable = (ids: readonly string[], exceptKey?: string) =>
  eventually(async () => {
    const states = new Map((await stack.ha.states()).map(({ entity_id, state }) => [entity_id, state]));
    const wrong = (await discovered()).filter(
      ({ entity_id, unique_id }) =>
        ((states.get(entity_id) ?? 'unavailable') === 'unavailable') !==
        ids.some((id) => unique_id.startsWith(`av2mqtt_${id}-`) && unique_id.split('-')[1] !== exceptKey),
    );
    expect(wrong.slice(0, 5).map(({ entity_id }) => entity_id)).toEqual([]);
  }, 90_000);

test('the docs name the release that runs here', () => {
  expect(readPage('docs/home-assistant.md')).toContain(`| ${stack.ha.version} `);
});

test('Home Assistant listens only on loopback', async () => {
  expect(await stack.ha.listeningAddresses()).toEqual([new URL(stack.ha.url).host]);
});

describe.each(PROFILES)('the device page of $id', (profile) => {
  const id = idOf(profile.id);

  test('holds every entity that was announced, under its own id', async () => {
    const announced = stack.mqtt.seen
      .filter(({ topic }) => topic.split('/')[2] === `av2mqtt_${id}` && topic.endsWith('/config'))
      .map(({ payload }) => (JSON.parse(payload) as { default_entity_id: string }).default_entity_id);
    expect(announced.length).toBeGreaterThan(profile.controls.length);
    expect(new Set((await entitiesOf(id)).map(({ entity_id }) => entity_id))).toEqual(new Set(announced));
    expect(await deviceOf(id)).toMatchObject({
      name: expect.stringMatching(new RegExp(`^${required(profile.manufacturer)} `, 'i')),
      manufacturer: profile.manufacturer,
      model: profile.name,
    });
  });

  test('has at most 12 main controls, with power and input among them', async () => {
    const main = (await entitiesOf(id))
      .filter(
        ({ entity_id, entity_category, disabled_by }) =>
          !entity_category && !disabled_by && !entity_id.startsWith('sensor.'),
      )
      .map(({ entity_id }) => entity_id);
    expect(main.length).toBeLessThanOrEqual(12);
    expect(main).toEqual(expect.arrayContaining([`switch.${id}_power`, `select.${id}_input`]));
  });
});

test('movie night turns the projector on, waits out its warm-up, and chooses the input', async () => {
  const { firmware } = portOf('cinema').simulator;
  firmware.switchPower('off');
  firmware.powerChangeMs = { on: 3000, off: 0 };
  await expectEntityState('sensor.cinema_power_state', 'off');
  await callService('input_button.movie_night', 'press');
  await expectEntityState('sensor.cinema_power_state', 'warming_up');
  await expectEntityState('select.cinema_input', 'Apple TV', { options: ['Blu-ray', 'Apple TV'] });
  expect(portOf('cinema').codes.filter((code) => !code?.endsWith('?'))).toEqual(['PWR ON', 'SOURCE A0']);
  expect(await deviceOf('cinema')).toMatchObject({ name: 'Cinema projector', area_id: 'cinema' });
});

test('the device page and the player work in a browser', async () => {
  const page = await openInBrowser(
    stack.ha,
    `/config/devices/device/${required(await deviceOf('cinema')).id}`,
  );
  await page.locator('hui-toggle-entity-row').filter({ hasText: 'Screen mute' }).locator('ha-switch').click();
  await expectDeviceValue('cinema', 'screen_mute', 'ON');
  await page.getByText(/1,234\s?h/).waitFor();
  // The power button is the last, and has no label.
  await (await openPlayer(page, 'media_player.cinema_projector')).getByRole('button').last().click();
  await expectDeviceValue('cinema', 'power', 'off');
});

test('a player whose power is unknown shows as off, since it would otherwise have no button', async () => {
  await expectEntityState('switch.tv_power', 'unknown');
  await expectEntityState('media_player.tv', 'off');
});

test('the smart plug corrects a toggle-only TV, so that ON does not turn it off', async () => {
  await stack.mqtt.publish('zigbee2mqtt/tv_plug', '{"power":142,"state":"ON"}');
  await expectEntityState('switch.tv_power', 'on');
  await callService('button.tv_power_on', 'press');
  await stack.mqtt.waitForMessage('av2mqtt/tv/ack', { status: 'unchanged' });
  expect(portOf('tv').written()).toBe('');
  await stack.mqtt.publish('zigbee2mqtt/tv_plug', '{"power":0.8,"state":"ON"}');
  await expectEntityState('switch.tv_power', 'off');
});

test('a refused command is not shown as done', async () => {
  const { simulator } = portOf('sim2_ht305e');
  simulator.nextFault = () => ({ kind: 'garble' });
  await callService('button.sim2_ht305e_power_off', 'press');
  await eventually(async () => {
    expect((await stack.ha.state('sensor.sim2_ht305e_last_error'))?.state).toContain('refused');
  });
  await expectEntityState('switch.sim2_ht305e_power', 'unknown');
  simulator.nextFault = () => undefined;
});

test('a device that stops answering shows it with the cause, and stays available', async () => {
  const { simulator } = portOf('nec_projector');
  await expectEntityState('binary_sensor.nec_projector_responding', 'on', { device_class: 'connectivity' });
  await expectEntityState('binary_sensor.samsung_hl_t_responding', 'unknown');
  simulator.nextFault = () => ({ kind: 'wrong-baud' });
  await expectEntityState('binary_sensor.nec_projector_responding', 'off');
  expect((await stack.ha.state('sensor.nec_projector_last_error'))?.state).toMatch(
    /not responding.*baud rate/,
  );
  simulator.nextFault = () => undefined;
  await expectEntityState('binary_sensor.nec_projector_responding', 'on');
  await expectEntityState('sensor.nec_projector_last_error', 'No error');
});

test("the docs' HDMI switch has an input and a player, and follows its own buttons", async () => {
  await callService('select.switcher_input', 'select_option', { option: 'HDMI 3' });
  await expectDeviceValue('switcher', 'input', 'HDMI 3');
  portOf('switcher').simulator.firmware.values.set('input', 'HDMI 4');
  await expectEntityState('media_player.switcher', 'on', { source: 'HDMI 4' });
});

/** Announces a device that no bridge serves, so that `check` can publish any state for it. */
async function whileAnnounced(device: ReturnType<typeof deviceWithJinjaNames>, check: () => Promise<void>) {
  const messages = new Discovery('homeassistant', new Topics('other')).messagesOf(device);
  const lastError = `sensor.${device.id}_last_error`;
  await stack.mqtt.publish('other/bridge/state', 'online', true);
  await stack.mqtt.publish(`other/${device.id}/availability`, 'online', true);
  await stack.mqtt.publish(`other/${device.id}/state`, '{}', true);
  for (const { topic, payload } of messages) await stack.mqtt.publish(topic, payload);
  try {
    await expectEntityState(lastError, 'No error');
    await check();
  } finally {
    for (const { topic } of messages) await stack.mqtt.publish(topic, '');
    await eventually(async () => {
      expect((await discovered()).filter(({ unique_id }) => unique_id.startsWith('other_'))).toEqual([]);
    });
  }
}

test('a control of any name shows its value, and unknown for null, a missing key or a cleared state', async () => {
  const names = [...DICT_METHODS, ...KEYWORDS];
  const known = {
    ...Object.fromEntries(names.map((name) => [name, 'ON'])),
    ...{ input: 'HDMI 1', volume: 0, lamp_hours: 0, power_state: 'on', responding: false },
    last_error: 'e '.repeat(128),
  };
  const shown = Object.entries({
    ...Object.fromEntries(names.map((name) => [`switch.awkward_${name}`, 'on'])),
    'select.awkward_input': 'HDMI 1',
    'number.awkward_volume': '0',
    'sensor.awkward_lamp_hours': '0',
    'sensor.awkward_power_state': 'on',
    'binary_sensor.awkward_responding': 'off',
  });
  const nulls = JSON.stringify(Object.fromEntries(Object.keys(known).map((key) => [key, null])));
  await whileAnnounced(deviceWithJinjaNames(), async () => {
    for (const unknown of [nulls, '{}', '']) {
      await stack.mqtt.publish('other/awkward/state', JSON.stringify(known), true);
      for (const [entity, state] of shown) await expectEntityState(entity, state);
      await expectEntityState('sensor.awkward_last_error', known.last_error.slice(0, 255));
      await stack.mqtt.publish('other/awkward/state', unknown, true);
      for (const [entity] of shown) await expectEntityState(entity, 'unknown');
      await expectEntityState('sensor.awkward_last_error', 'No error');
    }
  });
});

test("a broadcast's entities keep their assumed state", async () => {
  await whileAnnounced(configured('lg-tv', { set_id: 0 }, 'wall'), async () => {
    await callService('number.wall_volume', 'set_value', { value: 9 });
    await callService('switch.wall_mute', 'turn_on');
    await stack.mqtt.publish('other/wall/state', '{"volume":null,"mute":null,"last_error":"late"}');
    await expectEntityState('sensor.wall_last_error', 'late');
    await expectEntityState('number.wall_volume', '9', { assumed_state: true });
    await expectEntityState('switch.wall_mute', 'on', { assumed_state: true });
  });
});

test('the disabled entities appear once enabled', async () => {
  const disabled = (await discovered())
    .filter(({ disabled_by }) => disabled_by)
    .map(({ entity_id }) => entity_id);
  expect(disabled).toContain('switch.lg_an110_key_lock');
  await stack.ha.enable(disabled);
  await expectUnavailable([]);
});

function checksFor(profile: Profile) {
  const id = idOf(profile.id);
  const firstOf = (type: Control['type']) =>
    profile.controls.find((control) => control.type === type && control.name !== 'power');
  const input = required(controlNamed(profile, 'input'));
  const inputs = optionsOf(input).map(({ name }) => name);

  async function useEachTypeOfEntity() {
    await stack.mqtt.publish(`av2mqtt/${id}/assume/power`, 'ON');
    await expectEntityState(`sensor.${id}_power_state`, 'on');
    await callService(`select.${id}_input`, 'select_option', { option: inputs.at(-1) });
    await expectDeviceValue(id, 'input', inputs.at(-1));
    await expectEntityState(`select.${id}_input`, required(inputs.at(-1)));

    const number = firstOf('number');
    const action = firstOf('action');
    const sensor = controlNamed(profile, 'lamp_hours');
    if (number?.type === 'number') {
      await callService(`number.${id}_${number.name}`, 'set_value', { value: number.max });
      await expectDeviceValue(id, number.name, number.max);
      await expectEntityState(`number.${id}_${number.name}`, String(number.max));
    }
    if (action) {
      const button = required(
        (await entitiesOf(id)).find(({ unique_id }) => unique_id.includes(`-${action.name}__`)),
      );
      portOf(id).simulator.firmware.values.delete(action.name);
      await callService(button.entity_id, 'press');
      await eventually(() => required(portOf(id).simulator.firmware.values.get(action.name)));
    }
    if (sensor) await expectEntityState(`sensor.${id}_lamp_hours`, '1234');

    await callService(`switch.${id}_power`, 'turn_off');
    await expectDeviceValue(id, 'power', 'off');
    await expectEntityState(`switch.${id}_power`, 'off');
  }

  async function useItsMediaPlayer() {
    const player = required(
      (await stack.ha.entities()).find(({ unique_id }) => unique_id === `av2mqtt_${id}-media__player`),
    ).entity_id;
    await expectEntityState(player, 'off');
    await callService(player, 'turn_on');
    await expectDeviceValue(id, 'power', 'on');
    await callService(player, 'select_source', { source: inputs[0] });
    await expectDeviceValue(id, 'input', inputs[0]);
    await expectEntityState(player, 'on', { source: inputs[0], source_list: inputs });

    const volume = controlNamed(profile, 'volume');
    const pressFiveTimes = (service: string) =>
      Promise.all(Array.from({ length: 5 }, () => callService(player, service)));
    if (volume?.type === 'number') {
      await callService(player, 'volume_set', { volume_level: 0 });
      await expectEntityState(player, 'on', { volume_level: 0 });
      await pressFiveTimes('volume_up');
      await expectDeviceValue(id, 'volume', volume.min + 5 * volume.step);
      await expectEntityState(`number.${id}_volume`, String(volume.min + 5 * volume.step));
    } else if (volume) {
      await pressFiveTimes('volume_down');
      const down = required(optionsOf(volume).find(({ name }) => name === 'Down')).code;
      await eventually(() => {
        expect(portOf(id).codes.filter((code) => code === down)).toHaveLength(5);
      });
    }
    if (controlNamed(profile, 'mute')) {
      await callService(player, 'volume_mute', { is_volume_muted: true });
      await expectDeviceValue(id, 'mute', 'ON');
      await expectEntityState(player, 'on', { is_volume_muted: true });
    }
  }

  async function useItsRemote() {
    if (!controlNamed(profile, 'power')?.query) return;
    // Until a poll has shown that the player's power ON worked, the bridge would send that once more.
    const { codes, simulator } = portOf(id);
    codes.length = 0;
    await eventually(() => {
      expect(codes.map((code) => simulator.firmware.parseCode(code ?? ''))).toContainEqual({
        control: expect.objectContaining({ name: 'power' }),
      });
    });
    portOf(id).simulator.firmware.switchPower('off');
    await expectEntityState(`switch.${id}_power`, 'off');
    portOf(id).simulator.firmware.switchPower('on');
    await expectEntityState(`switch.${id}_power`, 'on');
  }
  return [useEachTypeOfEntity, useItsMediaPlayer, useItsRemote];
}

// Run concurrently, because most of the time is spent in the gaps between commands. The slowest starts first.
describe('a simulated device', () => {
  test.concurrent.each(PROFILES.toSorted((a, b) => b.timing.gapMs - a.timing.gapMs))(
    'obeys its entities and its media player, and shows what its remote does: $id',
    async (profile) => {
      for (const check of checksFor(profile)) await check();
    },
  );
});

describe('entities', () => {
  const allIds = () => Object.keys(stack.devices);

  test('are unavailable while their own port is gone, but for the event that says why a press failed', async () => {
    const [first = '', ...others] = allIds();
    portOf(first).unplug();
    await expectUnavailable([first], 'failure');
    for (const id of others) portOf(id).unplug();
    await expectUnavailable(allIds(), 'failure');
    for (const id of allIds()) stack.ports.set(id, await forAllTests(() => stack.plugIn(id)));
    await expectUnavailable([]);
  });

  test('are unavailable while the bridge is dead, and come back with what it had confirmed', async () => {
    await stack.bridge.stop('SIGKILL');
    await expectUnavailable(allIds());
    stack.bridge = await forAllTests(() => stack.startBridge());
    await expectUnavailable([]);
    await expectEntityState('switch.samsung_dlp_mute', 'on');
  });

  test('survive a restart of Home Assistant', async () => {
    await forAllTests(() => stack.ha.restart());
    await expectUnavailable([]);
    await expectEntityState('switch.samsung_dlp_mute', 'on');
  });

  test('stay with a renamed device, and go with a removed one', async () => {
    const before = await entitiesOf('cinema');
    const kept = Object.fromEntries(Object.entries(stack.devices).filter(([id]) => id !== 'switcher'));
    await stack.bridge.stop();
    const cinema = { ...required(kept.cinema), name: 'Big screen', port: 'simulator' };
    stack.bridge = await forAllTests(() => stack.startBridge({ ...kept, cinema }));
    await eventually(async () => {
      expect(await deviceOf('cinema')).toMatchObject({ name: 'Big screen' });
      expect(await stack.ha.state('select.switcher_input')).toBeUndefined();
    });

    expect((await entitiesOf('cinema')).map(({ entity_id }) => entity_id)).toEqual(
      before.map(({ entity_id }) => entity_id),
    );
  });

  test('survive a restart of the broker, with nothing retained', async () => {
    await stack.broker.stop();
    await expectUnavailable(allIds());
    await forAllTests(() => startMosquitto({ port: stack.broker.port }));
    await expectUnavailable([]);
    await callService('number.lg_tv_volume', 'set_value', { value: 17 });
    await expectEntityState('number.lg_tv_volume', '17');
  });
});
