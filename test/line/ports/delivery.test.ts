import { afterEach, expect, jest, test } from '@jest/globals';
import { DeliveryWatcher } from '../../../src/line/ports/delivery.js';
import { advanceTime } from '../../support/device-harness.js';

afterEach(() => jest.useRealTimers());

/** A row as Linux prints it on a little-endian machine, from local port 40000 to port 4001. */
const row = (remote: string, queued: number) =>
  `   7: 0201A8C0:9C40 ${remote}:0FA1 01 0000000${queued}:00000000 01:00000014 00000000  1000 0 4242 2\n`;

function setUp(table: () => string) {
  jest.useFakeTimers();
  const readTable = jest.fn(table);
  const watcher = new DeliveryWatcher(readTable);
  const failed: string[] = [];
  const connect = (remoteAddress: string) => {
    const connection = { bytesWritten: 0, localPort: 40_000, remoteAddress, remotePort: 4001 };
    const write = () => {
      connection.bytesWritten += 4;
      watcher.watch(connection, () => failed.push(remoteAddress));
    };
    return { write, isDelivered: () => watcher.isDelivered(connection) };
  };
  return { connect, failed, readTable };
}

test('a thousand silent devices share one reading of the table in 3 s, and one when they close', async () => {
  const { connect, failed, readTable } = setUp(() => row('0501A8C0', 0));
  const connections = Array.from({ length: 1000 }, () => connect('192.168.1.5'));
  for (const { write } of connections) {
    write();
    jest.advanceTimersByTime(6);
  }
  expect([failed, readTable.mock.calls.length]).toEqual([[], 2]);

  for (const { write } of connections) write();
  const closed = Promise.all(connections.map(({ isDelivered }) => isDelivered()));
  await advanceTime(250);
  expect(await closed).not.toContain(false);
  expect(readTable).toHaveBeenCalledTimes(3);
});

test.each([
  ['192.168.1.5', '0501A8C0', '192.168.1.6'],
  ['fd00::1:2a', '000000FD00000000000000002A000100', 'fd00::2a'],
  ['::ffff:192.168.1.5', '0000000000000000FFFF00000501A8C0', '::1'],
])('%s fails after 3 s, and another host with the same ports does not', async (dead, inTable, alive) => {
  const { connect, failed } = setUp(() => row(inTable, 4));
  connect(alive).write();
  await advanceTime(1000);
  connect(dead).write();
  await advanceTime(2999);
  expect(failed).toEqual([]);
  await advanceTime(1);
  expect(failed).toEqual([dead]);
});

test('bytes that were written just before a reading get their own time', async () => {
  const { connect, failed } = setUp(() => row('0501A8C0', 4));
  const { write } = connect('192.168.1.5');
  write();
  await advanceTime(2990);
  write();
  await advanceTime(2990);
  expect(failed).toEqual([]);
  await advanceTime(20);
  expect(failed).toHaveLength(1);
});

test('a connection that closes with unacknowledged bytes is told so at once', async () => {
  const { write, isDelivered } = setUp(() => row('0501A8C0', 4)).connect('192.168.1.5');
  write();
  const answer = isDelivered();
  await advanceTime(0);
  expect(await answer).toBe(false);
});
