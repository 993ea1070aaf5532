import { chmodSync, chownSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, jest, test } from '@jest/globals';
import { tryOrUndefined } from '../../src/common/try-or-undefined.js';
import { packagePath } from '../../src/common/package.js';
import { eventually, createTempFolder, required } from '../support/helpers.js';
import { simulatorOnPty } from '../support/cable.js';
import { forAllTests, onTestEnd } from '../support/cleanup.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { launch, type Program } from '../support/program.js';
import { INGRESS_PATH, mqttServiceReply, startSupervisor } from '../support/supervisor.js';
import { startMosquitto, runOrThrow } from '../system/support/servers.js';
import { guestFile, SLOW_MS } from './support/guests.js';

jest.setTimeout(SLOW_MS);

const DIALOUT = 20;
const env = { ...process.env, BUILDAH_ISOLATION: 'chroot' };

let storage: string[];
const buildah = async (...parameters: string[]) =>
  (await runOrThrow('buildah', [...storage, ...parameters], { env })).trim();

beforeAll(() =>
  forAllTests(async () => {
    const folder = createTempFolder();
    // A user other than root has to get through to the container's files.
    chmodSync(folder, 0o711);
    storage = ['--storage-driver=vfs', `--root=${folder}/root`, `--runroot=${folder}/run`];
    const base = await buildah('from', 'scratch');
    await buildah('add', '--quiet', base, guestFile('base'), '/');
    const registry = (await runOrThrow('npm', ['config', 'get', 'registry'])).trim();
    await buildah('config', '--env=npm_config_offline=true', `--env=npm_config_registry=${registry}`, base);
    await buildah('commit', '--quiet', '--rm', '--format=docker', base, 'base');
  }),
);

/** Builds the Dockerfile, with the packages that `npm ci` left in this machine's cache, and makes a container of it. */
async function build(...buildArguments: string[]) {
  const cache = (await runOrThrow('npm', ['config', 'get', 'cache'])).trim();
  await buildah(
    ...['build', '--pull-never', '--format=docker', '--tag=av2mqtt', `--volume=${cache}:/root/.npm`],
    ...['BASE=localhost/base', ...buildArguments].map((text) => `--build-arg=${text}`),
    packagePath(''),
  );
  const { Docker } = JSON.parse(await buildah('inspect', '--type=image', 'av2mqtt')) as {
    Docker: { config: { Entrypoint: string[]; Healthcheck: { Test: string[] } } };
  };
  const container = await buildah('from', '--pull-never', 'av2mqtt');
  const run = (flags: string[], command: string[]) =>
    launch('buildah', [...storage, 'run', ...flags, container, '--', ...command], { env });
  return {
    start: (flags: string[], ...command: string[]) => run(flags, [...Docker.config.Entrypoint, ...command]),
    health: () => run([], Docker.config.Healthcheck.Test.slice(1)).exited,
  };
}

/** The container's first process, which an engine would signal. It is the last in buildah's chain of children. */
function firstProcess({ child }: Program) {
  let pid = String(child.pid);
  for (let next: string | undefined = pid; next; next = childOf(pid)) pid = next;
  onTestEnd(() => tryOrUndefined(() => process.kill(Number(pid), 'SIGKILL')));
  const uid = required(/^Uid:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8')))[1];
  return { uid, terminate: () => process.kill(Number(pid), 'SIGTERM') };
}

const childOf = (pid: string) =>
  readdirSync(`/proc/${pid}/task`)
    .map((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').trim())
    .find(Boolean);

test('the image passes a command to a serial port without root, reports its health, and stops cleanly', async () => {
  const image = await build();
  const broker = await startMosquitto();
  const mqtt = await observe(broker.port);
  const tv = simulatorOnPty('samsung-dlp');
  chownSync(tv.path, 0, DIALOUT);
  chmodSync(tv.path, 0o660);
  const folder = dirname(writeConfig(broker.port, { tv: { model: 'samsung-dlp', port: tv.path } }));
  chownSync(folder, 1000, 1000);
  const volumes = [`--volume=${folder}:/config`, '--volume=/dev/pts:/dev/pts'];
  expect((await image.start(volumes, 'check').exited).stdout).toContain('config.yaml is valid');

  const bridge = image.start(volumes);
  await mqtt.waitForMessage('av2mqtt/tv/availability', 'online', SLOW_MS);
  const { uid, terminate } = firstProcess(bridge);
  expect(uid).toBe('1000');
  expect(await mqtt.command('av2mqtt/tv/set/contrast', '90')).toMatchObject({ status: 'ok' });
  expect(tv.codes).toHaveLength(1);
  expect(await image.health()).toMatchObject({ code: 0 });

  await broker.stop();
  await eventually(async () => {
    expect((await image.health()).stdout).toMatch(/^unhealthy: not connected/);
  });
  expect(await image.health()).toMatchObject({ code: 1 });
  terminate();
  expect(await bridge.exited).toMatchObject({ code: 0, stderr: '' });
  expect(bridge.logs('info')).toContain('stopping on SIGTERM');
});

test("built and started as Supervisor does it, the image is the app, and reads root's options", async () => {
  const image = await build('BUILD_ARCH=amd64', 'BUILD_VERSION=0');
  const { port } = await startMosquitto();
  const mqtt = await observe(port);
  const supervisor = await startSupervisor(mqttServiceReply(port));
  const options = { devices: [{ model: 'lg-tv', port: 'simulator' }], mqtt: {} };
  const data = createTempFolder({ 'options.json': JSON.stringify(options) });
  chmodSync(join(data, 'options.json'), 0o600);

  const app = image.start([
    ...[`--volume=${data}:/data`, `--volume=${createTempFolder()}:/config:ro`],
    ...Object.entries(supervisor.env).map(([name, value]) => `--env=${name}=${value}`),
  ]);
  await mqtt.waitForMessage('av2mqtt/lg_tv/availability', 'online', SLOW_MS);
  const { terminate } = firstProcess(app);
  expect(await mqtt.command('av2mqtt/lg_tv/set/power', 'ON')).toMatchObject({ status: 'ok' });
  supervisor.ingressPort = 8099;
  expect(await (await fetch(supervisor.url + INGRESS_PATH)).text()).toContain('<title>av2mqtt</title>');
  expect(await image.health()).toMatchObject({ code: 0 });
  terminate();
  expect(await app.exited).toMatchObject({ code: 0, stderr: '' });
  await mqtt.waitForMessage('av2mqtt/lg_tv/availability', 'offline');
});
