import { expect, jest } from '@jest/globals';
import { resolveDeviceOrThrow } from '../../src/cli/flags.js';
import { parseDuration } from '../../src/common/duration.js';
import { Device } from '../../src/device/device.js';
import type { Result } from '../../src/device/commands/result.js';
import type { PublishedState } from '../../src/device/state.js';
import { SerialLine } from '../../src/line/line.js';
import type { OpenPort, PortListener } from '../../src/line/ports/port.js';
import { parseSetPayload } from '../../src/mqtt/payload.js';
import { controlNamed } from '../../src/profile/profile.js';
import { catalogue as shipped, required, createMemoryLog } from '../support/helpers.js';
import { onTestEnd } from '../support/cleanup.js';
import { advanceTime } from '../support/device-harness.js';
import { bytesOf, type Recording, type Step } from './format.js';
import { createReplayDevice } from './replay-device.js';

/** The time limit for a step that has no `wait`. */
const STEP_LIMIT_MS = 900_000;

/** Plays a recording against the real device, serial line and driver code, and throws on any mismatch. */
export async function play(recording: Recording, { byteByByte = false, catalogue = shipped } = {}) {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const { model, set_id, baud_rate, timeout, polled } = recording;
  const file = {
    model,
    set_id,
    baud_rate,
    timeout,
    port: 'simulator',
    poll_interval: polled ? undefined : '0',
  };
  const config = resolveDeviceOrThrow('device', file, catalogue);
  const { log, problems } = createMemoryLog('info');

  let port: PortListener | undefined;
  const sendToBridge = (bytes: Buffer) => {
    for (const chunk of byteByByte ? Array.from(bytes, (byte) => Buffer.of(byte)) : [bytes])
      port?.onData(chunk);
  };
  const replayDevice = createReplayDevice(recording, sendToBridge);
  const open: OpenPort = (listener) => {
    port = listener;
    return Promise.resolve({
      write: replayDevice.receive.bind(replayDevice),
      close: () => Promise.resolve(),
    });
  };

  let state: PublishedState = {};
  async function start() {
    const line = new SerialLine(open, config.profile.serial, log);
    const listener = { onState: (now: PublishedState) => (state = now), onAvailability: () => undefined };
    const device = new Device({ ...config, line, log, listener });
    device.start(state);
    line.start();
    await advanceTime(0);
    const stop = async () => {
      device.stop();
      await Promise.all([line.stop(), advanceTime(3000)]);
    };
    return { device, stop };
  }

  let bridge: Awaited<ReturnType<typeof start>> | undefined;
  const results: Result[] = [];
  let unfinished = 0;

  async function runStep(step: Step) {
    if (step.restart) await bridge?.stop();
    replayDevice.begin(step);
    if (!bridge || step.restart) bridge = await start();
    const { device } = bridge;
    if (step.unasked !== undefined) sendToBridge(bytesOf(step.unasked, recording));
    if (step.send) {
      const parsed = parseSetPayload(config.profile, undefined, Buffer.from(JSON.stringify(step.send)));
      if (!('commands' in parsed)) throw new Error(parsed.message);
      unfinished += parsed.commands.length;
      for (const command of parsed.commands)
        device.submit(command, (result) => {
          results.push(result);
          unfinished--;
        });
    }
    if (step.read !== undefined) {
      const control = controlNamed(config.profile, step.read);
      if (!control?.query) throw new Error(`${model} cannot query ${step.read}`);
      unfinished++;
      void device.queryOnce(control).then(() => unfinished--);
    }

    if (step.wait !== undefined) await advanceTime(required(parseDuration(step.wait)));
    else for (let ms = 0; unfinished > 0 && ms < STEP_LIMIT_MS; ms += 50) await advanceTime(50);
  }

  for (const [index, step] of recording.steps.entries()) {
    const earlierProblems = problems().length;
    await runStep(step);
    const ended = results.splice(0);
    const told = [...problems().slice(earlierProblems), ...ended.map(({ message }) => message)].join('\n');
    expect({
      step: index + 1,
      results: ended.map(({ status }) => status),
      // Recordings store every value as text, and null as an empty string.
      state: mapKeysTo(step.state, (key) => (key in state ? String(state[key] ?? '') : 'no such key')),
      heard: mapKeysTo(step.heard, (request) => String(replayDevice.count(request))),
      told,
    }).toEqual({
      step: index + 1,
      results: step.results ?? [],
      state: step.state ?? {},
      heard: step.heard ?? {},
      told: expect.stringContaining(step.told ?? ''),
    });
  }
  expect({ unfinished, neverHeard: replayDevice.neverHeard() }).toEqual({ unfinished: 0, neverHeard: [] });
}

function mapKeysTo(table: Record<string, string> = {}, valueOf: (key: string) => string) {
  return Object.fromEntries(Object.keys(table).map((key) => [key, valueOf(key)]));
}
