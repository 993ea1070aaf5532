import { beforeAll, expect, jest, test } from '@jest/globals';
import { packagePath } from '../../src/common/package.js';
import { forAllTests } from '../support/cleanup.js';
import { runOrThrow } from '../system/support/servers.js';
import { buildDeb, SLOW_MS } from './support/guests.js';
import { CONFIG, SECRETS, startPi, type Pi } from './support/service.js';

// npm takes minutes on an emulated machine, so .ci/run leaves this file out. Its tests run in order.
jest.setTimeout(3 * SLOW_MS);

let pi: Pi;

beforeAll(() =>
  forAllTests(async () => {
    const { folder: files } = await buildDeb();
    await runOrThrow('npm', ['pack', '--pack-destination', files], { cwd: packagePath('') });
    pi = await startPi(files);
  }),
);

test('the steps for the tarball lead to a command over the USB adapter', async () => {
  await pi.followSteps('useradd');
  await pi.expectCommandToReachDevice();
});

test('the steps that move it to the package keep the configuration and the secrets', async () => {
  const before = await pi.run(`sudo cat ${CONFIG} ${SECRETS}`);
  expect(await pi.followSteps('npm uninstall -g av2mqtt\nsudo apt')).not.toContain('hides');
  await pi.expectCommandToReachDevice();
  expect(await pi.run(`sudo cat ${CONFIG} ${SECRETS}`)).toBe(before);
  expect(await pi.unitProperty('FragmentPath')).toBe('/usr/lib/systemd/system/av2mqtt.service');
  expect(await pi.run('realpath "$(command -v av2mqtt)"')).toBe('/usr/lib/av2mqtt/dist/cli/main.js');
});

test('the package warns of what an install from the tarball has left', async () => {
  await pi.run(`sudo systemctl stop av2mqtt; sudo touch /usr/local/bin/av2mqtt
    sudo cp /usr/lib/systemd/system/av2mqtt.service /etc/systemd/system/`);
  const output = await pi.run('sudo /var/lib/dpkg/info/av2mqtt.postinst configure');
  expect(output).toMatch(/hides this package's unit.*hides this package's program/s);
});
