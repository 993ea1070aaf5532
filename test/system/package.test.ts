import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { packagePath } from '../../src/common/package.js';
import { createTempFolder, required } from '../support/helpers.js';
import { simulatorOnPty } from '../support/cable.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { launch } from '../support/program.js';
import { startMosquitto, runOrThrow } from './support/servers.js';

const INSTALL_MS = 300_000;
const QUICKLY = ['--prefer-offline', '--no-audit', '--no-fund'];

/** The work tree as a repository of its own, so that packing does not rebuild `dist` under the other tests. */
async function repositoryUrl() {
  const root = packagePath('');
  const copy = createTempFolder();
  const files = await runOrThrow('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: root,
  });
  for (const file of files.split('\0').filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(copy, file));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@localhost'];
  for (const command of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Test']])
    await runOrThrow('git', command, { cwd: copy });
  return `git+${pathToFileURL(copy).href}`;
}

async function expectToWork(program: string) {
  const cwd = createTempFolder();
  expect(await runOrThrow(program, ['demo', '--once'], { cwd })).toContain('steps went as expected');

  const { port } = await startMosquitto();
  const mqtt = await observe(port);
  const tv = simulatorOnPty('samsung-dlp');
  const bridge = launch(
    program,
    [
      'run',
      '-c',
      writeConfig(
        port,
        { tv: { model: 'samsung-dlp', port: tv.path } },
        { frontend: { enabled: true, port: 0 } },
      ),
    ],
    { cwd },
  );
  await mqtt.waitForMessage('av2mqtt/tv/availability', 'online');
  expect(await mqtt.command('av2mqtt/tv/set/contrast', '90')).toMatchObject({ status: 'ok' });
  const [, pageUrl = ''] = await bridge.waitForOutput(/web page is at (http[^"]+)/);
  expect((await fetch(`${pageUrl}main.js`)).status).toBe(200);
  expect(await bridge.stop()).toMatchObject({ code: 0, stderr: '' });
}

test(
  'the tarball of npm pack installs globally with no registry, with locked dependencies, the unit and the schemas',
  async () => {
    const cwd = createTempFolder();
    await runOrThrow('npm', ['pack', await repositoryUrl(), ...QUICKLY], { cwd });
    await runOrThrow(
      'npm',
      [
        'install',
        '--global',
        '--prefix',
        cwd,
        `./${required(readdirSync(cwd)[0])}`,
        '--offline',
        '--cache',
        createTempFolder(),
        '--no-audit',
      ],
      { cwd },
    );
    await expectToWork(join(cwd, 'bin/av2mqtt'));
    const versionIn = (root: string) =>
      (JSON.parse(readFileSync(join(root, 'node_modules/pino/package.json'), 'utf8')) as { version: string })
        .version;
    expect(versionIn(join(cwd, 'lib/node_modules/av2mqtt'))).toBe(versionIn(packagePath('')));
    for (const file of ['systemd/av2mqtt.service', 'schemas/config.json', 'config.example.yaml'])
      expect(existsSync(join(cwd, 'lib/node_modules/av2mqtt', file))).toBe(true);
  },
  INSTALL_MS,
);

test(
  'a git URL installs globally',
  async () => {
    const cwd = createTempFolder();
    await runOrThrow('npm', ['install', '--global', '--prefix', cwd, await repositoryUrl(), ...QUICKLY], {
      cwd,
    });
    await expectToWork(join(cwd, 'bin/av2mqtt'));
  },
  INSTALL_MS,
);

test(
  'a git URL installs into a project',
  async () => {
    const cwd = createTempFolder({ 'package.json': '{}' });
    await runOrThrow('npm', ['install', await repositoryUrl(), ...QUICKLY], { cwd });
    await expectToWork(join(cwd, 'node_modules/.bin/av2mqtt'));
  },
  INSTALL_MS,
);
