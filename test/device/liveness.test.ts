import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { catalogue, required, profileOf, runs, SEED } from '../support/helpers.js';
import { canRefuse } from '../support/quirks.js';
import { advanceTimeSync, createScenario, type Scenario } from './scenario.js';

// Tests the liveness guarantees of docs/guarantees.md, with the time limits stated there.

const QUERYABLE_MODELS = catalogue.ids.filter((model) => profileOf(model).controls[0]?.query);
/** The other models are unresponsive while their power changes, and never reply "busy". */
const MODELS_THAT_REPORT_BUSY = QUERYABLE_MODELS.filter(
  (model) => !profileOf(model).silentInStandby && canRefuse(model),
);

const fraction = (most: number) => fc.nat(100 * most).map((percent) => percent / 100);
const behavior = fc.record({
  isOn: fc.boolean(),
  powerChangeFraction: fraction(0.9),
  replyDelayFraction: fc.oneof(fc.constant(0.01), fraction(0.5)),
  reportsPowerEarly: fc.boolean(),
  refusesInStandby: fc.boolean(),
});

const COMMANDS = ['ON', 'OFF', 'input', 'toggle'] as const;
const pause = fc.oneof(fc.nat(3000), fc.nat(30_000), fc.nat(150_000));
const eventsOf = <Kind extends string>(...kinds: Kind[]) =>
  fc.array(fc.record({ kind: fc.constantFrom(...kinds), inputIndex: fc.nat(50), pause }), {
    maxLength: 12,
    size: 'max',
  });
const anyEvents = eventsOf(...COMMANDS, 'remote power', 'remote input', 'mains off', 'mains on', 'restart');
type ScenarioEvent = typeof anyEvents extends fc.Arbitrary<(infer Each)[]> ? Each : never;

const finalEvents = fc.constantFrom<ScenarioEvent['kind'][]>(
  [],
  ['remote input'],
  ['remote input', 'remote power'],
  ['remote input', 'mains off'],
  ['remote input', 'remote power', 'restart'],
);

async function playEvents(scenario: Scenario, events: ScenarioEvent[]) {
  for (const { kind, inputIndex, pause } of events) {
    const input = required(scenario.inputs[inputIndex % scenario.inputs.length]);
    if (kind === 'ON' || kind === 'OFF') scenario.send({ power: kind });
    else if (kind === 'input') scenario.send({ input });
    else if (kind === 'toggle') scenario.send({ power: 'TOGGLE' });
    else if (kind === 'remote power') scenario.pressRemotePower();
    else if (kind === 'mains off') scenario.cutMainsPower();
    else if (kind === 'mains on') scenario.cable.fault = undefined;
    else if (kind === 'restart') await scenario.restart();
    else if (scenario.firmware.power === 'on') scenario.firmware.values.set('input', input);
    advanceTimeSync(pause);
  }
}

function waitForResults({ sent, profile }: Scenario) {
  const { warmUpMs, coolDownMs, timeoutMs } = profile.timing;
  const slowestMs = Math.max(timeoutMs, ...profile.controls.map((control) => control.timeoutMs ?? 0));
  const limitMs = 330_000 + warmUpMs + coolDownMs + slowestMs;
  for (let ms = 0; ms < limitMs && sent.some(({ result }) => !result); ms += 1000) advanceTimeSync(1000);
  expect(sent.filter(({ result }) => (result?.elapsed_ms ?? Infinity) > limitMs)).toEqual([]);
}

const assertProperty = <Inputs extends [unknown, ...unknown[]]>(property: fc.IAsyncProperty<Inputs>) =>
  fc.assert(property, { seed: SEED, numRuns: runs(2) });

test.each(QUERYABLE_MODELS)('the published state converges on the real one: %s', (model) =>
  assertProperty(
    fc.asyncProperty(behavior, anyEvents, finalEvents, async (generated, events, ending) => {
      const scenario = await createScenario(model, generated);
      const { firmware, profile } = scenario;
      await playEvents(scenario, events);
      waitForResults(scenario);
      advanceTimeSync(15_000);
      // The hardest case to detect: several changes with no poll between them.
      await playEvents(
        scenario,
        ending.map((kind, inputIndex) => ({ kind, inputIndex: inputIndex + 1, pause: 0 })),
      );
      while (firmware.power.includes('_')) advanceTimeSync(1000);
      advanceTimeSync(60_000 + Math.max(profile.timing.warmUpMs, profile.timing.coolDownMs));

      const state = scenario.state();
      if (profile.optionalQueries && state.answers_reads !== true) return;
      expect([firmware.power, null]).toContain(state.power_state);
      const weTurnedItOff =
        firmware.power === 'off' && scenario.sent.some(({ control }) => control === 'power');
      if (!weTurnedItOff || state.responding === false)
        expect([firmware.values.get('input'), null]).toContain(state.input);
      // Unknown is allowed only when the device cannot report its state.
      if (firmware.power === 'on') expect(state).toMatchObject({ power: 'ON', responding: true });
    }),
  ),
);

