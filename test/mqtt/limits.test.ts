import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { packagePath } from '../../src/common/package.js';
import { Outbox } from '../../src/mqtt/outbox.js';
import type { OnRequestEnd } from '../../src/mqtt/pending-requests.js';
import type { Message } from '../../src/mqtt/session.js';
import { MAX_PACKET_BYTES, PacketLimit } from '../../src/mqtt/packet-limit.js';
import { hex, createMemoryLog, SEED } from '../support/helpers.js';
import { launch } from '../support/program.js';

describe('the outbox', () => {
  function outboxAndBroker() {
    const logs = createMemoryLog();
    const outbox = new Outbox(logs.log, () => 'state');
    const sent: Message[] = [];
    const pendingAcks: OnRequestEnd[] = [];
    const connect = () => {
      outbox.connect((message, onAcknowledged) => {
        sent.push(message);
        pendingAcks.push(onAcknowledged);
      });
    };
    const acknowledgeAll = () => {
      for (const acknowledge of pendingAcks) acknowledge(true);
    };
    return {
      outbox,
      logs,
      sent,
      pendingAcks,
      connect,
      acknowledgeAll,
      payloads: () => sent.map(({ payload }) => payload),
    };
  }

  test('keeps only the newest state while the broker is away, and sends it before the results', () => {
    const { outbox, connect, payloads } = outboxAndBroker();
    outbox.publishUnretained('tv', 'ack', 'first');
    for (let n = 0; n <= 100_000; n++) outbox.publishRetained('state', String(n));
    outbox.publishUnretained('tv', 'ack', 'second');
    connect();
    expect(payloads()).toEqual(['100000', 'first', 'second']);
  });

  test('keeps a bounded number of results, and says how many it dropped', () => {
    const { outbox, connect, acknowledgeAll, sent, logs } = outboxAndBroker();
    for (let n = 0; n < 30_000; n++) outbox.publishUnretained('tv', 'ack', 'x'.repeat(1020));
    connect();
    expect(sent.length).toBeLessThanOrEqual(500);
    acknowledgeAll();
    expect(sent).toHaveLength(24_576);
    expect(logs.problems()).toEqual([
      expect.stringContaining('dropped'),
      expect.stringContaining('5424 results'),
    ]);
  });

  test("neither drops nor delays one device's result for another's flood", () => {
    const { outbox, connect, payloads } = outboxAndBroker();
    for (let n = 0; n < 30_000; n++) outbox.publishUnretained('tv', 'ack', 'x'.repeat(1020));
    outbox.publishUnretained('other', 'ack', 'y'.repeat(1020));
    connect();
    expect(payloads()).toContain('y'.repeat(1020));
  });

  test('sends a dropped message three times at most, and never over a newer one', () => {
    const { outbox, connect, payloads, pendingAcks } = outboxAndBroker();
    connect();
    outbox.publishRetained('state', 'old');
    outbox.publishRetained('state', 'new');
    outbox.publishUnretained('tv', 'ack', 'result');
    pendingAcks.splice(1, 1)[0]?.(true);
    for (const end of pendingAcks) end(false);
    expect(payloads()).toEqual(['old', 'new', 'result', 'result', 'result']);
  });

  test('reports a retained message that it gave up, so that it can be published later', () => {
    const outbox = new Outbox(createMemoryLog().log, () => 'state');
    const ends: OnRequestEnd[] = [];
    const lostAfterSends: number[] = [];
    outbox.connect(
      (_, onEnd) => ends.push(onEnd),
      () => lostAfterSends.push(ends.length),
    );
    outbox.publishRetained('state', 'on');
    for (const end of ends) end(false);
    expect(lostAfterSends).toEqual([3]);
  });

  test('lets a result and its state pass all that waits to be retained', () => {
    const { outbox, connect, payloads } = outboxAndBroker();
    connect();
    for (let n = 0; n < 1000; n++) outbox.publishRetained(`other${n}`, 'other');
    outbox.publishRetained('state', 'state');
    outbox.publishUnretained('tv', 'ack', 'result');
    expect(payloads().slice(20)).toEqual(['state', 'result']);
  });

  test('sends again what a lost connection left unacknowledged, but no outdated state', () => {
    const { outbox, connect, payloads } = outboxAndBroker();
    connect();
    outbox.publishRetained('state', 'old');
    outbox.publishRetained('state', 'new');
    outbox.publishUnretained('tv', 'ack', 'result');
    outbox.disconnect();
    connect();
    expect(payloads().slice(3)).toEqual(['new', 'result']);
  });
});

test('an oversized packet is cut, and its neighbours pass unchanged, wherever the stream is split', () => {
  const small = hex('30 05 00 01 61 4F 4E');
  const ping = hex('D0 00');
  // 200,000 is C0 9A 0C, and 131,072 is 80 80 08.
  const input = Buffer.concat([small, hex('30 C0 9A 0C'), Buffer.alloc(200_000, 0xff), ping, small]);
  const expected = Buffer.concat([
    small,
    hex('30 80 80 08'),
    Buffer.alloc(MAX_PACKET_BYTES, 0xff),
    ping,
    small,
  ]);
  const cut = fc.oneof(
    fc.nat(15),
    fc.nat(input.length),
    fc.nat(12).map((back) => input.length - back),
  );
  fc.assert(
    fc.property(fc.array(cut), (cuts) => {
      const limit = new PacketLimit();
      const ends = [...cuts.sort((a, b) => a - b), input.length];
      const output = ends.map((end, index) => limit.filter(input.subarray(ends[index - 1] ?? 0, end)));
      expect(expected.equals(Buffer.concat(output))).toBe(true);
    }),
    { seed: SEED, numRuns: 100 },
  );
});

test('whatever bytes come, the limit adds none, and how they are split makes no difference', () => {
  const byte = fc.oneof(fc.constantFrom(0x00, 0x01, 0x08, 0x30, 0x80, 0xff), fc.nat(255));
  const chunk = fc.array(byte).map((bytes) => Buffer.from(bytes));
  fc.assert(
    fc.property(fc.array(chunk), (chunks) => {
      const limit = new PacketLimit();
      const input = Buffer.concat(chunks);
      const output = Buffer.concat(chunks.map((each) => limit.filter(each)));
      expect(output).toEqual(new PacketLimit().filter(input));
      expect(output.length).toBeLessThanOrEqual(input.length);
    }),
    { seed: SEED, numRuns: 300 },
  );
});

test('100,000 waiting results fit a heap of 32 MiB', async () => {
  const script = `
    const { ResultBacklog } = await import(${JSON.stringify(pathToFileURL(packagePath('dist/mqtt/result-backlog.js')))});
    const backlog = new ResultBacklog();
    const result = { control: 'key', value: 'Up', status: 'queue_full', message: 'x'.repeat(80) };
    for (let id = 0; id < 100_000; id++) backlog.add('tv', { topic: 'av2mqtt/tv/error', payload: JSON.stringify({ id, ...result }) });
    console.log(backlog.take(1)[0].payload);`;
  const { stdout } = await launch(process.execPath, [
    '--max-old-space-size=32',
    '--input-type=module',
    '-e',
    script,
  ]).exited;
  expect(stdout).toContain('{"id":0,');
});
