import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, jest, test } from '@jest/globals';
import { VERSION } from '../../src/common/package.js';
import { PAGE_HEADER } from '../../src/frontend/api.js';
import { createTempFolder } from '../support/helpers.js';
import { forAllTests } from '../support/cleanup.js';
import { runOrThrow } from '../system/support/servers.js';
import { buildDeb, SLOW_MS } from './support/guests.js';
import { ADAPTER } from './support/machine.js';
import { CONFIG, retained, SECRETS, startPi, type Pi } from './support/service.js';

jest.setTimeout(2 * SLOW_MS);

let built: Awaited<ReturnType<typeof buildDeb>>;
let pi: Pi;

/** Returns the package's folder, with a copy of a later version in `newer/`. */
async function packages() {
  const { deb, folder: files } = built;
  const unpacked = join(createTempFolder(), 'root');
  expect(basename(deb)).toBe(`av2mqtt_${VERSION}_all.deb`);
  await runOrThrow('dpkg-deb', ['--raw-extract', deb, unpacked]);
  const control = join(unpacked, 'DEBIAN/control');
  writeFileSync(control, readFileSync(control, 'utf8').replace(/^Version: .*/m, '$&.1'));
  mkdirSync(join(files, 'newer'));
  await runOrThrow('dpkg-deb', ['-Znone', '--build', unpacked, join(files, 'newer')]);
  return files;
}

beforeAll(() =>
  forAllTests(async () => {
    built = await buildDeb();
  }),
);

describe('the file', () => {
  test('has the serial binding for each processor of a Pi or a PC, and no other binary', async () => {
    const contents = await runOrThrow('dpkg-deb', ['--contents', built.deb]);
    expect(contents.match(/[^/]+\/[^/]+\.(node|bare|exe|dll|dylib)$/gm)?.sort()).toEqual([
      'linux-arm/@serialport+bindings-cpp.armv6.glibc.node',
      'linux-arm/@serialport+bindings-cpp.armv7.glibc.node',
      'linux-arm64/@serialport+bindings-cpp.armv8.glibc.node',
      'linux-x64/@serialport+bindings-cpp.glibc.node',
    ]);
  });

  test('has no error that lintian finds', async () => {
    expect(await runOrThrow('lintian', ['--fail-on', 'none', built.deb])).not.toMatch(/^E: /m);
  });

  test('holds a program that runs where it is unpacked', async () => {
    const root = createTempFolder();
    await runOrThrow('dpkg-deb', ['--extract', built.deb, root]);
    expect(await runOrThrow(join(root, 'usr/bin/av2mqtt'), ['--version'])).toContain(VERSION);
  });
});

