import { afterEach, beforeAll, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { parseAllDocuments } from 'yaml';
import { eventually, must } from '../support/basics.js';
import { forAllTests } from '../support/cleanup.js';
import { example, readPage } from '../support/docs.js';
import { av2mqtt } from '../support/program.js';
import { openInBrowser } from './support/browser.js';
import { openShowroom, visitor, type Showroom } from './support/showroom.js';

// What an owner does each day. One Home Assistant serves the whole file, so these tests run in order.
jest.setTimeout(240_000);
let site: Showroom;
const { setOf, act, shows, holds } = visitor(() => site);

/** The blueprint's own notification replaces the last of its set, so this one keeps a list. */
const KEEP_EACH = `        also:
          - action: persistent_notification.create
            data: { title: 'Phone: {{ title }}', message: '{{ message }}' }
`;

/** Beside today's player of the same set. */
const OLDER_PLAYER = readPage('test/releases/format-1/players.yaml')
  .replace(/^media_player:/m, 'media_player older:')
  .replace('media__player', 'older');

const playerOf = async (id: string) =>
  must((await site.ha.entities()).find(({ unique_id }) => unique_id === `av2mqtt_${id}-media__player`))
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
  site = await forAllTests(() =>
    openShowroom(['lg-tv', 'samsung-exlink', 'sim2-ht305e'], { configuration, files }),
  );
});

afterEach(async () => {
  expect(await site.ha.problems()).toEqual([]);
});

describe('the player', () => {
  test("steps a volume that is not known by the device's own code", async () => {
    const { firmware: model } = setOf('samsung_exlink').set;
    model.ignoresQueries = true;
    await shows('number.samsung_exlink_volume', 'unknown');
    await act(await playerOf('samsung_exlink'), 'volume_up');
    await holds('samsung_exlink', 'volume', 51);
    model.ignoresQueries = false;
  });

  test('fails with what to do, where there is no such code', async () => {
    await act(await playerOf('tv'), 'volume_up');
    await eventually(async () => {
      expect((await site.ha.state('sensor.tv_last_error'))?.state).toMatch(
        /^volume up: .*Set it to a number/,
      );
    });
  });

  test('of format 1 still works', async () => {
    const older = 'media_player.older_player';
    await act(older, 'volume_set', { volume_level: 0.1 });
    await shows(older, 'on', { volume_level: 0.1 });
    await act(older, 'volume_up');
    await act(older, 'select_source', { source: 'HDMI 2' });
    await act(older, 'volume_mute', { is_volume_muted: true });
    await shows(older, 'on', { volume_level: 0.11, source: 'HDMI 2', is_volume_muted: true });
    await act(older, 'turn_off');
    await shows(older, 'off');
    await act(older, 'turn_on');
    await holds('lg_tv', 'power', 'on');
  });
});

describe('Assist', () => {
  const say = async (text: string) =>
    (
      await site.ha.ws<{ response: { response_type: string } }>({
        type: 'conversation/process',
        text,
        language: 'en',
      })
    ).response;

  test("finds a player in its set's area, once the docs' steps are done", async () => {
    setOf('cinema').set.firmware.powerChangeMs = { on: 0, off: 0 };
    setOf('cinema').set.firmware.switchPower('off');
    await shows('media_player.cinema_projector', 'off');
    expect(await say('turn on the TV in the cinema')).toMatchObject({ response_type: 'error' });

    const entity_id = 'media_player.cinema_projector';
    await site.ha.ws({
      type: 'config/entity_registry/update',
      entity_id,
      area_id: 'cinema',
      aliases: ['TV'],
    });
    expect(await say('turn on the TV in the cinema')).toMatchObject({ response_type: 'action_done' });
    await holds('cinema', 'power', 'on');
    await shows(entity_id, 'on');
    expect(await say('set the volume in the cinema to 20 percent')).toMatchObject({
      response_type: 'action_done',
    });
    await holds('cinema', 'volume', 51);
  });

  test('finds a player by its name with no step at all', async () => {
    expect(await say('set the LG TV volume to 30 percent')).toMatchObject({ response_type: 'action_done' });
    await holds('lg_tv', 'volume', 30);
  });
});

