import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Catalogue } from '../../src/profile/catalogue.js';
import { loadRecording } from '../recordings/format.js';
import { play } from '../recordings/play.js';
import { ascii, folderWith, profileOf } from '../support/basics.js';
import { cable, setOnCable } from '../support/cable.js';
import { av2mqtt } from '../support/program.js';

async function reportOn(model: string, port: string, ...flags: string[]) {
  const result = await av2mqtt(['report', '--model', model, '--port', port, ...flags]);
  expect(result).toMatchObject({ code: 0 });
  expect(result.stdout).not.toContain(port);
  expect(result.stdout).toMatch(/^[ -~\n]+$/);
  return { ...result, recording: loadRecording(join(folderWith({ 'set.yaml': result.stdout }), 'set.yaml')) };
}

test.each(['lg-tv', 'benq-projector', 'panasonic-projector', 'sony-bravia'])(
  'a %s gets each read and nothing else, and the report plays',
  async (model) => {
    const { path, codes } = setOnCable(model);
    const { recording } = await reportOn(model, path);
    expect(codes).toEqual(
      profileOf(model).controls.flatMap(({ name, query: read }) =>
        name === 'serial_number' ? [] : (read?.code ?? []),
      ),
    );
    expect(recording.steps[0]).toMatchObject({ read: 'power', state: { power: 'ON' } });
    await play(recording);
    await play(recording, { byteByByte: true });
  },
);

test('a silent set is not asked everything', async () => {
  const { recording, stderr } = await reportOn('lg-tv', cable().path, '--timeout', '50ms');
  expect([recording.steps.length, stderr]).toEqual([3, expect.stringContaining('answered nothing')]);
  await play(recording);
});

test('it holds no serial number or address, and keeps any other byte', async () => {
  const folder = folderWith({
    'mine.yaml': `extends: epson-projector
timing: { timeout: 2s }
controls:
  unit: { type: sensor, read: SNO? }
  lan: { type: sensor, read: LAN? }
`,
  });
  const wire = cable();
  wire.far.on('data', (request: Buffer) => {
    const name = request.toString().slice(0, -2);
    wire.answer(
      ascii(
        `\xf8\x00 Serial No. X4711 00-1A-2B-3C-4D-5E\r:${name}=${name === 'LAN' ? '192.0.2.7' : '01'}\r:`,
      ),
    );
  });
  const { recording, stdout } = await reportOn('mine', wire.path, '--profiles-dir', folder);
  expect(stdout).not.toMatch(/SNO|4711|1A-2B|192/);
  expect(recording.steps[0]?.set?.[0]?.says?.[0]).toMatch(/^\xf8. Serial/);
  await play(recording, { catalogue: new Catalogue(folder) });
});

test('a model with no reads says what to use', async () => {
  expect(await av2mqtt(['report', '--model', 'samsung-dlp', '--port', 'simulator'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('av2mqtt send'),
  });
});
