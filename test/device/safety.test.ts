import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import type { Result } from '../../src/device/commands/result.js';
import { optionsOf } from '../../src/profile/profile.js';
import type { SimulatedFault } from '../../src/simulator/faults.js';
import type { FirmwareResponse } from '../../src/simulator/protocol.js';
import { advanceTime, startDevicesOnLine } from '../support/device-harness.js';
import { controlOfCode } from '../support/firmware.js';
import { profileOf, required, runs, SEED } from '../support/helpers.js';

/** Commands for each model. Those in `once` must never be written again after silence. */
const MODELS: Record<string, { once: object[]; others: object[]; deviceCount: number }> = {
  'samsung-dlp': {
    once: [
      { power: 'ON' },
      { power: 'OFF' },
      { mute: 'ON' },
      { mute: 'TOGGLE' },
      { volume: 'up' },
      { pip_swap: 'swap' },
    ],
    others: [{ volume: 1 }, { volume: 2 }, { input: 'PC' }],
    deviceCount: 1,
  },
  'sim2-ht305e': {
    once: [{ key: 'menu' }, { brightness: 'up' }, { power: 'TOGGLE' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { input: 'Input 2' }, { gamma: 1 }, { gamma: 2 }],
    deviceCount: 1,
  },
  'lg-tv': {
    once: [{ key: 'up' }, { mute: 'TOGGLE' }, { volume: 'down' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { volume: 1 }, { volume: 2 }, { input: 'HDMI 2' }],
    deviceCount: 2,
  },
  'optoma-projector': {
    once: [{ mute: 'TOGGLE' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { volume: 1 }],
    deviceCount: 1,
  },
  'sony-bravia': {
    once: [{ volume: 'up' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { mute: 'ON' }],
    deviceCount: 1,
  },
};

type Step = { send: number; to: number } | { wait: number } | 'unplug' | 'plugIn';

interface Request {
  to: number;
  code: string | undefined;
  fault: SimulatedFault | undefined;
  response: FirmwareResponse | undefined;
  /** An LG's late report that it is on has the same bytes as its confirmation of the ON that passed it. */
  followsReportOfOn: boolean;
}

/** Plays random commands and faults, and returns what was seen from outside the device and the line. */
async function play(
  model: string,
  steps: Step[],
  faults: (SimulatedFault | undefined)[],
  stopsEarly: boolean,
) {
  const { once, others, deviceCount } = required(MODELS[model]);
  const options = { warm_up: '3s', cool_down: '3s', poll_interval: '5s', saved: { volume: 9 } };
  const line = await startDevicesOnLine(
    model,
    ...Array.from({ length: deviceCount }, (_, at) => ({
      ...options,
      set_id: deviceCount > 1 ? at + 1 : undefined,
    })),
  );

  const requests: Request[] = [];
  for (const [to, { simulator }] of line.devices.entries()) {
    let fault: SimulatedFault | undefined;
    simulator.nextFault = () => (fault = faults[requests.length]);
    simulator.onRequest = (code, response) => {
      const last = requests.findLast((request) => request.to === to);
      const followsReportOfOn =
        code === 'ka 01' &&
        last?.code === 'ka FF' &&
        last.fault?.kind === 'late' &&
        last.response?.kind === 'done' &&
        last.response.data === '01';
      requests.push({ to, code, fault, response, followsReportOfOn });
    };
  }

  const commands: { isOnce: boolean; results: Result[]; written: Request[] }[] = [];
  const profile = profileOf(model);
  const { controls, standbyEnable } = profile;
  const backgroundCodes = [standbyEnable, ...controls.map(({ query }) => query?.code)];
  const claimed = new Set<Request>();
  let touchesPower = false;
  for (const step of steps) {
    if (step === 'unplug') line.unplug();
    else if (step === 'plugIn') line.plugIn();
    else if ('wait' in step) await advanceTime(step.wait);
    else {
      const index = step.send % (once.length + others.length);
      const command: (typeof commands)[number] = { isOnce: index < once.length, results: [], written: [] };
      commands.push(command);
      touchesPower ||= 'power' in required([...once, ...others][index]);
      required(line.devices[step.to % deviceCount]).send({ ...[...once, ...others][index] }, (result) => {
        command.results.push(result);
        if (!result.attempts) return;
        // One control's commands run in order, so its latest requests belong to this command.
        command.written = requests
          .filter((request) => request.to === step.to % deviceCount && !claimed.has(request))
          .filter(({ code = '' }) => controlOfCode(profile, code) === result.control)
          .slice(-result.attempts);
        for (const request of command.written) claimed.add(request);
      });
    }
  }
  if (!stopsEarly) await advanceTime(120_000);
  const stopped = line.stop();
  await advanceTime(5000);
  await stopped;
  jest.clearAllTimers();
  // An absolute value may be sent again after its result: behind power ON, or as a power command with no effect.
  const repeatable = commands.flatMap(({ isOnce, written }) =>
    isOnce ? [] : written.map(({ code }) => code),
  );
  const unclaimed = requests.filter(
    (request) =>
      !claimed.has(request) &&
      ![...backgroundCodes, ...(touchesPower ? repeatable : [])].includes(request.code),
  );
  const mayRetryUntilReady =
    touchesPower || (controls[0]?.query !== undefined && requests.some(({ fault }) => fault));
  const powerOn = optionsOf(required(controls[0])).find(({ name }) => name === 'ON')?.code;
  // The first poll was written before the requests were recorded.
  const unrecorded = line.writes.length - requests.length;
  const writes = line.writes.map((write, index) => {
    const at = index - unrecorded;
    const isAfterQuery =
      at <= 0 || controls.some(({ query }) => query && query.code === requests[at - 1]?.code);
    return { ...write, mayPassQuery: isAfterQuery && requests[at]?.code === powerOn };
  });
  return { commands, unclaimed, writes, mayRetryUntilReady };
}

test.each(Object.keys(MODELS))('%s keeps every guarantee under random commands and faults', async (model) => {
  const { timeoutMs, guardMs, gapMs } = profileOf(model).timing;
  const step = fc.oneof(
    { weight: 12, arbitrary: fc.record({ send: fc.nat(100), to: fc.nat(1) }) },
    { weight: 6, arbitrary: fc.record({ wait: fc.oneof(fc.nat(60), fc.nat(4000)) }) },
    { weight: 1, arbitrary: fc.constant('unplug' as const) },
    { weight: 3, arbitrary: fc.constant('plugIn' as const) },
  );
  const fault = fc.oneof(
    { weight: 4, arbitrary: fc.constant(undefined) },
    {
      weight: 3,
      arbitrary: fc.record({
        kind: fc.constantFrom('lose-request', 'lose-reply', 'garble', 'busy', 'noise', 'split', 'wrong-baud'),
      }),
    },
    { weight: 2, arbitrary: fc.record({ kind: fc.constant('garble') }) },
    {
      weight: 2,
      arbitrary: fc.record({
        kind: fc.constant('late'),
        delayMs: fc.integer({ min: 1, max: timeoutMs + guardMs }),
      }),
    },
  );
  const statuses = new Set<string>();

  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 40, size: 'max' }),
      fc.array(fault, { maxLength: 120, size: 'max' }),
      fc.boolean(),
      async (steps, faults, stopsEarly) => {
        const { commands, unclaimed, writes, mayRetryUntilReady } = await play(
          model,
          steps,
          faults,
          stopsEarly,
        );

        for (const { isOnce, results, written } of commands) {
          assertGuarantee('exactly one result', results.length === 1);
          const { status, attempts } = required(results[0]);
          statuses.add(status);
          assertGuarantee('attempts are truly counted', written.length === attempts);
          // Around a change of power, or after a fault that may show a busy device, a command is tried until the device is ready.
          if (!mayRetryUntilReady) assertGuarantee('three attempts at most', written.length <= 3);
          if (status === 'ok')
            assertGuarantee(
              'ok only if accepted',
              wasAccepted(model, required(written.at(-1))) || written.at(-1)?.followsReportOfOn === true,
            );
          if (isOnce)
            assertGuarantee(
              'never again after silence',
              written.slice(0, -1).every((request) => wasRefused(model, request)),
            );
        }
        assertGuarantee(
          'nothing is written for a command that is said not to be sent',
          unclaimed.length === 0,
        );

        for (const [index, { at, mayPassQuery }] of writes.entries()) {
          const before = writes[index - 1];
          if (!before) continue;
          if (before.lastReplyAt === undefined)
            assertGuarantee(
              'one exchange at a time',
              at >= before.at + (mayPassQuery ? 300 : timeoutMs + guardMs),
            );
          else assertGuarantee('gaps are kept', at >= before.lastReplyAt + gapMs);
        }
      },
    ),
    { seed: SEED, numRuns: runs(60) },
  );
  expect([...statuses]).toEqual(expect.arrayContaining(['ok', 'timeout', 'rejected', 'offline', 'shutdown']));
});

/** The Samsung and SIM2 devices acknowledge any well-formed packet, even in standby. */
function wasAccepted(model: string, { response }: Request) {
  return response?.kind === 'done' || (response?.kind === 'standby' && /^(samsung|sim2)/.test(model));
}

function wasRefused(model: string, request: Request) {
  return (
    request.response !== undefined && !wasAccepted(model, request) && request.fault?.kind !== 'lose-reply'
  );
}

function assertGuarantee(guarantee: string, holds: boolean) {
  if (!holds) throw new Error(`broken guarantee: ${guarantee}`);
}
