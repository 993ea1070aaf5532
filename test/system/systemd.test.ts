import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { packagePath } from '../../src/common/package.js';
import { eventually, folderWith } from '../support/basics.js';
import { configFor } from '../support/embedded.js';
import { freePort, launch } from '../support/program.js';
import { runBridge, succeed, UNPRIVILEGED } from './support/servers.js';

const UNIT = packagePath('systemd/av2mqtt.service');

/** Neither its broker nor its port is there. */
const lonelyConfig = async () => configFor(await freePort(), { tv: { model: 'lg-tv', port: 'missing' } });

test('systemd finds no fault in the unit', async () => {
  expect(await launch('systemd-analyze', ['verify', UNIT]).exited).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});

test("systemd rates the unit's exposure at 2.0 or less", async () => {
  expect(await succeed('systemd-analyze', ['security', '--offline=true', '--threshold=20', UNIT])).toContain(
    'Overall exposure',
  );
});

/**
 * Prints each datagram. `systemd-notify` passes a descriptor and waits until it is closed, as systemd closes it.
 * A plain `recv` drops it, where socat would hold it.
 */
const PRINT_DATAGRAMS = `
  use IO::Socket::UNIX; umask 0; $| = 1;
  my $socket = IO::Socket::UNIX->new(Type => SOCK_DGRAM, Local => $ARGV[0]) or die $!;
  while (defined $socket->recv(my $message, 4096)) { print "$message\\n" }`;

test('an unprivileged bridge is ready with no broker and no port, feeds the watchdog, and tells of a reload', async () => {
  const folder = folderWith();
  const socket = join(folder, 'notify');
  chmodSync(folder, 0o755);
  const systemd = launch('perl', ['-e', PRINT_DATAGRAMS, socket]);
  await eventually(() => {
    expect(existsSync(socket)).toBe(true);
  });
  const bridge = runBridge(await lonelyConfig(), UNPRIVILEGED, {
    NOTIFY_SOCKET: socket,
    WATCHDOG_USEC: '600000',
  });
  await systemd.says(/READY=1(.*WATCHDOG=1){3}/s);
  bridge.child.kill('SIGHUP');
  await systemd.says(/RELOADING=1\sMONOTONIC_USEC=\d+.*READY=1/s);
  expect(readFileSync(`/proc/${String(bridge.child.pid)}/status`, 'utf8')).toMatch(/^Uid:\s+[1-9]/m);
  expect(bridge.logs('warn')).toEqual([]);
  expect(await bridge.stop()).toMatchObject({ code: 0 });
});

/** Sets the variable by which systemd tells a service that its output is the journal. */
const IN_JOURNAL = ['sh', '-c', 'exec 3>&1; JOURNAL_STREAM=$(stat -Lc %d:%i /dev/fd/3) exec "$@"', 'sh'];

test('each line in the journal carries its level', async () => {
  const bridge = runBridge(await lonelyConfig(), IN_JOURNAL);
  await bridge.says(/^<6>\{"level":"info".*is starting/m);
  await bridge.says(/^<3>\{"level":"error".*cannot open the port/m);
});

test('a bad configuration is an error in the journal, and the exit code on which the unit stays down', async () => {
  const { code, stdout } = await runBridge(configFor(1883, { tv: { model: 'lg' } }), IN_JOURNAL).exited;
  expect(stdout).toMatch(/^<3>.*config\.yaml:1.*has no port/m);
  expect(readFileSync(UNIT, 'utf8')).toContain(`\nRestartPreventExitStatus=${String(code)}\n`);
});
