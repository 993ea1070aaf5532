import { readlinkSync } from 'node:fs';
import { expect } from 'expect';
import { eventually } from '../../support/helpers.js';
import { launch } from '../../support/program.js';
import { launchWithin, runOrThrow, startMosquitto } from './servers.js';

/** A network of the test's own, with only a loopback and a broker on port 1883. Its packets can be made to disappear. */
export async function startPrivateNetwork() {
  const holder = launch('unshare', ['--net', 'cat']);
  const namespace = `/proc/${String(holder.child.pid)}/ns/net`;
  await eventually(() => {
    expect(readlinkSync(namespace)).not.toBe(readlinkSync('/proc/self/ns/net'));
  });
  const within = ['nsenter', `--net=${namespace}`];
  const ip = async (...commands: string[]) => {
    for (const command of commands)
      await runOrThrow('nsenter', [`--net=${namespace}`, 'ip', ...command.split(' ')]);
  };
  // ser2net resolves no address, not even 127.0.0.1, on a machine that has no other.
  await ip(
    'link set lo up',
    'address add 127.0.0.2/8 dev lo',
    'rule add pref 100 lookup local',
    'rule del pref 0',
  );
  const blackhole = (verb: string, ports: string) =>
    ip(...['dport', 'sport'].map((end) => `rule ${verb} pref 1 ipproto tcp ${end} ${ports} blackhole`));

  await startMosquitto({ port: 1883, within });
  return {
    within,
    cut: (ports: string) => blackhole('add', ports),
    reconnect: (ports: string) => blackhole('del', ports),
    /** Prints each topic and payload on the broker. */
    seen: launchWithin(within, 'mosquitto_sub', ['-h', '127.0.0.1', '-v', '-t', '#']),
    publish: (topic: string, payload: string) =>
      launchWithin(within, 'mosquitto_pub', ['-h', '127.0.0.1', '-t', topic, '-m', payload]).exited,
  };
}
