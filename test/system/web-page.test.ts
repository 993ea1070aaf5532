import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { writeConfig } from '../support/embedded.js';
import { ascii, eventually } from '../support/helpers.js';
import { observe } from '../support/mqtt-observer.js';
import { pageClient } from '../support/page-api.js';
import { av2mqtt, freePort, start } from '../support/program.js';
import { mqttServiceReply, NO_BROKER, startSupervisor } from '../support/supervisor.js';
import { runBridge, startBrokerAndBridge, startMosquitto } from './support/servers.js';
import { expectAccessible, openWebPage, startApp } from './support/web-page.js';

const MARKUP = '<img src=x onerror=alert(1)>';

async function setUp(devices: object, settings: object = {}) {
  const port = await freePort();
  const site = await startBrokerAndBridge(devices, { frontend: { enabled: true, port, ...settings } });
  await site.bridge.waitForOutput(/web page is at/);
  const opened = await openWebPage(`http://127.0.0.1:${port}/`);
  const { page } = opened;
  return {
    ...site,
    ...opened,
    see: (text: string | RegExp, timeout?: number) => page.getByText(text).first().waitFor({ timeout }),
    press: (name: string) => page.getByRole('button', { name, exact: true }).click(),
    follow: (name: string) => page.getByRole('link', { name }).click(),
  };
}

test('a device can be used by keyboard, follows its remote, and shows its traffic', async () => {
  const tv = simulatorOnPty('lg-tv');
  const { page, problems, see, press, clipboard, mqtt } = await setUp({
    tv: { model: 'lg-tv', port: tv.path, name: MARKUP, poll_interval: '1s', allow_raw: true },
  });
  await see('HDMI 1 · Volume 50');
  await see('Broker connected');
  await expectAccessible(page);
  for (let link = 0; link < 5; link++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: MARKUP, level: 1 }).waitFor();
  await page.getByRole('slider', { name: 'Volume', exact: true }).press('ArrowRight');
  await see('Volume 51: done');
  await mqtt.waitForMessage('av2mqtt/tv/state', { volume: 51 });

  tv.simulator.firmware.values.set('mute', 'ON');
  await page
    .getByRole('group', { name: 'Mute', exact: true })
    .getByRole('button', { name: 'On', pressed: true })
    .waitFor();
  const monitor = page.getByRole('region', { name: 'Serial monitor' });
  await monitor.getByText('Mute is ON').first().waitFor();
  await page.getByLabel('Hide polls').check();
  await press('Pause');
  await press('Menu');
  await see('Remote Menu: done');
  await press('Copy');
  expect(await clipboard()).toMatch(
    /^\d\d:\d\d:\d\d\.\d{3} +sent +6B 66 20 30 31 20 33 33 0D +kf 01 33\\r +Volume 51\n.* received .* confirmed$/,
  );
  await press('Resume');
  await monitor.getByText('Remote Menu').waitFor();

  await page.getByText('Cable, menu and other notes').click();
  await see(/null modem/);
  await expectAccessible(page);
  expect([await page.locator('main img').count(), problems]).toEqual([0, []]);
});

test('a wrong cable and a wrong port mode are named, with the fix', async () => {
  const [silent, chatty] = [openTestPty(), openTestPty()];
  chatty.deviceEnd.on('data', () => chatty.answer(ascii(`debug ${MARKUP}`)));
  const quick = { model: 'epson-projector', timeout: '200ms', poll_interval: '200ms' };
  const { page, problems, see, press, follow } = await setUp({
    silent: { ...quick, port: silent.path },
    chatty: { ...quick, port: chatty.path },
  });
  await follow('Chatty');
  await see(`only this text: "debug ${MARKUP}"`);
  await follow('Devices');
  await follow('Silent');
  await see(/only silence. Check the cable \(straight or crossed\)/);
  await expectAccessible(page);

  await follow('Search this port');
  await press('Search');
  await see(/2\/\d+ .*silence/);
  await expectAccessible(page);
  await press('Cancel');
  await see('The search was cancelled');
  expect([await page.locator('main img').count(), problems]).toEqual([0, []]);
});

test('a search gives lines that work when pasted, and a report is what the command prints', async () => {
  const projector = simulatorOnPty('epson-projector');
  const printed = await av2mqtt(['report', '--model', 'epson-projector', '--port', projector.path]);
  const { page, problems, see, press, follow, clipboard, bridge, config, mqtt } = await setUp({});
  await see('No devices yet');
  await expectAccessible(page);
  await page.getByRole('main').getByRole('link', { name: 'Find a device' }).click();
  await page.getByLabel('A port on the network').check();
  await page.getByLabel('Address').fill(projector.path);
  await press('Search');
  await see(/answers as epson-projector/);
  await press('Copy');
  const pasted = parse(await clipboard()) as object;
  await expectAccessible(page);

  writeFileSync(
    config,
    JSON.stringify({ ...(JSON.parse(readFileSync(config, 'utf8')) as object), ...pasted }),
  );
  bridge.child.kill('SIGHUP');
  await follow('Devices');
  await follow('Epson');
  await page.getByText('Report a problem').click();
  await press('Make a report');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download the report')]);
  const withoutTimes = (text: string) => text.replace(/.*after.*\n/g, '');
  expect(withoutTimes(readFileSync(await download.path(), 'utf8'))).toBe(withoutTimes(printed.stdout));
  await mqtt.waitForMessage('av2mqtt/epson_projector/availability', 'online');

  await follow('Home Assistant');
  await see(/av2mqtt setup-homeassistant --url/);
  await page.getByText('YAML for an older').click();
  await page.locator('.code', { hasText: 'Media players' }).getByRole('button').click();
  expect(await clipboard()).toBe((await av2mqtt(['media-player', config])).stdout);
  await expectAccessible(page);
  expect(problems).toEqual([]);
});

