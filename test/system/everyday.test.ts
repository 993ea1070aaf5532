import { afterEach, beforeAll, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { parseAllDocuments } from 'yaml';
import { eventually, required } from '../support/helpers.js';
import { forAllTests } from '../support/cleanup.js';
import { example, readPage } from '../support/docs.js';
import { av2mqtt } from '../support/program.js';
import { openInBrowser } from './support/browser.js';
import { startFullStack, stackHelpers, type FullStack } from './support/full-stack.js';

// Everyday use in Home Assistant. One instance serves the whole file, so these tests run in order.
jest.setTimeout(240_000);
let stack: FullStack;
const { portOf, callService, expectEntityState, expectDeviceValue, say } = stackHelpers(() => stack);

/** A failure that repeats replaces its own notification, so this action keeps each one. */
const KEEP_EACH = `        also:
          - action: persistent_notification.create
            data: { title: 'Phone: {{ title }}', message: '{{ message }}' }
`;

/** A format 1 media player, loaded alongside the current player of the same device. */
const OLDER_PLAYER = readPage('test/releases/format-1/players.yaml')
  .replace(/^media_player:/m, 'media_player older:')
  .replace('media__player', 'older');

const playerOf = async (id: string) =>
  required((await stack.ha.entities()).find(({ unique_id }) => unique_id === `av2mqtt_${id}-media__player`))
    .entity_id;

beforeAll(async () => {
  const configuration =
    example('docs/home-assistant.md', "Home Assistant's configuration.yaml, with the blueprint") +
    KEEP_EACH +
    'conversation:\n' +
    OLDER_PLAYER;
  const files = {
    'blueprints/automation/av2mqtt/notify-failure.yaml': readPage('blueprints/notify-failure.yaml'),
  };
  stack = await forAllTests(() =>
    startFullStack(['lg-tv', 'samsung-exlink', 'sim2-ht305e'], { configuration, files }),
  );
});

afterEach(async () => {
  expect(await stack.ha.problems()).toEqual([]);
});

describe('the player', () => {
  test("steps a volume that is not known by the device's own code", async () => {
    const { firmware } = portOf('samsung_exlink').simulator;
    firmware.ignoresQueries = true;
    await expectEntityState('number.samsung_exlink_volume', 'unknown');
    await callService(await playerOf('samsung_exlink'), 'volume_up');
    await expectDeviceValue('samsung_exlink', 'volume', 51);
    firmware.ignoresQueries = false;
  });

  test('fails with what to do, where there is no such code', async () => {
    await callService(await playerOf('tv'), 'volume_up');
    await eventually(async () => {
      expect((await stack.ha.state('sensor.tv_last_error'))?.state).toMatch(
        /^volume up: .*Set it to a number/,
      );
    });
  });

  test('of format 1 still works', async () => {
    const older = 'media_player.older_player';
    await callService(older, 'volume_set', { volume_level: 0.1 });
    await expectEntityState(older, 'on', { volume_level: 0.1 });
    await callService(older, 'volume_up');
    await callService(older, 'select_source', { source: 'HDMI 2' });
    await callService(older, 'volume_mute', { is_volume_muted: true });
    await expectEntityState(older, 'on', { volume_level: 0.11, source: 'HDMI 2', is_volume_muted: true });
    await callService(older, 'turn_off');
    await expectEntityState(older, 'off');
    await callService(older, 'turn_on');
    await expectDeviceValue('lg_tv', 'power', 'on');
  });
});

describe('Assist', () => {
  test("finds a player in its device's area, once the docs' steps are done", async () => {
    portOf('cinema').simulator.firmware.powerChangeMs = { on: 0, off: 0 };
    portOf('cinema').simulator.firmware.switchPower('off');
    await expectEntityState('media_player.cinema_projector', 'off');
    expect(await say('turn on the TV in the cinema')).toMatchObject({ response_type: 'error' });

    const entity_id = 'media_player.cinema_projector';
    await stack.ha.ws({
      type: 'config/entity_registry/update',
      entity_id,
      area_id: 'cinema',
      aliases: ['TV'],
    });
    expect(await say('turn on the TV in the cinema')).toMatchObject({ response_type: 'action_done' });
    await expectDeviceValue('cinema', 'power', 'on');
    await expectEntityState(entity_id, 'on');
    expect(await say('set the volume in the cinema to 20 percent')).toMatchObject({
      response_type: 'action_done',
    });
    await expectDeviceValue('cinema', 'volume', 51);
  });

  test('finds a player by its name with no step at all', async () => {
    expect(await say('set the LG TV volume to 30 percent')).toMatchObject({ response_type: 'action_done' });
    await expectDeviceValue('lg_tv', 'volume', 30);
  });
});

describe.each([
  ['a phone', 360],
  ['a desktop', 1280],
])('the card, on %s', (device, width) => {
  async function open(...ids: string[]) {
    const { stdout } = await av2mqtt(['card', '-c', stack.configWith(stack.devices)]);
    const cards = parseAllDocuments(stdout, { version: '1.1' }).map((each) => each.toJS() as unknown);
    const sections = ids.map((id) => ({
      type: 'grid',
      cards: [cards[Object.keys(stack.devices).indexOf(id)]],
    }));
    const url_path = `remote-${ids.join('-')}-${width}`.replaceAll('_', '-');
    await stack.ha.ws({
      type: 'lovelace/dashboards/create',
      url_path,
      title: 'Remote',
      show_in_sidebar: false,
    });
    await stack.ha.ws({
      type: 'lovelace/config/save',
      url_path,
      config: { views: [{ type: 'sections', sections }] },
    });
    const page = await openInBrowser(stack.ha, `/${url_path}`, width);
    const button = (name: string) =>
      page.locator('hui-button-card').filter({ hasText: new RegExp(`^\\s*${name}\\s*$`) });
    await button('On').first().waitFor();
    return { page, button };
  }

  test('controls a device with every button, laid out as on a remote', async () => {
    const { page, button } = await open('lg_tv');
    const { codes } = portOf('lg_tv');
    const keys = {
      Menu: '43',
      Up: '40',
      Home: '7C',
      Left: '07',
      OK: '44',
      Right: '06',
      Back: '28',
      Down: '41',
      Exit: '5B',
    };
    const before = codes.length;
    for (const name of Object.keys(keys)) await button(name).click();
    await eventually(() => {
      expect(codes.slice(before).filter((code) => code?.startsWith('mc'))).toEqual(
        Object.values(keys).map((code) => `mc ${code}`),
      );
    });
    const boxes = await Promise.all(
      ['Up', 'Down', 'Left', 'Right', 'OK'].map(async (name) => required(await button(name).boundingBox())),
    );
    const ok = required(boxes.pop());
    const sides = boxes.map(({ x, y }) =>
      [x - ok.x, y - ok.y].map((gap) => Math.sign(Math.round(gap))).join(),
    );
    expect(sides).toEqual(['0,-1', '0,1', '-1,0', '1,0']);
    expect(Math.min(ok.width, ok.height)).toBeGreaterThanOrEqual(48);

    const { values } = portOf('lg_tv').simulator.firmware;
    const volume = Number(values.get('volume'));
    const mute = values.get('mute');
    const input = device === 'a phone' ? 'HDMI 3' : 'HDMI 1';
    await button('Louder').click({ clickCount: 5 });
    await button('Quieter').click();
    await button('Mute').click();
    await expectDeviceValue('lg_tv', 'mute', mute === 'ON' ? 'OFF' : 'ON');
    expect(values.get('volume')).toBe(volume + 4);
    await page.locator('ha-control-select-menu').click();
    await page.getByText(input, { exact: true }).last().click();
    await expectDeviceValue('lg_tv', 'input', input);
    await button('Off').click();
    await expectDeviceValue('lg_tv', 'power', 'off');
    await button('On').click();
    await expectDeviceValue('lg_tv', 'power', 'on');
    await expectEntityState('sensor.lg_tv_power_state', 'on');
  });

  test('draws every kind of device, and shows a failure as text', async () => {
    const { page } = await open('lg_tv', 'sim2_ht305e', 'tv', 'switcher');
    await stack.mqtt.publish('av2mqtt/tv/set/volume', '<b>*loud*</b>');
    await page.locator('ha-alert').getByText('not <b>*loud*</b>').waitFor();
    expect(await page.locator('hui-error-card, hui-warning').count()).toBe(0);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
  });
});

describe('the blueprint', () => {
  const sent = async () =>
    (await stack.ha.notifications())
      .filter(({ title }) => title.startsWith('Phone: '))
      .map(({ title, message }) => `${title.slice('Phone: '.length)} | ${message}`);
  const hasSent = (...patterns: RegExp[]) =>
    eventually(async () => {
      expect(await sent()).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
    }, 60_000);
  const dismiss = () => stack.ha.call('persistent_notification', 'dismiss_all');
  beforeEach(dismiss);

  test('names the device, the command and the fix, each time that a command is refused', async () => {
    const { simulator } = portOf('tv');
    simulator.nextFault = () => ({ kind: 'garble' });
    const refusal = /^TV: brightness 60 failed \| The device refused it: .*\. Check .*\.$/;
    await expectEntityState('number.tv_brightness', 'unknown');
    await callService('number.tv_brightness', 'set_value', { value: 60 });
    await hasSent(refusal);
    await callService('number.tv_brightness', 'set_value', { value: 60 });
    await hasSent(refusal, refusal);
    simulator.nextFault = () => undefined;
    expect(await stack.ha.state('event.tv_failure')).toMatchObject({
      attributes: { event_type: 'rejected', control: 'brightness', value: 60 },
    });
    expect((await stack.ha.state('sensor.tv_last_error'))?.state).toMatch(
      /^brightness 60: the device refused it/,
    );
  });

  test('keeps an earlier failure beside a later one, and shows a repeated one once', async () => {
    for (const volume of ['101', '102', '102']) await stack.mqtt.command('av2mqtt/tv/set/volume', volume);
    await hasSent(/101/, /102/, /102/);
    const titles = (await stack.ha.notifications()).map(({ title }) => title);
    expect(titles.filter((title) => !title.startsWith('Phone: '))).toEqual([
      'TV: volume 101 failed',
      'TV: volume 102 failed',
    ]);
  });

  test('keeps a bad payload as text', async () => {
    await stack.mqtt.publish('av2mqtt/tv/set/volume', '![a](b) {{ 1 + 1 }}');
    await stack.mqtt.publish('av2mqtt/cinema/set', '{}');
    await hasSent(/volume !\[a\]\(b\) \{\{ 1 \+ 1 \}\} failed/, /^Cinema projector: a command failed/);
    const own = (await stack.ha.notifications()).find(({ notification_id }) =>
      notification_id.startsWith('event.tv_failure'),
    );
    expect(own?.message).toBe('Volume takes 0 to 100, not !\\[a\\](b) {{ 1 + 1 }}.');
  });

  test('reports a command that was sent to a closed port', async () => {
    portOf('tv').unplug();
    await expectEntityState('switch.tv_power', 'unavailable');
    await stack.mqtt.publish('av2mqtt/tv/set/power', 'ON');
    await hasSent(/power ON failed \| Nothing was sent, as the port is not open/);
    stack.ports.set('tv', await forAllTests(() => stack.plugIn('tv')));
    await expectEntityState('switch.tv_power', 'unknown');
  });

  test('reports a device that stops responding, and nothing old after a restart', async () => {
    await expectEntityState('binary_sensor.cinema_responding', 'on');
    portOf('cinema').simulator.nextFault = () => ({ kind: 'wrong-baud' });
    await hasSent(/^Cinema projector is not responding \| .*baud rate/);
    const failure = required(await stack.ha.state('event.tv_failure')).state;

    await forAllTests(() => stack.ha.restart());
    await expectEntityState('binary_sensor.cinema_responding', 'off');
    await expectEntityState('event.tv_failure', failure);
    portOf('cinema').simulator.nextFault = () => undefined;
    await expectEntityState('binary_sensor.cinema_responding', 'on');
    await stack.bridge.stop();
    await expectEntityState('event.tv_failure', 'unavailable');
    stack.bridge = await forAllTests(() => stack.startBridge());
    await expectEntityState('event.tv_failure', failure);

    // The automation runs in order, so anything old would come before this.
    await stack.mqtt.publish('av2mqtt/tv/set/volume', '200');
    await hasSent(/volume 200 failed/);
  });

  test('reports a device that has never answered', async () => {
    await stack.bridge.stop();
    await expectEntityState('binary_sensor.cinema_responding', 'unavailable');
    portOf('cinema').simulator.nextFault = () => ({ kind: 'lose-request' });
    stack.bridge = await forAllTests(() => stack.startBridge());
    await hasSent(/^Cinema projector is not responding \| .*Check the cable/);
    portOf('cinema').simulator.nextFault = () => undefined;
    await expectEntityState('binary_sensor.cinema_responding', 'on');
  });
});
