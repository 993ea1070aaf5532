import { afterEach, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { loadConfig } from '../../src/config/load.js';
import { setUpHomeAssistant } from '../../src/homeassistant/setup/setup.js';
import { forAllTests } from '../support/cleanup.js';
import { writeConfig } from '../support/embedded.js';
import { eventually, required } from '../support/helpers.js';
import { av2mqtt } from '../support/program.js';
import { mqttServiceReply, startSupervisor } from '../support/supervisor.js';
import { openInBrowser } from './support/browser.js';
import { pickDevices, stackHelpers, startFullStack, type FullStack } from './support/full-stack.js';
import { HAS_TEMPLATE_PLAYER } from './support/home-assistant.js';
import { announceAsReleased, playerHelpers } from './support/setup.js';
import { openWebPage, startApp } from './support/web-page.js';

// One Home Assistant serves the whole file, so these tests run in order.
jest.setTimeout(240_000);
let stack: FullStack;
const { portOf, callService, expectEntityState, expectDeviceValue, say } = stackHelpers(() => stack);
const { playerOf, helpers, readOptions, saveOptions } = playerHelpers(() => stack.ha);

const DASHBOARD = 'av2mqtt-remotes';
const AWKWARD_NAME = `Tom's {{ 7 * 7 }} {% if "TV" {# #} <b>`;
const AWKWARD_INPUTS = ['{{ 1 + 1 }}', "it's", '2', '1.10'];
const QUICK = { warm_up: 0, cool_down: 0 };
const DEVICES = {
  tv: { model: 'lg-tv', name: 'LG TV', area: 'Lounge', ...QUICK },
  cinema: { model: 'epson-projector', name: 'Cinema projector', area: 'Cinema', ...QUICK },
  toggle: { model: 'samsung-dlp', name: 'Old Samsung', area: 'Basement', ...QUICK },
  amp: { model: 'denon-receiver', name: 'Denon', area: 'Studio', max_volume: 60, ...QUICK },
  awkward: {
    model: 'lg-tv',
    name: AWKWARD_NAME,
    inputs: Object.fromEntries(AWKWARD_INPUTS.map((name, at) => [`HDMI ${at + 1}`, name])),
  },
  // This one has a pasted player, and was discovered before any entity was hidden.
  den: { model: 'lg-tv', name: 'Den TV', area: 'Den', ...QUICK },
};
const WITH_NEW_PLAYER = ['tv', 'cinema', 'toggle', 'amp', 'awkward'];

/** The devices of the bridge that is running. */
let running: FullStack['devices'];

async function setUp({
  devices = running,
  token = stack.ha.token,
  url = stack.ha.url,
  flags = [] as string[],
} = {}) {
  const parameters = ['setup-homeassistant', '--url', url, '-c', stack.configWith(devices), ...flags];
  const result = await av2mqtt(parameters, { env: { ...process.env, HA_TOKEN: token } });
  expect(result.stdout + result.stderr).not.toContain(token);
  return { ...result, lines: result.stdout.trimEnd().split('\n') };
}

async function startSupervisorOfStack() {
  const supervisor = await startSupervisor(mqttServiceReply(stack.broker.port, {}), stack.ha.token);
  return Object.assign(supervisor, { corePort: Number(new URL(stack.ha.url).port) });
}

const readDashboard = () =>
  stack.ha.ws<{ views: { title: string; sections: unknown[] }[] }>({
    type: 'lovelace/config',
    url_path: DASHBOARD,
  });
const hasDashboard = async () =>
  (await stack.ha.ws<{ url_path: string }[]>({ type: 'lovelace/dashboards/list' })).some(
    ({ url_path }) => url_path === DASHBOARD,
  );
const entitiesOf = async (id: string) =>
  (await stack.ha.entities()).filter(({ unique_id }) => unique_id.startsWith(`av2mqtt_${id}-`));
const idsAndVisibility = async (id: string) =>
  (await entitiesOf(id)).map(({ entity_id, hidden_by, disabled_by }) => ({
    entity_id,
    hidden_by,
    disabled_by,
  }));
const rename = (entity_id: string, new_entity_id: string) =>
  stack.ha.ws({ type: 'config/entity_registry/update', entity_id, new_entity_id });

async function restartBridge(devices: FullStack['devices']) {
  await stack.bridge.stop();
  running = devices;
  stack.bridge = await forAllTests(() => stack.startBridge(devices));
}

/** The commands that Home Assistant sends because of `action`. */
async function commandsSentBy(action: () => Promise<unknown>) {
  const before = stack.mqtt.seen.length;
  await action();
  // Home Assistant has published its commands by now, so they are ahead of this message.
  await stack.ha.call('mqtt', 'publish', { topic: `end/${before}`, payload: 'end' });
  await stack.mqtt.waitForMessage(`end/${before}`, 'end');
  const commands = stack.mqtt.seen.slice(before).filter(({ topic }) => /^av2mqtt\/\w+\/set/.test(topic));
  return [...new Set(commands.map(({ topic, payload }) => `${topic} ${payload}`))];
}

beforeAll(async () => {
  const extras = { devices: DEVICES, pasted: ['den'], later: ['den'], configuration: 'conversation:\n' };
  stack = await forAllTests(() => startFullStack([], extras));
  running = pickDevices(stack.devices, (id) => id !== 'den');
  await expectEntityState('sensor.awkward_last_error', 'No error');
});

afterEach(async () => {
  // Home Assistant warns of the bad token that one test sends.
  const problems = await stack.ha.problems();
  expect(problems.filter((problem) => !problem.includes('invalid authentication'))).toEqual([]);
});

describe('it changes nothing, and gives the fix, for', () => {
  async function expectRefusal(options: Parameters<typeof setUp>[0], message: RegExp) {
    expect(await setUp(options)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect([await helpers(), await hasDashboard()]).toEqual([[], false]);
  }

  test('a bad token', () => expectRefusal({ token: 'made-up' }, /refused the token.*Security/));

  test('a user who is no administrator', async () => {
    await expectRefusal({ token: await stack.ha.addOrdinaryUser() }, /not an administrator.*Log in/);
  });

  test("a page's address", () =>
    expectRefusal({ url: `${stack.ha.url}/home/overview` }, /with no page after it/));

  test('a device that is not discovered', async () => {
    const devices = pickDevices(stack.devices, (id) => id === 'den');
    await expectRefusal({ devices }, /has not discovered den\. Start or reload av2mqtt/);
  });
});

test('an upgrade keeps ids and visibility, and the area then switches only power', async () => {
  const turnOnDen = () => commandsSentBy(() => stack.ha.call('homeassistant', 'turn_on', { area_id: 'den' }));
  await stack.bridge.stop();
  await announceAsReleased(stack, 'den');
  await expectEntityState('sensor.den_last_error', 'unavailable');
  const before = await idsAndVisibility('den');
  expect(before).toContainEqual({ entity_id: 'button.den_key_menu', hidden_by: null, disabled_by: null });

  await restartBridge(stack.devices);
  await stack.mqtt.waitForMessage('av2mqtt/den/state', { mute: 'OFF' }, 90_000);
  await expectEntityState('switch.den_mute', 'off');
  const devices = pickDevices(running, (id) => id === 'den');
  expect((await setUp({ devices })).stdout).toMatch(/Until Home Assistant next restarts.*Reload/);
  await setUp({ flags: ['--remove'] });

  await stack.ha.reloadMqtt();
  await expectEntityState('switch.den_mute', 'off');
  expect(await idsAndVisibility('den')).toEqual(before);
  expect(await turnOnDen()).toEqual(['av2mqtt/den/set/power ON']);
});

(HAS_TEMPLATE_PLAYER ? describe.skip : describe)('with no template player', () => {
  test('it makes the dashboard, and points to media-player', async () => {
    expect(await setUp()).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('Created the dashboard'),
      stderr: expect.stringMatching(/has no template media player, so tv, .* av2mqtt media-player/),
    });
    expect((await readDashboard()).views[0]?.sections).toHaveLength(Object.keys(DEVICES).length);
    expect((await setUp({ flags: ['--remove'] })).lines).toEqual([`Removed the dashboard /${DASHBOARD}.`]);
  });
});

