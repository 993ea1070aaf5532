import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { packagePath, readPackageJson } from '../../src/common/package.js';
import { DRIVER_NAMES } from '../../src/drivers/index.js';
import { entitiesOf } from '../../src/homeassistant/discovery/control-entities.js';
import { codesFor } from '../../src/profile/codes.js';
import {
  controlNamed,
  hasState,
  isToggleOnly,
  optionsOf,
  type Control,
  type Value,
} from '../../src/profile/profile.js';
import { catalogue, deviceOf, required, profileOf } from '../support/helpers.js';
import { startDevice, advanceTime } from '../support/device-harness.js';

const schema = readPackageJson('schemas/profile.json');
const validate = new Ajv({ allowUnionTypes: true, keywords: ['errorMessage'] }).compile(schema);

function valuesOf(control: Control) {
  if (control.type === 'number') return [control.min, control.max];
  return control.type === 'switch' ? ['ON', 'OFF'] : optionsOf(control).map(({ name }) => name);
}

test('the schema offers every driver', () => {
  expect(schema).toMatchObject({ properties: { driver: { enum: DRIVER_NAMES } } });
});

describe.each(catalogue.ids)('%s', (model) => {
  const profile = profileOf(model);
  const entities = entitiesOf(deviceOf(model));

  function statusOf(control: Control, value: Value) {
    const { driver } = profile;
    const [{ code }] = codesFor(control, isToggleOnly(control) ? 'TOGGLE' : value, driver);
    return driver.confirmsNothing === true || driver.hasNoReply?.(code) ? 'sent' : 'ok';
  }

  test('passes its schema as an editor reads it', () => {
    validate(parse(readFileSync(packagePath(`profiles/${model}.yaml`), 'utf8')));
    expect(validate.errors).toBeNull();
  });

  test('says who makes it, how to connect it, and where each code comes from', () => {
    expect(profile.manufacturer).toBeDefined();
    expect(Object.keys(profile.notes)).toEqual(
      expect.arrayContaining(['Cable', 'Menu', 'Timing', 'Sources']),
    );
    expect(profile.controls.filter(({ source, icon }) => !source || !icon).map(({ name }) => name)).toEqual(
      [],
    );
    expect(profile.controls.slice(0, 2).map(({ name }) => name)).toEqual(['power', 'input']);
  });

  test('gives no code two meanings', () => {
    const codes = profile.controls.flatMap(optionsOf).map(({ code }) => code);
    expect(codes.filter((code, at) => codes.indexOf(code) !== at)).toEqual([]);
  });

  test('has no hole in a numbered list of options', () => {
    const missing = profile.controls.flatMap((control) => {
      const names = optionsOf(control).map(({ name }) => name);
      return names.flatMap((name) => {
        // A number from 20 up is a percentage, a standard or a year, as in Custom 20 and Rec. 709.
        const [, stem = '', number = '0'] = /^(.+) (1?\d)$/.exec(name) ?? [];
        const previous = `${stem} ${Number(number) - 1}`;
        const isFirst = Number(number) <= 1 || (number === '2' && names.includes(stem));
        return isFirst || names.includes(previous) ? [] : [`${control.name}: ${previous}`];
      });
    });
    expect(missing).toEqual([]);
  });

  test('has an entity for every command, and at most 12 main controls', () => {
    for (const control of profile.controls.filter(({ type }) => type !== 'sensor')) {
      const own = entities.filter((entity) => entity.control === control.name);
      if (control.type === 'action')
        expect(own.map(({ settings }) => settings?.payload_press)).toEqual(valuesOf(control));
      else expect(own[0]?.platform).toBe(control.type);
    }
    expect(
      entities.filter(({ control, placement }) => control && placement === 'main').length,
    ).toBeLessThanOrEqual(12);
    expect(new Set(entities.map(({ name }) => name)).size).toBe(entities.length);
  });

  test('has every value accepted by the simulated device, and shown in the state', async () => {
    const { send, results, state, simulator, codes, logs } = await startDevice(model, { poll_interval: '0' });
    const volume = profile.controls.find(({ name }) => name === 'volume');
    for (const control of profile.controls.filter(({ name }) => name !== 'power')) {
      for (const value of valuesOf(control)) {
        send({ [control.name]: value });
        await advanceTime(31_000);
        const status = statusOf(control, value);
        expect(results.at(-1)).toMatchObject({ control: control.name, value, status, attempts: 1 });
        // A remote's volume key may have the same code as a volume step, and then changes the volume.
        const isStep =
          volume?.type === 'number' &&
          codes.at(-1) === volume.stepCodes?.[value === 'Volume up' ? 'up' : 'down'];
        if (!isStep) expect(simulator.firmware.values.get(control.name)).toBe(value);
        if (hasState(control)) expect(state()[control.name]).toBe(status === 'ok' ? value : null);
      }
    }
    expect(logs.problems()).toEqual([]);
  });

  test('goes off, and comes back on with an input, as one message', async () => {
    const input = required(optionsOf(required(controlNamed(profile, 'input'))).at(-1)).name;
    const { send, statuses, history, simulator } = await startDevice(model, { saved: { power: 'ON' } });
    await advanceTime(10_000);
    send({ power: 'OFF' });
    send({ input, power: 'ON' });
    await advanceTime(300_000);
    const [power, source] = profile.controls as [Control, Control];
    expect(statuses()).toEqual([statusOf(power, 'OFF'), statusOf(power, 'ON'), statusOf(source, input)]);
    // An unconfirmed power change is shown only if the device reports it.
    const states = history('power_state').filter(Boolean);
    const cycle = ['on', 'cooling_down', 'off', 'warming_up', 'on'];
    const { warmUpMs, coolDownMs } = profile.timing;
    const takesTime = (state: string) => (state === 'warming_up' ? warmUpMs : coolDownMs) > 0;
    const isShown = (state: string) =>
      (statuses()[0] === 'ok' && takesTime(state)) || !state.includes('_') || states.includes(state);
    expect(states).toEqual(cycle.filter(isShown));
    expect([simulator.firmware.power, simulator.firmware.values.get('input')]).toEqual(['on', input]);
  });

  test('queries every control that it can, and sends nothing else unprompted', async () => {
    const { state, codes, logs } = await startDevice(model);
    const queryable = profile.controls.filter(({ query }) => query);
    await advanceTime(5000 + 6 * queryable.length * profile.timing.gapMs);
    expect(queryable.filter(({ name }) => state()[name] === null)).toEqual([]);
    const bare = (code = '') => code.replaceAll(' ', '').toLowerCase();
    expect(new Set(codes.filter((code) => code !== profile.standbyEnable).map(bare))).toEqual(
      new Set(queryable.map(({ query }) => bare(query?.code))),
    );
    expect(logs.problems()).toEqual([]);
  });
});

