import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { packagePath } from '../../src/common/package.js';
import { eventually, createTempFolder } from '../support/helpers.js';
import { writeConfig } from '../support/embedded.js';
import { freePort, launch } from '../support/program.js';
import { runBridge, runOrThrow, UNPRIVILEGED } from './support/servers.js';

const UNIT = packagePath('systemd/av2mqtt.service');

/** A configuration whose broker and port do not exist. */
const disconnectedConfig = async () =>
  writeConfig(await freePort(), { tv: { model: 'lg-tv', port: '/dev/ttyNothing' } });

test('systemd finds no error in the unit', async () => {
  expect(await launch('systemd-analyze', ['verify', UNIT]).exited).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});

test("systemd rates the unit's exposure at 2.0 or less", async () => {
  expect(
    await runOrThrow('systemd-analyze', ['security', '--offline=true', '--threshold=20', UNIT]),
  ).toContain('Overall exposure');
});

/**
 * Prints each datagram. `systemd-notify` passes a descriptor and waits until it is closed, as systemd closes it.
 * A plain `recv` drops it, where socat would hold it.
 */
const PRINT_DATAGRAMS = `
  use IO::Socket::UNIX; umask 0; $| = 1;
  my $socket = IO::Socket::UNIX->new(Type => SOCK_DGRAM, Local => $ARGV[0]) or die $!;
  while (defined $socket->recv(my $message, 4096)) { print "$message\\n" }`;

test('an unprivileged bridge is ready with no broker and no port, feeds the watchdog, and reports a reload', async () => {
  const folder = createTempFolder();
  const socket = join(folder, 'notify');
  chmodSync(folder, 0o755);
  const systemd = launch('perl', ['-e', PRINT_DATAGRAMS, socket]);
  await eventually(() => {
    expect(existsSync(socket)).toBe(true);
  });
  const bridge = runBridge(await disconnectedConfig(), UNPRIVILEGED, {
    NOTIFY_SOCKET: socket,
    WATCHDOG_USEC: '600000',
  });
  await systemd.waitForOutput(/READY=1(.*WATCHDOG=1){3}/s);
  bridge.child.kill('SIGHUP');
  await systemd.waitForOutput(/RELOADING=1\sMONOTONIC_USEC=\d+.*READY=1/s);
  expect(readFileSync(`/proc/${String(bridge.child.pid)}/status`, 'utf8')).toMatch(/^Uid:\s+[1-9]/m);
  expect(bridge.logs('warn')).toEqual([]);
  expect(await bridge.stop()).toMatchObject({ code: 0 });
});

/** Sets the variable by which systemd tells a service that its output is the journal. */
const IN_JOURNAL = ['sh', '-c', 'exec 3>&1; JOURNAL_STREAM=$(stat -Lc %d:%i /dev/fd/3) exec "$@"', 'sh'];

test('each line in the journal carries its level', async () => {
  const bridge = runBridge(await disconnectedConfig(), IN_JOURNAL);
  await bridge.waitForOutput(/^<6>\{"level":"info".*is starting/m);
  await bridge.waitForOutput(/^<3>\{"level":"error".*cannot open the port/m);
});

test('a bad configuration is an error in the journal, and the exit code on which the unit stays down', async () => {
  const { code, stdout } = await runBridge(writeConfig(1883, { tv: { model: 'lg' } }), IN_JOURNAL).exited;
  expect(stdout).toMatch(/^<3>.*config\.yaml:1.*has no port/m);
  expect(readFileSync(UNIT, 'utf8')).toContain(`\nRestartPreventExitStatus=${String(code)}\n`);
});
