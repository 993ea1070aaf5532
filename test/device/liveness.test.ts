import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { catalogue, must, profileOf, SEED } from '../support/basics.js';
import { canRefuse } from '../support/quirks.js';
import { wait, worldOf, type World } from './world.js';

// The promises of docs/guarantees.md that something right does happen. Each bound is the one stated there.

const READABLE = catalogue.ids.filter((model) => profileOf(model).controls[0]?.query);
/** The others are deaf while their power changes, and never say "not now". */
const REFUSING = READABLE.filter((model) => !profileOf(model).silentInStandby && canRefuse(model));

const share = (most: number) => fc.nat(100 * most).map((percent) => percent / 100);
const habits = fc.record({
  isOn: fc.boolean(),
  changeShare: share(0.9),
  delayShare: fc.oneof(fc.constant(0.01), share(0.5)),
  isHasty: fc.boolean(),
  refusesInStandby: fc.boolean(),
});

const COMMANDS = ['ON', 'OFF', 'input', 'toggle'] as const;
const pause = fc.oneof(fc.nat(3000), fc.nat(30_000), fc.nat(150_000));
const happenings = <Kind extends string>(...kinds: Kind[]) =>
  fc.array(fc.record({ kind: fc.constantFrom(...kinds), which: fc.nat(50), pause }), {
    maxLength: 12,
    size: 'max',
  });
const anything = happenings(...COMMANDS, 'remote power', 'remote input', 'mains off', 'mains on', 'restart');
type Happening = typeof anything extends fc.Arbitrary<(infer Each)[]> ? Each : never;

const lastMoves = fc.constantFrom<Happening['kind'][]>(
  [],
  ['remote input'],
  ['remote input', 'remote power'],
  ['remote input', 'mains off'],
  ['remote input', 'remote power', 'restart'],
);

async function live(world: World, story: Happening[]) {
  for (const { kind, which, pause } of story) {
    const input = must(world.inputs[which % world.inputs.length]);
    if (kind === 'ON' || kind === 'OFF') world.send({ power: kind });
    else if (kind === 'input') world.send({ input });
    else if (kind === 'toggle') world.send({ power: 'TOGGLE' });
    else if (kind === 'remote power') world.pressPower();
    else if (kind === 'mains off') world.cutMains();
    else if (kind === 'mains on') world.cable.fault = undefined;
    else if (kind === 'restart') await world.restart();
    else if (world.inside.power === 'on') world.inside.values.set('input', input);
    wait(pause);
  }
}

function waitForResults({ sent, profile }: World) {
  const { warmUpMs, coolDownMs, timeoutMs } = profile.timing;
  const slowestMs = Math.max(timeoutMs, ...profile.controls.map((control) => control.timeoutMs ?? 0));
  const limitMs = 330_000 + warmUpMs + coolDownMs + slowestMs;
  for (let ms = 0; ms < limitMs && sent.some(({ result }) => !result); ms += 1000) wait(1000);
  expect(sent.filter(({ result }) => (result?.elapsed_ms ?? Infinity) > limitMs)).toEqual([]);
}

const holds = <Given extends [unknown, ...unknown[]]>(property: fc.IAsyncProperty<Given>) =>
  fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 10) });

test.each(READABLE)('the state comes true: %s', (model) =>
  holds(
    fc.asyncProperty(habits, anything, lastMoves, async (given, story, ending) => {
      const world = await worldOf(model, given);
      const { inside, profile } = world;
      await live(world, story);
      waitForResults(world);
      wait(15_000);
      // What is hardest to notice: changes in a row that no poll comes between.
      await live(
        world,
        ending.map((kind, which) => ({ kind, which: which + 1, pause: 0 })),
      );
      while (inside.power.includes('_')) wait(1000);
      wait(60_000 + Math.max(profile.timing.warmUpMs, profile.timing.coolDownMs));

      const state = world.state();
      if (profile.optionalQueries && state.answers_reads !== true) return;
      expect([inside.power, null]).toContain(state.power_state);
      const weTurnedItOff = inside.power === 'off' && world.sent.some(({ control }) => control === 'power');
      if (!weTurnedItOff || state.responding === false)
        expect([inside.values.get('input'), null]).toContain(state.input);
      // Unknown is allowed only where the device cannot tell.
      if (inside.power === 'on') expect(state).toMatchObject({ power: 'ON', responding: true });
    }),
  ),
);

