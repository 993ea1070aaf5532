import { describe, expect, jest, test } from '@jest/globals';
import { portOpener } from '../../../src/bridge/open-port.js';
import { withByteGap } from '../../../src/line/ports/byte-gap.js';
import type { PortListener } from '../../../src/line/ports/port.js';
import { openTestPty } from '../../support/cable.js';
import { onTestEnd } from '../../support/cleanup.js';
import { eventually, hex, profileOf, required } from '../../support/helpers.js';

const INFOCUS = profileOf('infocus-projector');

async function openFakePort(serial = INFOCUS.serial) {
  jest.useFakeTimers({ now: 0 });
  onTestEnd(() => void jest.useRealTimers());
  const writes: [number, string][] = [];
  const losses: unknown[] = [];
  const listeners: PortListener[] = [];
  const open = withByteGap((listener) => {
    listeners.push(listener);
    return Promise.resolve({
      isRemote: true,
      write: (bytes) => void writes.push([Date.now(), bytes.toString()]),
      close: () => Promise.resolve(),
    });
  }, serial);
  const port = await open({ onData: () => undefined, onLost: (...loss) => losses.push(loss) });
  return { port, writes, losses, lose: required(listeners[0]).onLost };
}

describe('a port with a byte gap', () => {
  test('pauses after each byte, also between two writes', async () => {
    const { port, writes } = await openFakePort();
    port.write(Buffer.from('ab'));
    jest.advanceTimersByTime(5);
    port.write(Buffer.from('c'));
    jest.advanceTimersByTime(95);
    port.write(Buffer.from('d'));
    expect(writes).toEqual([
      [0, 'a'],
      [4, 'b'],
      [8, 'c'],
      [100, 'd'],
    ]);
    expect(port.isRemote).toBe(true);
  });

  test('begins the pause when a slow byte has left the port', async () => {
    const { port, writes } = await openFakePort({ ...INFOCUS.serial, baudRate: 1200 });
    port.write(Buffer.from('ab'));
    jest.runAllTimers();
    // Ten bits take 8.3 ms at 1200 baud.
    expect(writes[1]?.[0]).toBeGreaterThan(8.3 + 2);
  });

  test('writes no more once it is closed', async () => {
    const { port, writes } = await openFakePort();
    port.write(Buffer.from('ab'));
    await port.close();
    port.write(Buffer.from('c'));
    jest.runAllTimers();
    expect(writes).toEqual([[0, 'a']]);
  });

  test('writes no more once it is lost, and reports the loss', async () => {
    const { port, writes, losses, lose } = await openFakePort();
    port.write(Buffer.from('ab'));
    lose('hung up', true);
    port.write(Buffer.from('c'));
    jest.runAllTimers();
    expect([writes, losses]).toEqual([[[0, 'a']], [['hung up', true]]]);
  });
});

test('a port with no byte gap writes a command whole', async () => {
  const { port, writes } = await openFakePort(profileOf('lg-tv').serial);
  port.write(Buffer.from('ab'));
  expect(writes).toEqual([[0, 'ab']]);
});

test("an InFocus's serial port spreads a command over 2 ms or more for each character", async () => {
  const pty = openTestPty();
  const open = portOpener({ port: { kind: 'serial', path: pty.path }, profile: INFOCUS, setId: 1 });
  const port = await open({ onData: () => undefined, onLost: () => undefined });
  onTestEnd(port.close);
  const command = Buffer.from('(PWR1!)'.repeat(5));
  let lastByteAt = 0;
  pty.deviceEnd.on('data', () => (lastByteAt = performance.now()));
  const startedAt = performance.now();
  port.write(command);
  await eventually(() => {
    expect(hex(pty.written())).toEqual(command);
  });
  expect(lastByteAt - startedAt).toBeGreaterThanOrEqual(2 * (command.length - 1));
});

test('a simulated InFocus answers a query that comes a byte at a time', async () => {
  let reply = '';
  const open = portOpener({ port: { kind: 'simulator' }, profile: INFOCUS, setId: 1 });
  const port = await open({ onData: (chunk) => (reply += chunk.toString()), onLost: () => undefined });
  onTestEnd(port.close);
  port.write(Buffer.from('(PWR?)'));
  await eventually(() => {
    expect(reply).toMatch(/,[01]\)$/);
  });
});
