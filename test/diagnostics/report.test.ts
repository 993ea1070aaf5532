import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Catalogue } from '../../src/profile/catalogue.js';
import { loadRecording } from '../recordings/format.js';
import { play } from '../recordings/play.js';
import { ascii, createTempFolder, profileOf } from '../support/helpers.js';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { av2mqtt } from '../support/program.js';

async function reportOn(model: string, port: string, ...flags: string[]) {
  const result = await av2mqtt(['report', '--model', model, '--port', port, ...flags]);
  expect(result).toMatchObject({ code: 0 });
  expect(result.stdout).not.toContain(port);
  expect(result.stdout).toMatch(/^[ -~\n]+$/);
  return {
    ...result,
    recording: loadRecording(join(createTempFolder({ 'set.yaml': result.stdout }), 'set.yaml')),
  };
}

test.each(['lg-tv', 'benq-projector', 'panasonic-projector', 'sony-bravia'])(
  'a %s gets each query and nothing else, and the report plays',
  async (model) => {
    const { path, codes } = simulatorOnPty(model);
    const { recording } = await reportOn(model, path);
    expect(codes).toEqual(
      profileOf(model).controls.flatMap(({ name, query }) =>
        name === 'serial_number' ? [] : (query?.code ?? []),
      ),
    );
    expect(recording.steps[0]).toMatchObject({ read: 'power', state: { power: 'ON' } });
    await play(recording);
    await play(recording, { byteByByte: true });
  },
);

test('a silent device is not sent every query', async () => {
  const { recording, stderr } = await reportOn('lg-tv', openTestPty().path, '--timeout', '50ms');
  expect([recording.steps.length, stderr]).toEqual([3, expect.stringContaining('answered nothing')]);
  await play(recording);
});

test('it holds no serial number or address, and keeps any other byte', async () => {
  const folder = createTempFolder({
    'mine.yaml': `extends: epson-projector
timing: { timeout: 2s }
controls:
  unit: { type: sensor, read: SNO? }
  lan: { type: sensor, read: LAN? }
`,
  });
  const pty = openTestPty();
  pty.deviceEnd.on('data', (request: Buffer) => {
    const name = request.toString().slice(0, -2);
    pty.answer(
      ascii(
        `\xf8\x00 Serial No. X4711 00-1A-2B-3C-4D-5E\r:${name}=${name === 'LAN' ? '192.0.2.7' : '01'}\r:`,
      ),
    );
  });
  const { recording, stdout } = await reportOn('mine', pty.path, '--profiles-dir', folder);
  expect(stdout).not.toMatch(/SNO|4711|1A-2B|192/);
  expect(recording.steps[0]?.set?.[0]?.says?.[0]).toMatch(/^\xf8. Serial/);
  await play(recording, { catalogue: new Catalogue(folder) });
});

test('a model with no queries says what to use', async () => {
  expect(await av2mqtt(['report', '--model', 'samsung-dlp', '--port', 'simulator'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('av2mqtt send'),
  });
});
