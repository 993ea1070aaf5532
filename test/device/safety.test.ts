import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import type { Result } from '../../src/device/commands/result.js';
import type { Response } from '../../src/simulator/protocol.js';
import type { SimulatedFault } from '../../src/simulator/faults.js';
import { must, profileOf, SEED } from '../support/basics.js';
import { lineWith, pass } from '../support/rig.js';

/** Commands for each model. Those in `once` must never be written again after silence. */
const MODELS: Record<string, { once: object[]; others: object[]; sets: number }> = {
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
    sets: 1,
  },
  'sim2-ht305e': {
    once: [{ key: 'menu' }, { brightness: 'up' }, { power: 'TOGGLE' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { input: 'Input 2' }, { gamma: 1 }, { gamma: 2 }],
    sets: 1,
  },
  'lg-tv': {
    once: [{ key: 'up' }, { mute: 'TOGGLE' }, { volume: 'down' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { volume: 1 }, { volume: 2 }, { input: 'HDMI 2' }],
    sets: 2,
  },
  'optoma-projector': {
    once: [{ mute: 'TOGGLE' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { volume: 1 }],
    sets: 1,
  },
  'sony-bravia': {
    once: [{ volume: 'up' }],
    others: [{ power: 'ON' }, { power: 'OFF' }, { mute: 'ON' }],
    sets: 1,
  },
};

type Step = { send: number; to: number } | { wait: number } | 'unplug' | 'plugIn';

interface Request {
  to: number;
  code: string | undefined;
  fault: SimulatedFault | undefined;
  verdict: Response | undefined;
}

/** Plays random commands and faults, and returns what was seen from outside the device and the line. */
async function play(
  model: string,
  steps: Step[],
  faults: (SimulatedFault | undefined)[],
  stopsEarly: boolean,
) {
  const { once, others, sets } = must(MODELS[model]);
  const options = { warm_up: '3s', cool_down: '3s', poll_interval: '5s', saved: { volume: 9 } };
  const line = await lineWith(
    model,
    ...Array.from({ length: sets }, (_, at) => ({ ...options, set_id: sets > 1 ? at + 1 : undefined })),
  );

  const requests: Request[] = [];
  for (const [to, { set }] of line.sets.entries()) {
    let fault: SimulatedFault | undefined;
    set.nextFault = () => (fault = faults[requests.length]);
    set.onRequest = (code, verdict) => requests.push({ to, code, fault, verdict });
  }

  const commands: { isOnce: boolean; results: Result[]; written: Request[] }[] = [];
  const { controls, standbyEnable } = profileOf(model);
  const unasked = [standbyEnable, ...controls.map(({ query: read }) => read?.code)];
  const claimed = new Set<Request>();
  let touchesPower = false;
  for (const step of steps) {
    if (step === 'unplug') line.unplug();
    else if (step === 'plugIn') line.plugIn();
    else if ('wait' in step) await pass(step.wait);
    else {
      const index = step.send % (once.length + others.length);
      const command: (typeof commands)[number] = { isOnce: index < once.length, results: [], written: [] };
      commands.push(command);
      touchesPower ||= 'power' in must([...once, ...others][index]);
      must(line.sets[step.to % sets]).send({ ...[...once, ...others][index] }, (result) => {
        command.results.push(result);
        if (!['ok', 'timeout', 'rejected'].includes(result.status)) return;
        // A device runs its commands in order, so all that its set got since the last such result was for this one.
        command.written = requests.filter(
          (request) =>
            request.to === step.to % sets && !claimed.has(request) && !unasked.includes(request.code),
        );
        for (const request of command.written) claimed.add(request);
      });
    }
  }
  if (!stopsEarly) await pass(120_000);
  const stopped = line.stop();
  await pass(5000);
  await stopped;
  jest.clearAllTimers();
  const unclaimed = requests.filter((request) => !claimed.has(request) && !unasked.includes(request.code));
  const wasPutOff = requests.some((request) => wasRefused(model, request));
  const mayWaitOut = controls[0]?.query !== undefined && (touchesPower || wasPutOff);
  return { commands, unclaimed, writes: line.writes, mayWaitOut };
}

test.each(Object.keys(MODELS))('%s keeps every promise under random commands and faults', async (model) => {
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
        const { commands, unclaimed, writes, mayWaitOut } = await play(model, steps, faults, stopsEarly);

        for (const { isOnce, results, written } of commands) {
          keeps('exactly one result', results.length === 1);
          const { status, attempts } = must(results[0]);
          statuses.add(status);
          keeps('attempts are truly counted', written.length === attempts);
          // Around a change of power, or a refusal that may be one, a command is tried until the device is ready.
          if (!mayWaitOut) keeps('three attempts at most', written.length <= 3);
          if (status === 'ok') keeps('ok only if accepted', wasAccepted(model, must(written.at(-1))));
          if (isOnce)
            keeps(
              'never again after silence',
              written.slice(0, -1).every((request) => wasRefused(model, request)),
            );
        }
        keeps('nothing is written for a command that is said not to be sent', unclaimed.length === 0);

        for (const [index, { at }] of writes.entries()) {
          const before = writes[index - 1];
          if (!before) continue;
          if (before.heardAt === undefined)
            keeps('one exchange at a time', at >= before.at + timeoutMs + guardMs);
          else keeps('gaps are kept', at >= before.heardAt + gapMs);
        }
      },
    ),
    { seed: SEED, numRuns: 150 },
  );
  expect([...statuses]).toEqual(expect.arrayContaining(['ok', 'timeout', 'rejected', 'offline', 'shutdown']));
});

/** The Samsung and SIM2 sets acknowledge any well-formed packet, even in standby. */
function wasAccepted(model: string, { verdict }: Request) {
  return verdict?.kind === 'done' || (verdict?.kind === 'standby' && /^(samsung|sim2)/.test(model));
}

function wasRefused(model: string, request: Request) {
  return (
    request.verdict !== undefined && !wasAccepted(model, request) && request.fault?.kind !== 'lose-reply'
  );
}

function keeps(promise: string, isKept: boolean) {
  if (!isKept) throw new Error(`broken promise: ${promise}`);
}
