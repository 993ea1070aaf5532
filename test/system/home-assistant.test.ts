import { afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { Discovery } from '../../src/homeassistant/discovery/discovery.js';
import { Topics } from '../../src/mqtt/topics.js';
import { controlNamed, optionsOf, type Control, type Profile } from '../../src/profile/profile.js';
import { awkwardDevice, DICT_METHODS, KEYWORDS } from '../support/jinja-names.js';
import { catalogue, deviceOf as configured, eventually, must } from '../support/basics.js';
import { forAllTests } from '../support/cleanup.js';
import { example, readPage } from '../support/docs.js';
import { openInBrowser, openPlayer } from './support/browser.js';
import { startMosquitto } from './support/servers.js';
import { idOf, openShowroom, visitor, type Showroom } from './support/showroom.js';

// One Home Assistant serves the whole file, so these tests run in order and leave the site working.
jest.setTimeout(240_000);
const PROFILES = catalogue.all();
let site: Showroom;

beforeAll(async () => {
  const configuration = example('docs/home-assistant.md', "Home Assistant's configuration.yaml");
  site = await forAllTests(() =>
    openShowroom(
      PROFILES.map(({ id }) => id),
      { configuration },
    ),
  );
});

afterEach(async () => {
  // Home Assistant rightly says so when its broker has gone.
  const aboutTheBroker =
    /\[(paho\.mqtt|homeassistant\.components\.mqtt)\.(client|util)\].*(socket|connection|not currently connected|No ACK|Errno)/i;
  expect((await site.ha.problems()).filter((problem) => !aboutTheBroker.test(problem))).toEqual([]);
});

const { setOf, act, shows, holds } = visitor(() => site);
const discovered = async () => (await site.ha.entities()).filter(({ platform }) => platform === 'mqtt');
const deviceOf = async (id: string) =>
  (await site.ha.devices()).find(({ identifiers }) => identifiers[0]?.[1] === `av2mqtt_${id}`);

async function entitiesOf(id: string) {
  const device = must(await deviceOf(id));
  return (await discovered()).filter(({ device_id }) => device_id === device.id);
}

/** Waits until the discovered entities that are unavailable are those of these devices, but for one key. */
const unavailableAre = (ids: readonly string[], butFor?: string) =>
  eventually(async () => {
    const states = new Map((await site.ha.states()).map(({ entity_id, state }) => [entity_id, state]));
    const wrong = (await discovered()).filter(
      ({ entity_id, unique_id }) =>
        ((states.get(entity_id) ?? 'unavailable') === 'unavailable') !==
        ids.some((id) => unique_id.startsWith(`av2mqtt_${id}-`) && unique_id.split('-')[1] !== butFor),
    );
    expect(wrong.slice(0, 5).map(({ entity_id }) => entity_id)).toEqual([]);
  }, 90_000);

test('the docs name the release that runs here', () => {
  expect(readPage('docs/home-assistant.md')).toContain(`Home Assistant Core ${site.ha.version}.`);
});

describe.each(PROFILES)('the device page of $id', (profile) => {
  const id = idOf(profile.id);

  test('holds every entity that was announced, under its own id', async () => {
    const announced = site.mqtt.seen
      .filter(({ topic }) => topic.split('/')[2] === `av2mqtt_${id}` && topic.endsWith('/config'))
      .map(({ payload }) => (JSON.parse(payload) as { default_entity_id: string }).default_entity_id);
    expect(announced.length).toBeGreaterThan(profile.controls.length);
    expect(new Set((await entitiesOf(id)).map(({ entity_id }) => entity_id))).toEqual(new Set(announced));
    expect(await deviceOf(id)).toMatchObject({
      name: expect.stringMatching(new RegExp(`^${must(profile.manufacturer)} `, 'i')),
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
  const { firmware: model } = setOf('cinema').set;
  model.switchPower('off');
  model.powerChangeMs = { on: 3000, off: 0 };
  await shows('sensor.cinema_power_state', 'off');
  await act('input_button.movie_night', 'press');
  await shows('sensor.cinema_power_state', 'warming_up');
  await shows('select.cinema_input', 'Apple TV', { options: ['Blu-ray', 'Apple TV'] });
  expect(setOf('cinema').codes.filter((code) => !code?.endsWith('?'))).toEqual(['PWR ON', 'SOURCE A0']);
  expect(await deviceOf('cinema')).toMatchObject({ name: 'Cinema projector', area_id: 'cinema' });
});

test('the device page and the player work in a browser', async () => {
  const page = await openInBrowser(site.ha, `/config/devices/device/${must(await deviceOf('cinema')).id}`);
  await page.locator('hui-toggle-entity-row').filter({ hasText: 'Screen mute' }).locator('ha-switch').click();
  await holds('cinema', 'screen_mute', 'ON');
  await page.getByText(/1,234\s?h/).waitFor();
  // The power button is the last, and has no label.
  await (await openPlayer(page, 'media_player.cinema_projector')).getByRole('button').last().click();
  await holds('cinema', 'power', 'off');
});

test('a player whose power is unknown shows as off, since it would otherwise have no button', async () => {
  await shows('switch.tv_power', 'unknown');
  await shows('media_player.tv', 'off');
});

test('the smart plug corrects a toggle-only TV, so that ON does not turn it off', async () => {
  await site.mqtt.publish('zigbee2mqtt/tv_plug', '{"power":142,"state":"ON"}');
  await shows('switch.tv_power', 'on');
  await act('button.tv_power_on', 'press');
  await site.mqtt.sees('av2mqtt/tv/ack', { status: 'unchanged' });
  expect(setOf('tv').written()).toBe('');
  await site.mqtt.publish('zigbee2mqtt/tv_plug', '{"power":0.8,"state":"ON"}');
  await shows('switch.tv_power', 'off');
});

test('a refused command is not shown as done', async () => {
  const { set } = setOf('sim2_ht305e');
  set.nextFault = () => ({ kind: 'garble' });
  await act('button.sim2_ht305e_power_off', 'press');
  await eventually(async () => {
    expect((await site.ha.state('sensor.sim2_ht305e_last_error'))?.state).toContain('refused');
  });
  await shows('switch.sim2_ht305e_power', 'unknown');
  set.nextFault = () => undefined;
});

test('a set that stops answering shows it with the cause, and stays available', async () => {
  const { set } = setOf('nec_projector');
  await shows('binary_sensor.nec_projector_responding', 'on', { device_class: 'connectivity' });
  await shows('binary_sensor.samsung_hl_t_responding', 'unknown');
  set.nextFault = () => ({ kind: 'wrong-baud' });
  await shows('binary_sensor.nec_projector_responding', 'off');
  expect((await site.ha.state('sensor.nec_projector_last_error'))?.state).toMatch(
    /not responding.*baud rate/,
  );
  set.nextFault = () => undefined;
  await shows('binary_sensor.nec_projector_responding', 'on');
  await shows('sensor.nec_projector_last_error', 'No error');
});

test("the docs' HDMI switch has an input and a player, and follows its own buttons", async () => {
  await act('select.switcher_input', 'select_option', { option: 'HDMI 3' });
  await holds('switcher', 'input', 'HDMI 3');
  setOf('switcher').set.firmware.values.set('input', 'HDMI 4');
  await shows('media_player.switcher', 'on', { source: 'HDMI 4' });
});

/** Announces a device that no bridge serves, so that `check` can publish any state for it. */
async function whileAnnounced(device: ReturnType<typeof awkwardDevice>, check: () => Promise<void>) {
  const messages = new Discovery('homeassistant', new Topics('other')).messagesOf(device);
  const lastError = `sensor.${device.id}_last_error`;
  await site.mqtt.publish('other/bridge/state', 'online', true);
  await site.mqtt.publish(`other/${device.id}/availability`, 'online', true);
  await site.mqtt.publish(`other/${device.id}/state`, '{}', true);
  for (const { topic, payload } of messages) await site.mqtt.publish(topic, payload);
  try {
    await shows(lastError, 'No error');
    await check();
  } finally {
    for (const { topic } of messages) await site.mqtt.publish(topic, '');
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
  await whileAnnounced(awkwardDevice(), async () => {
    for (const unknown of [nulls, '{}', '']) {
      await site.mqtt.publish('other/awkward/state', JSON.stringify(known), true);
      for (const [entity, state] of shown) await shows(entity, state);
      await shows('sensor.awkward_last_error', known.last_error.slice(0, 255));
      await site.mqtt.publish('other/awkward/state', unknown, true);
      for (const [entity] of shown) await shows(entity, 'unknown');
      await shows('sensor.awkward_last_error', 'No error');
    }
  });
});

test("a broadcast's entities keep their assumed state", async () => {
  await whileAnnounced(configured('lg-tv', { set_id: 0 }, 'wall'), async () => {
    await act('number.wall_volume', 'set_value', { value: 9 });
    await act('switch.wall_mute', 'turn_on');
    await site.mqtt.publish('other/wall/state', '{"volume":null,"mute":null,"last_error":"late"}');
    await shows('sensor.wall_last_error', 'late');
    await shows('number.wall_volume', '9', { assumed_state: true });
    await shows('switch.wall_mute', 'on', { assumed_state: true });
  });
});

test('the disabled entities appear once enabled', async () => {
  const disabled = (await discovered())
    .filter(({ disabled_by }) => disabled_by)
    .map(({ entity_id }) => entity_id);
  expect(disabled).toContain('switch.lg_an110_key_lock');
  await site.ha.enable(disabled);
  await unavailableAre([]);
});

function tourOf(profile: Profile) {
  const id = idOf(profile.id);
  const firstOf = (type: Control['type']) =>
    profile.controls.find((control) => control.type === type && control.name !== 'power');
  const input = must(controlNamed(profile, 'input'));
  const inputs = optionsOf(input).map(({ name }) => name);

  async function useEachTypeOfEntity() {
    await site.mqtt.publish(`av2mqtt/${id}/assume/power`, 'ON');
    await shows(`sensor.${id}_power_state`, 'on');
    await act(`select.${id}_input`, 'select_option', { option: inputs.at(-1) });
    await holds(id, 'input', inputs.at(-1));
    await shows(`select.${id}_input`, must(inputs.at(-1)));

    const [number, action, sensor] = [
      firstOf('number'),
      firstOf('action'),
      controlNamed(profile, 'lamp_hours'),
    ];
    if (number?.type === 'number') {
      await act(`number.${id}_${number.name}`, 'set_value', { value: number.max });
      await holds(id, number.name, number.max);
      await shows(`number.${id}_${number.name}`, String(number.max));
    }
    if (action) {
      const button = must(
        (await entitiesOf(id)).find(({ unique_id }) => unique_id.includes(`-${action.name}__`)),
      );
      setOf(id).set.firmware.values.delete(action.name);
      await act(button.entity_id, 'press');
      await eventually(() => must(setOf(id).set.firmware.values.get(action.name)));
    }
    if (sensor) await shows(`sensor.${id}_lamp_hours`, '1234');

    await act(`switch.${id}_power`, 'turn_off');
    await holds(id, 'power', 'off');
    await shows(`switch.${id}_power`, 'off');
  }

  async function useItsMediaPlayer() {
    const player = must(
      (await site.ha.entities()).find(({ unique_id }) => unique_id === `av2mqtt_${id}-media__player`),
    ).entity_id;
    await shows(player, 'off');
    await act(player, 'turn_on');
    await holds(id, 'power', 'on');
    await act(player, 'select_source', { source: inputs[0] });
    await holds(id, 'input', inputs[0]);
    await shows(player, 'on', { source: inputs[0], source_list: inputs });

    const volume = controlNamed(profile, 'volume');
    const pressFiveTimes = (service: string) =>
      Promise.all(Array.from({ length: 5 }, () => act(player, service)));
    if (volume?.type === 'number') {
      await act(player, 'volume_set', { volume_level: 0 });
      await shows(player, 'on', { volume_level: 0 });
      await pressFiveTimes('volume_up');
      await holds(id, 'volume', volume.min + 5 * volume.step);
      await shows(`number.${id}_volume`, String(volume.min + 5 * volume.step));
    } else if (volume) {
      await pressFiveTimes('volume_down');
      const down = must(optionsOf(volume).find(({ name }) => name === 'Down')).code;
      await eventually(() => {
        expect(setOf(id).codes.filter((code) => code === down)).toHaveLength(5);
      });
    }
    if (controlNamed(profile, 'mute')) {
      await act(player, 'volume_mute', { is_volume_muted: true });
      await holds(id, 'mute', 'ON');
      await shows(player, 'on', { is_volume_muted: true });
    }
  }

  async function useItsRemote() {
    if (!controlNamed(profile, 'power')?.query) return;
    setOf(id).set.firmware.switchPower('off');
    await shows(`switch.${id}_power`, 'off');
    setOf(id).set.firmware.switchPower('on');
    await shows(`switch.${id}_power`, 'on');
  }
  return [useEachTypeOfEntity, useItsMediaPlayer, useItsRemote];
}

// Side by side, as most of the time goes to the gaps that the sets ask for. The longest gap goes first.
describe('a simulated set', () => {
  test.concurrent.each(PROFILES.toSorted((a, b) => b.timing.gapMs - a.timing.gapMs))(
    'obeys its entities and its media player, and shows what its remote does: $id',
    async (profile) => {
      for (const visit of tourOf(profile)) await visit();
    },
  );
});

describe('entities', () => {
  const allIds = () => Object.keys(site.devices);

  test('are unavailable while their own port is gone, but for the event that says why a press failed', async () => {
    const [first = '', ...others] = allIds();
    setOf(first).unplug();
    await unavailableAre([first], 'failure');
    for (const id of others) setOf(id).unplug();
    await unavailableAre(allIds(), 'failure');
    for (const id of allIds()) site.sets.set(id, await forAllTests(() => site.plugIn(id)));
    await unavailableAre([]);
  });

  test('are unavailable while the bridge is dead, and come back with what it had confirmed', async () => {
    await site.bridge.stop('SIGKILL');
    await unavailableAre(allIds());
    site.bridge = await forAllTests(() => site.startBridge());
    await unavailableAre([]);
    await shows('switch.samsung_dlp_mute', 'on');
  });

  test('survive a restart of Home Assistant', async () => {
    await forAllTests(() => site.ha.restart());
    await unavailableAre([]);
    await shows('switch.samsung_dlp_mute', 'on');
  });

  test('stay with a renamed device, and go with a removed one', async () => {
    const before = await entitiesOf('cinema');
    const kept = Object.fromEntries(Object.entries(site.devices).filter(([id]) => id !== 'switcher'));
    await site.bridge.stop();
    const cinema = { ...must(kept.cinema), name: 'Big screen', port: 'simulator' };
    site.bridge = await forAllTests(() => site.startBridge({ ...kept, cinema }));
    await eventually(async () => {
      expect(await deviceOf('cinema')).toMatchObject({ name: 'Big screen' });
      expect(await site.ha.state('select.switcher_input')).toBeUndefined();
    });

    expect((await entitiesOf('cinema')).map(({ entity_id }) => entity_id)).toEqual(
      before.map(({ entity_id }) => entity_id),
    );
  });

  test('survive a restart of the broker, with nothing retained', async () => {
    await site.broker.stop();
    await unavailableAre(allIds());
    await forAllTests(() => startMosquitto({ port: site.broker.port }));
    await unavailableAre([]);
    await act('number.lg_tv_volume', 'set_value', { value: 17 });
    await shows('number.lg_tv_volume', '17');
  });
});
