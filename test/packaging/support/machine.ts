import { connect } from 'node:net';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect } from 'expect';
import { eventually, createTempFolder, required } from '../../support/helpers.js';
import { onTestEnd } from '../../support/cleanup.js';
import { launch } from '../../support/program.js';
import { runOrThrow } from '../../system/support/servers.js';
import { guestFile, SLOW_MS } from './guests.js';

export const ADAPTER = '/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_AV1-if00-port0';
const ADAPTER_DEVICE = 'usb-serial,id=adapter,chardev=set,serial=AV1';
/** With fixed addresses, QEMU can use its translation of a program again. */
const FOR_SPEED = 'mitigations=off nokaslr norandmaps';

async function openConsole(path: string) {
  const socket = await eventually(async () => {
    const attempt = connect(path);
    await once(attempt, 'connect');
    return attempt.on('error', () => undefined);
  });
  onTestEnd(() => socket.destroy());
  let received = '';
  socket.on('data', (chunk: Buffer) => (received += chunk.toString().replaceAll('\r', '')));
  return (line: string, answer: RegExp, limitMs = 2 * SLOW_MS) => {
    received = '';
    socket.write(`${line}\n`);
    return eventually(() => {
      expect(received).toMatch(answer);
      return required(answer.exec(received));
    }, limitMs);
  };
}

/**
 * Debian 13 in QEMU, with no network. Its USB serial adapter leads to the loopback port `devicePort`, and commands
 * start in a copy of the folder `files`. Nothing that it writes is kept.
 */
export async function bootMachine(files: string, devicePort: number) {
  const cwd = createTempFolder();
  await runOrThrow('/sbin/mke2fs', ['-q', '-t', 'ext4', '-d', files, 'files.img', '128M'], { cwd });
  const options = [
    ['-accel', 'tcg', '-cpu', 'Nehalem', '-m', '2048', '-nic', 'none', '-display', 'none', '-snapshot'],
    ['-kernel', guestFile('kernel'), '-initrd', guestFile('initrd')],
    ['-append', `root=/dev/vda rootfstype=ext4 rw quiet systemd.debug_shell=ttyS0 ${FOR_SPEED}`],
    [guestFile('machine.img'), 'files.img'].flatMap((file) => [
      '-drive',
      `file=${file},format=raw,if=virtio`,
    ]),
    ['-serial', 'unix:shell,server=on,wait=off', '-monitor', 'unix:monitor,server=on,wait=off'],
    ['-chardev', `socket,id=set,host=127.0.0.1,port=${devicePort}`],
    ['-device', 'qemu-xhci', '-device', ADAPTER_DEVICE],
  ];
  launch('qemu-system-x86_64', options.flat(), { cwd });
  const shell = await openConsole(join(cwd, 'shell'));
  const monitor = await openConsole(join(cwd, 'monitor'));
  await eventually(() => shell('stty -echo; echo shell-$((1 + 1))', /shell-2/, 1000), SLOW_MS);

  const encoded = (text: string) => `echo ${Buffer.from(text).toString('base64')} | base64 -d`;
  /** As the user `pi`. The output has both streams. */
  const attempt = async (script: string, input = '') => {
    const asUser = `setpriv --reuid=pi --regid=pi --init-groups --reset-env sh -ec "$(${encoded(script)})"`;
    const [, output = '', code] = await shell(
      `echo @@from; ${encoded(input)} | ${asUser} 2>&1 | cat; echo @@to \${PIPESTATUS[2]}`,
      /@@from\n(.*)@@to (\d+)\n/s,
    );
    return { code: Number(code), output: output.trim() };
  };
  const run = async (script: string, input?: string) => {
    const result = await attempt(script, input);
    expect({ script, ...result }).toEqual({ script, code: 0, output: result.output });
    return result.output;
  };
  /** Waits until the script succeeds. On a busy host, the emulated Node needs minutes to start. */
  const until = (script: string) =>
    run(`timeout ${SLOW_MS / 1000} sh -c "$(${encoded(`until ${script}; do sleep 0.5; done`)})" 2>/dev/null`);

  await shell('mount /dev/vdb /mnt; cd /mnt; echo mounted', /mounted/);
  await until(`systemctl is-active --quiet mosquitto && [ -c ${ADAPTER} ]`);
  return {
    attempt,
    run,
    until,
    unplug: () => monitor('device_del adapter', /\(qemu\)/),
    plugIn: () => monitor(`device_add ${ADAPTER_DEVICE}`, /\(qemu\)/),
  };
}