(HAS_TEMPLATE_PLAYER ? describe : describe.skip)('with the template player', () => {
  test('the first run makes the players and the dashboard, from renamed entities too', async () => {
    await rename('switch.cinema_power', 'switch.beamer');
    await rename('notify.cinema_command', 'notify.beamer');
    const { code, lines } = await setUp();
    const created = await Promise.all(
      WITH_NEW_PLAYER.map(async (id) => `${id}: created ${await playerOf(id)}.`),
    );
    expect({ code, lines }).toEqual({
      code: 0,
      lines: [
        ...created,
        expect.stringMatching(/^den: kept media_player\.den_tv, from your configuration\.yaml/),
        expect.stringMatching(/^Created the dashboard/),
      ],
    });
    expect((await helpers()).map(({ title }) => title)).toEqual([
      'LG TV',
      'Cinema projector',
      'Old Samsung',
      'Denon',
      AWKWARD_NAME,
    ]);
    await expectEntityState(await playerOf('tv'), 'on', { device_class: 'tv', friendly_name: 'LG TV' });
    await expectEntityState(await playerOf('cinema'), 'on', { device_class: 'projector' });
    await expectEntityState(await playerOf('amp'), 'on', { device_class: 'receiver' });
    await expectEntityState(await playerOf('toggle'), 'off');
  });

  test('a second run changes nothing, also through Supervisor', async () => {
    const snapshot = () => Promise.all([helpers(), stack.ha.entities(), readDashboard()]);
    const before = await snapshot();
    const lines: string[] = [];
    const server = { url: `${(await startSupervisorOfStack()).url}/core`, token: stack.ha.token };
    await setUpHomeAssistant(loadConfig(stack.configWith(running)).config, server, (line) =>
      lines.push(line),
    );
    expect(lines.filter((line) => !line.endsWith('is up to date.'))).toEqual([
      expect.stringMatching(/^den: kept/),
    ]);
    expect(await snapshot()).toEqual(before);
  });

  test.each([
    { id: 'tv', source: 'HDMI 2', half: 50, step: 1, hasMute: true },
    { id: 'cinema', source: 'HDMI 2', half: 128, step: 13, hasMute: false },
    { id: 'amp', source: 'CD', half: 30, step: 0.5, hasMute: true },
  ])('the player of $id controls it', async ({ id, source, half, step, hasMute }) => {
    const player = await playerOf(id);
    await callService(player, 'turn_off');
    await expectDeviceValue(id, 'power', 'off');
    await expectEntityState(player, 'off');
    await callService(player, 'turn_on');
    await callService(player, 'select_source', { source });
    await callService(player, 'volume_set', { volume_level: 0 });
    await expectEntityState(player, 'on', { source, volume_level: 0 });
    await callService(player, 'volume_set', { volume_level: 0.5 });
    await expectDeviceValue(id, 'volume', half);
    await callService(player, 'volume_up');
    await callService(player, 'volume_up');
    await expectDeviceValue(id, 'volume', half + 2 * step);
    await callService(player, 'volume_down');
    await expectDeviceValue(id, 'volume', half + step);
    if (!hasMute) return;
    await callService(player, 'volume_mute', { is_volume_muted: true });
    await expectEntityState(player, 'on', { is_volume_muted: true });
    await callService(player, 'volume_mute', { is_volume_muted: false });
    await expectDeviceValue(id, 'mute', 'OFF');
  });

  test("a receiver's slider has half steps, and ends at max_volume", async () => {
    const player = await playerOf('amp');
    await callService(player, 'volume_set', { volume_level: 0.34 });
    await expectDeviceValue('amp', 'volume', 20.5);
    await callService(player, 'volume_set', { volume_level: 1 });
    await expectDeviceValue('amp', 'volume', 60);
    await callService(player, 'volume_set', { volume_level: 0 });
    await expectEntityState(player, 'on', { volume_level: 0 });
    // The receiver's own knob has no such limit.
    portOf('amp').simulator.firmware.values.set('volume', 70);
    await expectEntityState(player, 'on', { volume_level: 1 });
  });

  test("users' names stay text", async () => {
    const player = await playerOf('awkward');
    await expectEntityState(player, 'on', { friendly_name: AWKWARD_NAME, source_list: AWKWARD_INPUTS });
    for (const source of AWKWARD_INPUTS.toReversed()) {
      await callService(player, 'select_source', { source });
      await expectEntityState('select.awkward_input', source);
      // Home Assistant would read this one as the number 1.1, so the player shows no source.
      if (source !== '1.10') await expectEntityState(player, 'on', { source });
    }
  });

  test.each([
    ['toggle', 'basement'],
    ['tv', 'lounge'],
    ['cinema', 'cinema'],
    ['amp', 'studio'],
  ])('turning the area of %s on or off changes only power', async (id, area_id) => {
    portOf('toggle').simulator.firmware.switchPower('off');
    for (const power of ['on', 'off']) {
      const commands = await commandsSentBy(() =>
        stack.ha.call('homeassistant', `turn_${power}`, { area_id }),
      );
      expect(commands).toEqual([`av2mqtt/${id}/set/power ${power.toUpperCase()}`]);
      await expectEntityState(await playerOf(id), power);
      await expectDeviceValue(id, 'power', power);
    }
  });

  test('the toggle-only TV got one toggle each time, although its switch and its player both asked', () => {
    expect(portOf('toggle').codes).toHaveLength(2);
  });

  test.each([
    ['tv', 'TV', 'lounge', 20],
    ['toggle', 'TV', 'basement', 20],
    ['cinema', 'projector', 'cinema', 51],
    ['amp', 'receiver', 'studio', 12],
  ])('Assist finds %s by its area', async (id, word, area, volume) => {
    expect(await say(`turn on the ${word} in the ${area}`)).toMatchObject({ response_type: 'action_done' });
    await expectEntityState(await playerOf(id), 'on');
    expect(await say(`set the volume in the ${area} to 20 percent`)).toMatchObject({
      response_type: 'action_done',
    });
    await expectDeviceValue(id, 'volume', volume);
  });

  test.each([
    ['tv', 'switch.tv_power', 'HDMI 1', 'HDMI 2'],
    ['cinema', 'switch.beamer', 'HDMI 1', 'HDMI 2'],
    ['toggle', 'switch.toggle_power', 'HDMI 1', 'HDMI 2'],
    ['amp', 'switch.amp_power', 'Tuner', 'CD'],
  ])(
    'a scene turns %s on with an input, in both orders and by its player',
    async (id, power, first, second) => {
      const input = `select.${id}_input`;
      const player = await playerOf(id);
      const scenes = [
        { source: first, entities: { [input]: first, [power]: 'on' } },
        { source: second, entities: { [power]: 'on', [input]: second } },
        { source: first, entities: { [player]: { state: 'on', source: first } } },
      ];
      for (const { source, entities } of scenes) {
        await callService(player, 'turn_off');
        await expectEntityState(`sensor.${id}_power_state`, 'off');
        await stack.ha.call('scene', 'apply', { entities });
        await expectDeviceValue(id, 'input', source);
        await expectEntityState(player, 'on', { source });
      }
    },
  );

  test("an area's page shows the player, power, input and volume, and the dashboard works", async () => {
    const page = await openInBrowser(stack.ha, '/home/areas-lounge', 390);
    const tiles = page.locator('hui-tile-card [slot=primary]');
    await tiles.getByText('Volume').waitFor();
    expect((await tiles.allTextContents()).map((text) => text.trim()).sort()).toEqual([
      'Input',
      'LG TV',
      'Power',
      'Volume',
    ]);

    await page.goto(`/${DASHBOARD}`);
    const remote = page.locator('hui-vertical-stack-card').filter({ hasText: 'Cinema projector' });
    await remote.locator('hui-tile-card').filter({ hasText: 'Screen mute' }).click();
    await expectDeviceValue('cinema', 'screen_mute', 'ON');
    await remote.locator('hui-button-card').filter({ hasText: 'Off' }).click();
    await expectDeviceValue('cinema', 'power', 'off');
    await remote.locator('hui-heading-badge:visible').getByText('Off').waitFor();
    await page.getByText(AWKWARD_NAME).waitFor();
    expect(await page.locator('hui-error-card, hui-warning').count()).toBe(0);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
  });

  test('the players follow the bridge going and coming, and survive a restart of Home Assistant', async () => {
    const player = await playerOf('tv');
    await stack.bridge.stop();
    await expectEntityState(player, 'unavailable');
    await forAllTests(() => stack.ha.restart());
    await expectEntityState(player, 'unavailable');
    await restartBridge(running);
    await expectEntityState(player, 'on', { source: 'HDMI 1', friendly_name: 'LG TV' });
  });

  test('a device that is not discovered does not hold up the others', async () => {
    const devices = { ...running, new: { model: 'lg-tv', port: 'simulator' } };
    const { code, lines, stderr } = await setUp({ devices });
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('has not discovered new.') });
    expect(lines.at(-1)).toBe(`The dashboard /${DASHBOARD} is up to date.`);
  });

  test('a later run changes only what has changed', async () => {
    const gone = await playerOf('awkward');
    const kept = pickDevices(running, (id) => id !== 'awkward');
    await restartBridge({ ...kept, cinema: { ...required(kept.cinema), name: 'Big screen' } });
    await rename('number.tv_volume', 'number.loudness');
    await eventually(async () => {
      expect(await entitiesOf('awkward')).toEqual([]);
    });
    expect((await setUp()).lines).toEqual([
      `awkward: removed ${gone}.`,
      `tv: updated ${await playerOf('tv')}.`,
      `cinema: updated ${await playerOf('cinema')}.`,
      expect.stringMatching(/^toggle: .* is up to date/),
      expect.stringMatching(/^amp: .* is up to date/),
      expect.stringMatching(/^den: kept/),
      `Updated the dashboard /${DASHBOARD}.`,
    ]);
    expect((await setUp()).stdout).not.toMatch(/updated/i);
    expect(await helpers()).toContainEqual(expect.objectContaining({ title: 'Big screen' }));
    await expectEntityState(await playerOf('cinema'), 'off', { friendly_name: 'Big screen' });
    await callService(await playerOf('tv'), 'volume_set', { volume_level: 0.07 });
    await expectDeviceValue('tv', 'volume', 7);
  });

  test("a player follows its model's kind", async () => {
    const devices = { ...running, toggle: { ...required(running.toggle), model: 'sim2-ht305e' } };
    await setUp({ devices });
    await expectEntityState(await playerOf('toggle'), 'on', { device_class: 'projector' });
  });

  test('what the user has edited is neither changed nor removed', async () => {
    const edited = { ...(await readOptions('tv')), turn_on: [{ delay: 1 }] };
    const usersOwn = { ...(await readOptions('toggle')), state: "{{ 'on' }}" };
    await saveOptions('tv', edited);
    await saveOptions('toggle', usersOwn);
    await saveOptions('amp', await readOptions('amp'));
    const original = await readDashboard();
    const dashboard = { ...original, views: [...original.views, { title: 'Mine' }] };
    const saveDashboard = (config: object) =>
      stack.ha.ws({ type: 'lovelace/config/save', url_path: DASHBOARD, config });
    await saveDashboard(dashboard);
    await rename('number.loudness', 'number.tv_volume');

    expect((await setUp()).lines).toEqual([
      expect.stringMatching(/^tv: kept .* because you have edited it/),
      expect.stringMatching(/^cinema: .* is up to date/),
      expect.stringMatching(/^toggle: kept your own player/),
      expect.stringMatching(/^amp: .* is up to date/),
      expect.stringMatching(/^den: kept/),
      expect.stringMatching(/^Kept the dashboard .* because you have edited it/),
    ]);
    expect((await setUp({ flags: ['--remove'] })).lines).toEqual([
      expect.stringMatching(/^tv: kept/),
      expect.stringMatching(/^cinema: removed/),
      expect.stringMatching(/^amp: removed/),
      expect.stringMatching(/^Kept the dashboard/),
    ]);
    expect([await readOptions('tv'), await readOptions('toggle'), await readDashboard()]).toEqual([
      edited,
      usersOwn,
      dashboard,
    ]);
    await saveDashboard(original);
  });

  test("--remove takes away the rest, and leaves the entities and another bridge's players", async () => {
    const entities = await idsAndVisibility('cinema');
    await setUp();
    const otherBridge = writeConfig(stack.broker.port, {}, { mqtt: { base_topic: 'av2mqtt_other' } });
    expect((await setUp({ flags: ['--remove', '-c', otherBridge] })).lines).toEqual([
      'There is nothing to remove.',
    ]);

    expect(await setUp({ flags: ['--remove'] })).toMatchObject({ code: 0 });
    expect((await helpers()).map(({ title }) => title)).toEqual(['LG TV', 'Old Samsung']);
    expect(await hasDashboard()).toBe(false);
    expect(await idsAndVisibility('cinema')).toEqual(entities);
    await expectEntityState('media_player.den_tv', 'on');
  });

  test('a pasted player that is gone from the YAML gets its successor', async () => {
    stack.ha.editConfiguration((text) => text.replace(/^media_player:\n( .*\n)+/m, ''));
    await stack.ha.call('universal', 'reload');
    expect((await setUp()).lines).toContain(`den: created ${await playerOf('den')}.`);
  });

  test("the button on the app's web page makes a player that works", async () => {
    const supervisor = await startSupervisorOfStack();
    const devices = [{ id: 'attic', model: 'lg-tv', port: 'simulator' }];
    supervisor.options = { devices, mqtt: { base_topic: 'app' } };
    await startApp(supervisor);
    await expectEntityState('switch.attic_power', 'on');

    const frame = (await openWebPage(supervisor.url)).page.frameLocator('iframe');
    await frame.getByRole('link', { name: 'Home Assistant' }).click();
    await frame.getByRole('button', { name: 'Set up Home Assistant' }).click();
    const outcome = await frame.getByText(/attic: created/).textContent();
    const player = required(/media_player\.\w+/.exec(outcome ?? '')?.[0]);
    await expectEntityState(player, 'on');
    await callService(player, 'select_source', { source: 'HDMI 2' });
    await stack.mqtt.waitForMessage('app/attic/state', { input: 'HDMI 2' });
  });
});
