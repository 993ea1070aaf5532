import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, jest, test } from '@jest/globals';
import { listenOnLoopback } from '../../../../src/cli/loopback.js';
import { openEsphome } from '../../../../src/line/ports/esphome/port.js';
import { onTestEnd } from '../../../support/cleanup.js';
import { frame, received, startBoard } from '../../../support/esphome-board.js';
import { ascii, eventually, hex, profileOf, required } from '../../../support/helpers.js';

/** 38400 8E1. */
const { serial } = profileOf('sony-projector');

async function open({ port: tcpPort }: { port: number }, name?: string) {
  const chunks: Buffer[] = [];
  const losses: string[] = [];
  const port = await openEsphome({ kind: 'esphome', host: '127.0.0.1', port: tcpPort, name }, serial, {
    onData: (chunk) => chunks.push(chunk),
    onLost: (cause) => losses.push(cause),
  });
  onTestEnd(port.close);
  const waitForText = (text: string) =>
    eventually(() => {
      expect(Buffer.concat(chunks).toString()).toBe(text);
    });
  const waitForLoss = (cause: RegExp) =>
    eventually(() => {
      expect(losses).toEqual([expect.stringMatching(cause)]);
    });
  return { port, losses, waitForText, waitForLoss };
}

/** The sockets stay real, and the clock runs on by itself. */
function useAdjustableClock() {
  jest.useFakeTimers({ advanceTimers: true, doNotFake: ['setImmediate', 'nextTick', 'queueMicrotask'] });
  onTestEnd(() => jest.useRealTimers());
}

test('subscribes, sets the speed and the parity, and passes bytes both ways', async () => {
  const board = await startBoard({ ports: ['TV', 'Hall projector'] });
  const { port, waitForText } = await open(board, 'hall_projector');
  board.onWrite = () => {
    board.send(Buffer.concat([received(ascii('of the first port')), frame(139, hex('08 01 12 02 4F 4B'))]));
  };
  port.write(ascii('Hi'));
  await waitForText('OK');
  expect(port.warning).toBeUndefined();
  expect(board.messages.filter((message) => message !== '7').slice(1)).toEqual([
    '9',
    '144 08 01',
    '138 08 01 10 80 AC 02 20 01 28 01 30 08',
    '140 08 01 12 02 48 69',
  ]);
});

test.each([
  ['its only port, with no name', { ports: ['TV'] }, undefined, '144'],
  ['a port by its position', { ports: ['TV', 'Amp'] }, '1', '144 08 01'],
  ['a port whose name is a number', { ports: ['1', '2'] }, '1', '144'],
  ['a port among its capabilities', { ports: ['TV', 'Amp'], hasOnlyCapabilities: true }, 'Amp', '144 08 01'],
])('a board gives %s', async (_, options, name, subscription) => {
  const board = await startBoard(options);
  await open(board, name);
  expect(board.messages).toContain(subscription);
});

test('bytes that the board had kept answer nothing', async () => {
  const board = await startBoard();
  board.onSubscribed = () => {
    for (let pass = 0; pass < 10; pass++)
      setTimeout(board.send, 16 * pass, received(Buffer.alloc(256, 'old')));
  };
  board.onWrite = () => setTimeout(board.send, 200, received(ascii('new')));
  const { port, waitForText } = await open(board);
  port.write(ascii('?'));
  await waitForText('new');
});

test('firmware before 2026.9 works, with a warning that says why it is not good enough', async () => {
  const { port } = await open(await startBoard({ api: 14 }));
  expect(port.warning).toMatch(/ESPHome 2026.6.5.*another client holds the port.*2026.9/);
});

describe('the port does not open', () => {
  test.each([
    [['TV', 'Amp'], 'Beamer', /no port Beamer.*TV or Amp/],
    [['TV', 'Amp'], undefined, /several ports.*TV or Amp/],
    [['TV'], '1', /no port 1/],
    [[], undefined, /has no serial proxy/],
  ])('on a board with %j, for the name %s', async (ports, name, message) => {
    await expect(open(await startBoard({ ports }), name)).rejects.toThrow(message);
  });

  test.each([
    [{ subscribe: 5, settings: 0 }, /another client holds this port.*Home Assistant/],
    [{ subscribe: 2, settings: 0 }, /refused to open the port: error/],
    [{ subscribe: 0, settings: 6 }, /refused the settings 38400 8E1: invalid argument/],
  ])('after the statuses %j', async (statuses, message) => {
    const board = await startBoard();
    board.statuses = statuses;
    await expect(open(board)).rejects.toThrow(message);
  });

  test('on a board that has too many clients', async () => {
    const server = createServer((socket) => socket.destroy());
    onTestEnd(() => server.close());
    await expect(open({ port: await listenOnLoopback(server, 0) })).rejects.toThrow(/four or five clients/);
  });
});

describe('an open port', () => {
  test("answers the board's ping, and ignores its other questions", async () => {
    const board = await startBoard();
    const { losses } = await open(board);
    board.send(Buffer.concat([frame(36), frame(999, hex('FF')), frame(7)]));
    await eventually(() => {
      expect([board.messages.at(-1), losses]).toEqual(['8', []]);
    });
  });

  test.each([
    ['a restart', frame(5), /restarting/],
    ['a frame with no valid start', hex('7F'), /not ESPHome's API/],
    ['data that is cut off inside its frame', frame(139, hex('12 09 4F')), /not ESPHome's API/],
    ['an oversized frame', hex('00 FF FF 7F'), /longer than 32 KiB/],
  ])('is lost after %s', async (_, bytes, cause) => {
    const board = await startBoard();
    const { waitForLoss } = await open(board);
    board.send(bytes);
    await waitForLoss(cause);
  });

  test.each([
    ['3 s after a write', ascii('?'), 3000],
    ['after 20 idle seconds', undefined, 10_000],
  ])('is reset %s, if the firmware hangs', async (_, bytes, ms) => {
    useAdjustableClock();
    const board = await startBoard();
    const { port, losses } = await open(board);
    board.isStalled = true;
    const reset = once(required(board.client), 'error');
    const hasPing = once(required(board.client), 'data');
    if (bytes) port.write(bytes);
    else await jest.advanceTimersByTimeAsync(10_000);
    await hasPing;
    await jest.advanceTimersByTimeAsync(ms + 100);
    expect(losses).toEqual([expect.stringMatching(/stopped answering/)]);
    expect(await reset).toMatchObject([{ code: 'ECONNRESET' }]);
  });

  test('that we have lost is not blamed on another client, until the board must have let go', async () => {
    useAdjustableClock();
    const board = await startBoard();
    await open(board);
    board.isStalled = true;
    await jest.advanceTimersByTimeAsync(20_100);
    board.isStalled = false;
    board.statuses.subscribe = 5;
    await expect(open(board)).rejects.toThrow(/bridge's lost connection/);
    await jest.advanceTimersByTimeAsync(150_000);
    await expect(open(board)).rejects.toThrow(/another client/);
  });
});