describe.each([
  ['a phone', 360],
  ['a desktop', 1280],
])('the card, on %s', (device, width) => {
  async function open(...ids: string[]) {
    const { stdout } = await av2mqtt(['card', '-c', site.configWith(site.devices)]);
    const cards = parseAllDocuments(stdout, { version: '1.1' }).map((each) => each.toJS() as unknown);
    const sections = ids.map((id) => ({
      type: 'grid',
      cards: [cards[Object.keys(site.devices).indexOf(id)]],
    }));
    const url_path = `remote-${ids.join('-')}-${width}`.replaceAll('_', '-');
    await site.ha.ws({
      type: 'lovelace/dashboards/create',
      url_path,
      title: 'Remote',
      show_in_sidebar: false,
    });
    await site.ha.ws({
      type: 'lovelace/config/save',
      url_path,
      config: { views: [{ type: 'sections', sections }] },
    });
    const page = await openInBrowser(site.ha, `/${url_path}`, width);
    const button = (name: string) =>
      page.locator('hui-button-card').filter({ hasText: new RegExp(`^\\s*${name}\\s*$`) });
    await button('On').first().waitFor();
    return { page, button };
  }

  test('steers a set with every button, laid out as on a remote', async () => {
    const { page, button } = await open('lg_tv');
    const { codes } = setOf('lg_tv');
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
      ['Up', 'Down', 'Left', 'Right', 'OK'].map(async (name) => must(await button(name).boundingBox())),
    );
    const ok = must(boxes.pop());
    const sides = boxes.map(({ x, y }) =>
      [x - ok.x, y - ok.y].map((gap) => Math.sign(Math.round(gap))).join(),
    );
    expect(sides).toEqual(['0,-1', '0,1', '-1,0', '1,0']);
    expect(Math.min(ok.width, ok.height)).toBeGreaterThanOrEqual(48);

    const { values } = setOf('lg_tv').set.firmware;
    const [volume, mute, input] = [
      Number(values.get('volume')),
      values.get('mute'),
      device === 'a phone' ? 'HDMI 3' : 'HDMI 1',
    ];
    await button('Louder').click({ clickCount: 5 });
    await button('Quieter').click();
    await button('Mute').click();
    await holds('lg_tv', 'mute', mute === 'ON' ? 'OFF' : 'ON');
    expect(values.get('volume')).toBe(volume + 4);
    await page.locator('ha-control-select-menu').click();
    await page.getByText(input, { exact: true }).last().click();
    await holds('lg_tv', 'input', input);
    await button('Off').click();
    await holds('lg_tv', 'power', 'off');
    await button('On').click();
    await holds('lg_tv', 'power', 'on');
    await shows('sensor.lg_tv_power_state', 'on');
  });

  test('draws every kind of set, and shows a failure as text', async () => {
    const { page } = await open('lg_tv', 'sim2_ht305e', 'tv', 'switcher');
    await site.mqtt.publish('av2mqtt/tv/set/volume', '<b>*loud*</b>');
    await page.locator('ha-alert').getByText('not <b>*loud*</b>').waitFor();
    expect(await page.locator('hui-error-card, hui-warning').count()).toBe(0);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
  });
});

describe('the blueprint', () => {
  const sent = async () =>
    (await site.ha.notifications())
      .filter(({ title }) => title.startsWith('Phone: '))
      .map(({ title, message }) => `${title.slice('Phone: '.length)} | ${message}`);
  const hasSent = (...patterns: RegExp[]) =>
    eventually(async () => {
      expect(await sent()).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
    }, 60_000);
  const dismiss = () => site.ha.call('persistent_notification', 'dismiss_all');
  beforeEach(dismiss);

  test('names the device, the command and the fix, each time that a command is refused', async () => {
    const { set } = setOf('tv');
    set.nextFault = () => ({ kind: 'garble' });
    const refusal = /^TV: brightness 60 failed \| The device refused it: .*\. Check .*\.$/;
    await shows('number.tv_brightness', 'unknown');
    await act('number.tv_brightness', 'set_value', { value: 60 });
    await hasSent(refusal);
    await act('number.tv_brightness', 'set_value', { value: 60 });
    await hasSent(refusal, refusal);
    set.nextFault = () => undefined;
    expect(await site.ha.state('event.tv_failure')).toMatchObject({
      attributes: { event_type: 'rejected', control: 'brightness', value: 60 },
    });
    expect((await site.ha.state('sensor.tv_last_error'))?.state).toMatch(
      /^brightness 60: the device refused it/,
    );
  });

  test('keeps a bad payload as text', async () => {
    await site.mqtt.publish('av2mqtt/tv/set/volume', '![a](b) {{ 1 + 1 }}');
    await site.mqtt.publish('av2mqtt/cinema/set', '{}');
    await hasSent(/volume !\[a\]\(b\) \{\{ 1 \+ 1 \}\} failed/, /^Cinema projector: a command failed/);
    const own = (await site.ha.notifications()).find(
      ({ notification_id }) => notification_id === 'event.tv_failure',
    );
    expect(own?.message).toBe('Volume takes 0 to 100, not !\\[a\\](b) {{ 1 + 1 }}.');
  });

  test('tells of a command that met a closed port', async () => {
    setOf('tv').unplug();
    await shows('switch.tv_power', 'unavailable');
    await site.mqtt.publish('av2mqtt/tv/set/power', 'ON');
    await hasSent(/power ON failed \| Nothing was sent, as the port is not open/);
    site.sets.set('tv', await forAllTests(() => site.plugIn('tv')));
    await shows('switch.tv_power', 'unknown');
  });

  test('tells of a set that stops responding, and of nothing old after a restart', async () => {
    await shows('binary_sensor.cinema_responding', 'on');
    setOf('cinema').set.nextFault = () => ({ kind: 'wrong-baud' });
    await hasSent(/^Cinema projector is not responding \| .*baud rate/);
    const failure = must(await site.ha.state('event.tv_failure')).state;

    await forAllTests(() => site.ha.restart());
    await shows('binary_sensor.cinema_responding', 'off');
    await shows('event.tv_failure', failure);
    setOf('cinema').set.nextFault = () => undefined;
    await shows('binary_sensor.cinema_responding', 'on');
    await site.bridge.stop();
    await shows('event.tv_failure', 'unavailable');
    site.bridge = await forAllTests(() => site.startBridge());
    await shows('event.tv_failure', failure);

    // The automation runs in order, so anything old would come before this.
    await site.mqtt.publish('av2mqtt/tv/set/volume', '200');
    await hasSent(/volume 200 failed/);
  });

  test('tells of a set that has never answered', async () => {
    await site.bridge.stop();
    await shows('binary_sensor.cinema_responding', 'unavailable');
    setOf('cinema').set.nextFault = () => ({ kind: 'lose-request' });
    site.bridge = await forAllTests(() => site.startBridge());
    await hasSent(/^Cinema projector is not responding \| .*Check the cable/);
    setOf('cinema').set.nextFault = () => undefined;
    await shows('binary_sensor.cinema_responding', 'on');
  });
});
