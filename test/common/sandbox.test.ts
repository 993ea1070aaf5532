import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { explainHiddenPath, foldersHiddenBySystemd } from '../../src/common/sandbox.js';
import { createTempFolder } from '../support/helpers.js';

test("only systemd's own mounts count as hiding a folder", () => {
  const mounts = [
    '25 1 254:0 /home /home rw - ext4 /dev/vda rw',
    '26 1 0:30 / /tmp rw - tmpfs tmpfs rw',
    '90 1 0:22 /systemd/inaccessible/dir /root ro - tmpfs tmpfs rw',
    '91 1 254:0 /var/tmp/systemd-private-0a-av2mqtt.service-x/tmp /var/tmp rw - ext4 /dev/vda rw',
    '92 1 0:22 /systemd/inaccessible/dir /usr/lib/modules ro - tmpfs tmpfs rw',
  ];
  expect(foldersHiddenBySystemd(mounts.join('\n'))).toEqual(['/root', '/var/tmp']);
});

test('a path is hidden if it, or a link on its way, passes a hidden folder', () => {
  const folder = createTempFolder();
  const links = { models: '/home/pi/models', relative: 'models/../x', loop: 'loop', near: '/homework' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
  const explain = (name: string) => explainHiddenPath(join(folder, name), 'file', ['/home']);
  expect(['models/a.yaml', 'relative', 'loop', 'near', 'missing'].map(explain)).toEqual([
    "the service's sandbox hides /home. Move it to /etc/av2mqtt",
    expect.stringContaining('hides /home'),
    undefined,
    undefined,
    undefined,
  ]);
  expect(explainHiddenPath('/tmp/tty', 'port', ['/tmp'])).toMatch(/hides \/tmp. Use a path under \/dev/);
});