test('an open page outlives its broker and a restart of the bridge, and then asks for the password again', async () => {
  const { page, problems, see, press, follow, bridge, broker, config } = await setUp(
    { tv: { model: 'lg-tv', port: 'simulator' } },
    { password: 'hunter2' },
  );
  const logIn = async (password: string) => {
    await page.getByLabel('Password').fill(password);
    await press('Log in');
  };
  await logIn('hunter3');
  await see('The password is wrong');
  await expectAccessible(page);
  await logIn('hunter2');
  await follow('LG TV');
  await broker.stop();
  await see(/Check that the broker runs/);
  await press('Volume up');
  await see('Volume up: done');

  await bridge.stop();
  await see('The bridge does not answer');
  await startMosquitto({ port: broker.port });
  runBridge(config);
  await logIn('hunter2');
  await see('Broker connected');
  await press('Volume down');
  await page.getByRole('region', { name: 'Serial monitor' }).getByText('Volume 49').waitFor();
  expect(problems).toEqual([]);
});

test('a thousand devices can be searched, and paged through', async () => {
  const broker = await startMosquitto();
  const port = await freePort();
  const device = (at: number) => ({
    model: 'samsung-dlp',
    port: at === 777 ? '/dev/ttyNothing' : 'simulator',
  });
  const devices = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`room_${at}`, device(at)]));
  const settings = { frontend: { enabled: true, port }, homeassistant: { enabled: false } };
  await runBridge(writeConfig(broker.port, devices, settings)).waitForOutput(/web page is at/);
  const { page } = await openWebPage(`http://127.0.0.1:${port}/`);
  const expectCards = (count: number, first: string) =>
    eventually(async () => {
      const names = await page.getByRole('heading', { level: 2 }).allTextContents();
      expect([names.length, names[0]]).toEqual([count, first]);
    });

  await page.getByRole('button', { name: 'Next' }).click();
  await expectCards(48, 'Room 48');
  await page.getByLabel('Only with a problem').check();
  await expectCards(1, 'Room 777');
  await page.getByLabel('Only with a problem').uncheck();
  await page.getByLabel('Search').fill('room 999');
  await expectCards(1, 'Room 999');
});

test('through ingress, the app goes from no broker and no device to a saved one, and lets no one else in', async () => {
  const projector = simulatorOnPty('epson-projector');
  const broker = await startMosquitto();
  const mqtt = await observe(broker.port);
  const supervisor = await startSupervisor(NO_BROKER);
  const secretLogin = { username: 'av', password: '!secret mqtt' };
  supervisor.options = { devices: [], mqtt: secretLogin };
  const app = await startApp(supervisor);
  const { page, problems } = await openWebPage(supervisor.url);
  const frame = page.frameLocator('iframe');
  const press = (name: string) => frame.getByRole('button', { name, exact: true }).click();
  await frame.getByText(/Install and start the Mosquitto broker app/).waitFor();
  supervisor.reply = mqttServiceReply(broker.port);

  await frame.getByRole('main').getByRole('link', { name: 'Find a device' }).click();
  await frame.getByLabel('A port on the network').check();
  await frame.getByLabel('Address').fill(projector.path);
  await press('Search');
  await frame.getByLabel('Name', { exact: true }).fill('Große Leinwand');
  supervisor.refusesOptions = true;
  await press('Add');
  expect(await frame.getByText(/Nothing was saved: Supervisor refused/).textContent()).not.toContain(
    'secret',
  );
  supervisor.refusesOptions = false;
  await press('Add');
  await frame.getByText('The device is saved').waitFor();
  const { devices } = supervisor.options as { devices: [{ id: string }] };
  expect(supervisor.options).toEqual({
    devices: [
      { id: expect.any(String), name: 'Große Leinwand', model: 'epson-projector', port: projector.path },
    ],
    mqtt: secretLogin,
  });
  await mqtt.waitForMessage(`av2mqtt/${devices[0].id}/state`, { power: 'ON' });

  const { ask } = pageClient(`http://127.0.0.1:${supervisor.ingressPort}/`);
  for (const path of ['', 'api/devices'])
    expect(await ask(path, undefined, { localAddress: '127.0.0.2' })).toMatchObject({ status: 403 });

  await app.stop();
  await frame.getByText('The bridge does not answer').first().waitFor();
  await startApp(supervisor);
  await frame.getByText('Broker connected').waitFor();
  await frame.getByRole('combobox', { name: 'Input' }).selectOption('HDMI 2');
  await frame.getByText('Input HDMI 2: done').waitFor();
  expect(problems).toEqual([]);
});

test('the demo serves the page, with a TV, a projector and a receiver among its eight devices', async () => {
  const [, url = ''] = await start(['demo']).waitForOutput(/Open the web page: (\S+)/);
  const { page } = await openWebPage(url);
  for (const name of ['LG TV', 'Epson', 'Denon']) await page.getByRole('link', { name }).waitFor();
  expect(await page.getByRole('listitem').count()).toBe(8);
});