describe('every command ends', () => {
  test.each(catalogue.ids)('whatever the device does: %s', (model) =>
    assertProperty(
      fc.asyncProperty(behavior, anyEvents, async (generated, events) => {
        const scenario = await createScenario(model, generated);
        await playEvents(scenario, events);
        waitForResults(scenario);
      }),
    ),
  );

  test.each(catalogue.ids)('and none is written late to a device that answers nothing: %s', (model) =>
    assertProperty(
      fc.asyncProperty(
        behavior,
        fc.nat(20_000),
        eventsOf(...COMMANDS),
        async (generated, aliveMs, events) => {
          const scenario = await createScenario(model, generated);
          advanceTimeSync(aliveMs);
          scenario.cutMainsPower();
          await playEvents(
            scenario,
            events.map((each) => ({ ...each, pause: each.pause / 10 })),
          );
          waitForResults(scenario);

          for (const { arrivedAt, writtenAt, control, result } of scenario.sent) {
            expect(Math.max(0, ...writtenAt) - arrivedAt).toBeLessThanOrEqual(
              30_000 + scenario.profile.timing.warmUpMs,
            );
            if (model === 'epson-projector' && control === 'power')
              expect(result?.elapsed_ms).toBeLessThanOrEqual(45_000);
          }
        },
      ),
    ),
  );

  test('even behind changes of power that never end', async () => {
    const generated = {
      isOn: true,
      powerChangeFraction: 0.9,
      replyDelayFraction: 0.01,
      reportsPowerEarly: false,
      refusesInStandby: false,
    };
    const scenario = await createScenario('sim2-ht305e', generated);
    for (let count = 0; count < 20; count++) scenario.send({ power: count % 2 ? 'ON' : 'OFF' });
    waitForResults(scenario);
    expect(scenario.sent.at(-1)?.result).toMatchObject({ status: 'expired', attempts: 0 });
  });
});

test.each(MODELS_THAT_REPORT_BUSY)('a busy device is waited for: %s', (model) =>
  assertProperty(
    fc.asyncProperty(
      behavior,
      fc.record({
        byRemote: fc.boolean(),
        restarts: fc.boolean(),
        restMs: fc.nat(15_000),
        progress: fraction(1),
      }),
      async (generated, { byRemote, restarts, restMs, progress }) => {
        // If a device refuses every query in standby and warm-up, the bridge cannot see its remote turn it on.
        const refusesInStandby = generated.refusesInStandby && (generated.isOn || !byRemote);
        const scenario = await createScenario(model, { ...generated, refusesInStandby });
        const { firmware } = scenario;
        advanceTimeSync(150_000 + restMs);
        if (byRemote) scenario.pressRemotePower();
        else {
          scenario.send({ power: generated.isOn ? 'OFF' : 'ON' });
          waitForResults(scenario);
        }
        advanceTimeSync(progress * firmware.powerChangeMs[generated.isOn ? 'off' : 'on']);
        if (restarts) await scenario.restart();

        const input = required(scenario.inputs[1]);
        scenario.send(generated.isOn ? { power: 'ON', input } : { input });
        waitForResults(scenario);
        expect(scenario.sent.filter(({ result }) => result?.status !== 'ok')).toEqual([]);
        expect([firmware.power, firmware.values.get('input')]).toEqual(['on', input]);
      },
    ),
  ),
);

test.each(QUERYABLE_MODELS)('every communication failure is reported: %s', (model) =>
  assertProperty(
    fc.asyncProperty(
      behavior,
      fc.record({ isGarbage: fc.boolean(), aliveMs: fc.oneof(fc.constant(0), fc.nat(200_000)) }),
      eventsOf(...COMMANDS),
      async (generated, { isGarbage, aliveMs }, events) => {
        const scenario = await createScenario(model, { ...generated, isOn: true });
        const { logEntries, profile } = scenario;
        advanceTimeSync(aliveMs);
        scenario.cable.fault = isGarbage || profile.silentInStandby ? 'wrong-baud' : 'lose-request';
        const began = performance.now();
        await playEvents(
          scenario,
          events.map((each) => ({ ...each, pause: each.pause / 50 })),
        );
        advanceTimeSync(began + 40_000 - performance.now());
        expect(scenario.state().responding).toBe(false);

        advanceTimeSync(200_000);
        scenario.cable.fault = undefined;
        advanceTimeSync(310_000);
        expect(scenario.state().responding).toBe(true);
        expect(logEntries.slice(1).map(({ level, msg }) => `${level} ${msg}`)).toEqual([
          expect.stringContaining(`Cable: ${required(profile.notes.Cable)}`),
          'info the device is responding again',
        ]);
        expect(scenario.availability).toEqual([true]);
      },
    ),
  ),
);