test("the DLP's unreadable rows are left out, and its power and mute are toggles", () => {
  const { controls } = profileOf('samsung-dlp');
  const codes = controls.flatMap((control) =>
    control.type === 'number' ? [control.template] : optionsOf(control).map(({ code }) => code),
  );
  expect(codes.filter((code) => /^(0B 03|0B 04 0[1-9]|0B 04 00 0[56]|00 00 00 0[12])/.test(code))).toEqual(
    [],
  );
  expect(controls.filter(isToggleOnly).map(({ name }) => name)).toEqual(['power', 'mute']);
});

/** The codes that the sources list for resets, overwriting or erasing a memory, and service menus. */
test.each([
  ['benq-projector', /^(lenssave|lensreset|rst|baud|V99)/],
  ['casio-projector', /^LRT/],
  ['denon-receiver', /MEMORY$|^(CVZRL|RM |UG|SY|RC)|^(MV|Z2)99/],
  ['epson-projector', /^(INIT|WDRESET|PUSH|ERASE|KEY 88)| INIT$/],
  ['hitachi-projector', /^06 00 (.. 70|30 71)|^01 00 15 20/],
  ['infocus-projector', /^(LRT|RST|LMP\d)/],
  ['jvc-projector', /^(SS|SU|INMS|LS)/],
  ['lg-tv', /^mc F[ABEF]$|^(fk|mb) /],
  ['marantz-receiver', /MEMORY$|^(CVZRL|RM |UG|SY|RC)|^(MV|Z2)99/],
  ['mitsubishi-projector', /^(RSTALL|LSRST|Ec|PSLOCK|PASS|COMMAND0)/],
  ['monoprice-amplifier', /^<\d|^[1-6M]</],
  ['nec-display', /^(E02CB|E1070|E10BD|AC20[589]|AC21D|A0C|AC203D6000[23])/],
  ['nec-projector', /^02 1[EF] 0[12]|^02 0F 21 01/],
  ['onkyo-receiver', /^(RST|UPD|MEM|PRM|SLC|MCC|MFB)/],
  ['optoma-projector', /^~00(11[12]|99|323|36[01]|33|20[6-9]|215|517|561|78|83) /],
  ['panasonic-display', /DEF$|^VPF:(DEL|SAV)|^VWB:/],
  ['panasonic-projector', /^(VXX:LNMI[23]|OST)/],
  ['philips-sicp', /^(56|57|2E|60|73|30|FE)/],
  ['samsung-exlink', /^0D 00 00 3[BC]$/],
  ['samsung-mdc', /^(9F|11 02|1D 01|1B|B8)/],
  ['sharp-aquos', /^RSPW0/],
  ['sony-adcp', /reset|^(pic_pos_(save|del)|complete_maintenance|activate_licenses|ipv4_|setting_lock)/],
  ['sony-projector', /^(01 05|03|17 7B)/],
  ['viewsonic-projector', /^06 (15 01|11 02|11 2A|0C 08)/],
  ['vivitek-projector', /S0006/],
])('%s has no service or reset code, nor has a model that extends it', (model, forbidden) => {
  const codes = catalogue.ids
    .filter((id) => id.startsWith(model.replace(/^(infocus|mitsubishi)-.*/, '$1')))
    .flatMap((id) => profileOf(id).controls)
    .flatMap((control) => [
      ...(control.type === 'number' ? [control.template, ...Object.values(control.stepCodes ?? {})] : []),
      ...optionsOf(control).flatMap(({ code, otherCodes }) => [code, ...otherCodes]),
      ...(control.query ? [control.query, ...control.query.alternatives].map(({ code }) => code) : []),
    ]);
  expect(codes).not.toEqual([]);
  expect(codes.filter((code) => forbidden.test(code))).toEqual([]);
});

test.each([
  ...['benq', 'epson', 'jvc', 'nec', 'optoma', 'panasonic'].map((maker) => `${maker}-projector`),
  ...['sony-bravia', 'samsung-mdc', 'lg-tv'],
])('%s has at least 12 controls, with keys among them', (model) => {
  const names = profileOf(model).controls.map(({ name }) => name);
  expect([names.length >= 12, names.includes('key')]).toEqual([true, true]);
});