describe('every command ends', () => {
  test.each(catalogue.ids)('whatever the device does: %s', (model) =>
    holds(
      fc.asyncProperty(habits, anything, async (given, story) => {
        const world = await worldOf(model, given);
        await live(world, story);
        waitForResults(world);
      }),
    ),
  );

  test.each(catalogue.ids)('and none is written late to a set that answers nothing: %s', (model) =>
    holds(
      fc.asyncProperty(habits, fc.nat(20_000), happenings(...COMMANDS), async (given, aliveMs, story) => {
        const world = await worldOf(model, given);
        wait(aliveMs);
        world.cutMains();
        await live(
          world,
          story.map((each) => ({ ...each, pause: each.pause / 10 })),
        );
        waitForResults(world);

        for (const { arrivedAt, writtenAt, control, result } of world.sent) {
          expect(Math.max(0, ...writtenAt) - arrivedAt).toBeLessThanOrEqual(
            30_000 + world.profile.timing.warmUpMs,
          );
          if (model === 'epson-projector' && control === 'power')
            expect(result?.elapsed_ms).toBeLessThanOrEqual(45_000);
        }
      }),
    ),
  );

  test('even behind changes of power that never end', async () => {
    const given = { isOn: true, changeShare: 0.9, delayShare: 0.01, isHasty: false, refusesInStandby: false };
    const world = await worldOf('sim2-ht305e', given);
    for (let count = 0; count < 20; count++) world.send({ power: count % 2 ? 'ON' : 'OFF' });
    waitForResults(world);
    expect(world.sent.at(-1)?.result).toMatchObject({ status: 'expired', attempts: 0 });
  });
});

test.each(REFUSING)('a busy set is waited for: %s', (model) =>
  holds(
    fc.asyncProperty(
      habits,
      fc.record({ byRemote: fc.boolean(), restarts: fc.boolean(), restMs: fc.nat(15_000), into: share(1) }),
      async (given, { byRemote, restarts, restMs, into }) => {
        // A set that refuses every read, in standby and while it warms up, shows no change that its remote makes.
        const refusesInStandby = given.refusesInStandby && (given.isOn || !byRemote);
        const world = await worldOf(model, { ...given, refusesInStandby });
        const { inside } = world;
        wait(150_000 + restMs);
        if (byRemote) world.pressPower();
        else {
          world.send({ power: given.isOn ? 'OFF' : 'ON' });
          waitForResults(world);
        }
        wait(into * inside.powerChangeMs[given.isOn ? 'off' : 'on']);
        if (restarts) await world.restart();

        const input = must(world.inputs[1]);
        world.send(given.isOn ? { power: 'ON', input } : { input });
        waitForResults(world);
        expect(world.sent.filter(({ result }) => result?.status !== 'ok')).toEqual([]);
        expect([inside.power, inside.values.get('input')]).toEqual(['on', input]);
      },
    ),
  ),
);

test.each(READABLE)('no trouble is silent: %s', (model) =>
  holds(
    fc.asyncProperty(
      habits,
      fc.record({ isGarbage: fc.boolean(), aliveMs: fc.oneof(fc.constant(0), fc.nat(200_000)) }),
      happenings(...COMMANDS),
      async (given, { isGarbage, aliveMs }, story) => {
        const world = await worldOf(model, { ...given, isOn: true });
        const { entries, profile } = world;
        wait(aliveMs);
        world.cable.fault = isGarbage || profile.silentInStandby ? 'wrong-baud' : 'lose-request';
        const began = performance.now();
        await live(
          world,
          story.map((each) => ({ ...each, pause: each.pause / 50 })),
        );
        wait(began + 40_000 - performance.now());
        expect(world.state().responding).toBe(false);

        wait(200_000);
        world.cable.fault = undefined;
        wait(310_000);
        expect(world.state().responding).toBe(true);
        expect(entries.slice(1).map(({ level, msg }) => `${level} ${msg}`)).toEqual([
          expect.stringContaining(`Cable: ${must(profile.notes.Cable)}`),
          'info the device is responding again',
        ]);
        expect(world.availability).toEqual([true]);
      },
    ),
  ),
);