// These tests share one virtual machine and run in order. Each starts where the last one ended.
describe('on a virtual machine', () => {
  beforeAll(() =>
    forAllTests(async () => {
      pi = await startPi(await packages());
    }),
  );

  test('three commands lead from the file to entities, and to a command over the USB adapter', async () => {
    const output = await pi.followSteps('av2mqtt init\n');
    expect(output).toContain('Model [lg-tv]');
    expect(output).not.toMatch(/hunter2|hides|But first/);
    await pi.expectCommandToReachDevice();
    expect(await pi.run(retained('homeassistant/switch/av2mqtt_tv/power/config'))).toContain(
      'av2mqtt/tv/set',
    );
    expect(
      await pi.run(`stat -c '%U %a' ${SECRETS} /proc/$(systemctl show av2mqtt --value -p MainPID)`),
    ).toBe('av2mqtt 600\nav2mqtt 555');
  });

  test("check takes the service's file for root alone", async () => {
    expect(await pi.run('sudo av2mqtt check')).toContain(`${CONFIG} is valid`);
    expect((await pi.attempt('av2mqtt check')).output).toMatch(/^config\.yaml/);
  });

  test('the adapter can be pulled and plugged in again', async () => {
    await pi.unplug();
    await pi.waitForMessage('av2mqtt/tv/availability', 'offline');
    await pi.plugIn();
    await pi.expectCommandToReachDevice();
  });

  test('a reload takes up a new device, and a bad file fails it, while the old device stays available', async () => {
    const pid = await pi.unitProperty('MainPID');
    await pi.run('mosquitto_sub -t av2mqtt/tv/availability >/tmp/availability 2>&1 &');
    await pi.run('sudo av2mqtt init --add --id den --model sony-bravia --port simulator');
    await pi.run('sudo systemctl reload av2mqtt');
    await pi.waitForMessage('av2mqtt/den/availability', 'online');

    const line = await pi.run(`echo 'colour: red' | sudo tee -a ${CONFIG} >/dev/null; wc -l <${CONFIG}`);
    expect(await pi.attempt('sudo systemctl reload av2mqtt')).toMatchObject({ code: 1 });
    await pi.logs(`config.yaml:${line}`);
    await pi.run(`sudo sed -i '$d' ${CONFIG}`);

    await pi.expectCommandToReachDevice();
    expect(await pi.run('sort -u /tmp/availability')).toBe('online');
    expect([await pi.unitProperty('MainPID'), await pi.unitProperty('ActiveState')]).toEqual([pid, 'active']);
  });

  test("the web page is served, and lists the adapter, inside the service's sandbox", async () => {
    await pi.run(`sudo sed -i '1a frontend: { enabled: true }' ${CONFIG}`);
    await pi.run('sudo systemctl kill --kill-whom=main -s HUP av2mqtt');
    await pi.logs('the web page is at http://127.0.0.1:8232/');
    // The machine has no curl, and Node is slow to start on it.
    const get = (path: string) =>
      pi.run(
        `bash -c 'exec 3<>/dev/tcp/127.0.0.1/8232; printf "GET ${path} HTTP/1.0\\r\\nHost: localhost\\r\\n${PAGE_HEADER}: 1\\r\\n\\r\\n" >&3; cat <&3; echo'`,
      );
    expect(await get('/')).toContain('<title>av2mqtt</title>');
    expect(await get('/api/ports')).toContain(`{"path":"${ADAPTER}","isAdapter":true,"usedBy":"TV"}`);
  });

  test('check names each file and port that root can use and the service cannot', async () => {
    await pi.run(`
    mkdir /home/pi/models; ln -s ${ADAPTER} /tmp/link; sudo chown root ${SECRETS}; sudo chmod 600 /dev/ttyS1
    sudo cp ${CONFIG} /etc/av2mqtt/trial.yaml; sudo tee -a /etc/av2mqtt/trial.yaml <<END
  locked: { model: lg-tv, port: /dev/ttyS1 }
  linked: { model: lg-tv, port: /tmp/link, set_id: 2 }
profiles_dir: /home/pi/models
END`);
    const { code, output } = await pi.attempt('sudo av2mqtt check -c /etc/av2mqtt/trial.yaml');
    await pi.run(`sudo chown av2mqtt: ${SECRETS}`);
    expect(code).toBe(78);
    expect(output).toMatch(
      /secrets\.yaml: the service's user, av2mqtt, may not read this.*sudo chown av2mqtt:/,
    );
    expect(output).toMatch(/ttyS1: the service's user, av2mqtt, may not open this port/);
    expect(output).toMatch(/models: the service's sandbox hides \/home/);
    expect(output).toMatch(/link: the service's sandbox hides \/tmp/);
  });

  test('the service says when its sandbox is what hides a port or a folder', async () => {
    // Quicker than systemctl reload, which starts a second Node to check the file.
    const reload = 'sudo systemctl kill --kill-whom=main -s HUP av2mqtt';
    await pi.run(`sudo cp ${CONFIG} /tmp/good; echo 'profiles_dir: /home/pi/models' | sudo tee -a ${CONFIG}`);
    await pi.run(reload);
    await pi.logs('sandbox hides /home');
    await pi.run(`sudo sed -i '$c\\  linked: { model: lg-tv, port: /tmp/link }' ${CONFIG}`);
    await pi.run(reload);
    await pi.logs('sandbox hides /tmp');
    await pi.run(`sudo cp /tmp/good ${CONFIG}; ${reload}`);
  });

  test('the watchdog leaves a working bridge alone, and restarts a stuck one', async () => {
    const started = Number(await pi.unitProperty('ExecMainStartTimestampMonotonic'));
    await pi.until(
      `[ $(systemctl show av2mqtt --value -p WatchdogTimestampMonotonic) -gt ${started + 75e6} ]`,
    );
    expect(await pi.unitProperty('NRestarts')).toBe('0');
    await pi.run('sudo systemctl kill -s STOP av2mqtt');
    await pi.until('[ $(systemctl show av2mqtt --value -p NRestarts) = 1 ] && systemctl is-active av2mqtt');
    await pi.logs('Watchdog timeout');
    await pi.expectCommandToReachDevice();
  });

  test('an upgrade keeps the configuration, and restarts the service', async () => {
    const files = `sudo sh -c 'cat ${CONFIG} ${SECRETS}; stat -c %U%a ${SECRETS}'`;
    const before = await pi.run(files);
    const pid = await pi.unitProperty('MainPID');
    await pi.run('cd newer; sudo apt install ./av2mqtt_*.deb');
    expect(await pi.run('dpkg-query -W av2mqtt')).toContain(`${VERSION}.1`);
    expect([await pi.run(files), await pi.unitProperty('UnitFileState')]).toEqual([before, 'enabled']);
    expect(await pi.unitProperty('MainPID')).not.toBe(pid);
    await pi.expectCommandToReachDevice();
  });

  test('stopped together with its broker, as at a shutdown, the bridge goes first and leaves its devices offline', async () => {
    await pi.run('sudo systemctl stop av2mqtt mosquitto');
    const ended = await pi.run('systemctl show av2mqtt --value -p InactiveEnterTimestampMonotonic');
    const brokerTold = await pi.run('systemctl show mosquitto --value -p ActiveExitTimestampMonotonic');
    expect(Number(ended)).toBeLessThanOrEqual(Number(brokerTold));
    await pi.run('sudo systemctl start mosquitto');
    expect(await pi.run(retained('av2mqtt/tv/availability'))).toBe('offline');
  });

  test('a purge stops the service, and leaves no file', async () => {
    await pi.run('sudo systemctl start av2mqtt');
    await pi.followSteps('apt purge');
    expect(await pi.run(retained('av2mqtt/bridge/state'))).toBe('offline');
    expect(await pi.run("sudo find /etc /usr /var -name '*av2mqtt*'")).toBe('');
    expect(await pi.unitProperty('LoadState')).toBe('not-found');
  });
});
