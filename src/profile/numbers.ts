import type { Driver } from '../drivers/driver.js';
import type { NumberControl, Scale, StepDirection } from './profile.js';

/** `<value>`, `<value:3>` for three digits, `<value:2.1>` for `05.5`, or `<value:2+1>` for `055`. */
export const VALUE_SLOT = /<value(?::(\d)(?:([.+])([1-3]))?)?>/;

type Steps = Pick<NumberControl, 'min' | 'max' | 'resolution'>;

/** Drops the residue of binary fractions, as in 0.1 + 0.2. Adding zero turns -0 into 0. */
export function withoutResidue(number: number): number {
  return Number(number.toFixed(6)) + 0;
}

export function fromDeviceNumber(number: number, { divisor, offset }: Scale): number {
  return withoutResidue(number / divisor + offset);
}

export function toDeviceNumber(value: number, { divisor, offset }: Scale): number {
  const number = withoutResidue((value - offset) * divisor);
  return divisor === 1 ? number : Math.round(number) + 0;
}

/** The nearest value that can be set. A tie goes down, which for a volume is the quiet side. */
export function nearestValue(steps: Steps, number: number): number {
  const { min, max, resolution } = steps;
  const count = Math.ceil(withoutResidue((number - min) / resolution) - 0.5);
  return valueAtOrBelow(steps, Math.min(max, min + Math.max(0, count) * resolution));
}

export function valueAtOrBelow({ min, resolution }: Steps, number: number): number {
  return withoutResidue(min + Math.floor(withoutResidue((number - min) / resolution)) * resolution);
}

/** Such a control refuses a fraction. Any other takes the nearest step. */
export function takesOnlyWholeNumbers({ min, resolution, divisor, template }: NumberControl): boolean {
  return (
    resolution === 1 && divisor === 1 && Number.isInteger(min) && VALUE_SLOT.exec(template)?.[2] === undefined
  );
}

/** The value after one step, clamped to the control's range. */
export function valueAfterStep(control: NumberControl, from: number, direction: StepDirection): number {
  return nearestValue(control, direction === 'up' ? from + control.step : from - control.step);
}

/** The control with the range that the device itself has, whatever `max_volume` says. */
export function withModelRange(control: NumberControl): NumberControl {
  return { ...control, max: control.modelMax ?? control.max };
}

/** Writes a number for one `<value>` slot. */
export function formatNumber(number: number, slot: string, radix: Driver['radix'], extraZeros = 0): string {
  const [, width = radix === 16 ? 2 : 1, mark, decimals] = VALUE_SLOT.exec(slot) ?? [];
  const size = Math.abs(number);
  const digits = mark === undefined ? size.toString(radix).toUpperCase() : size.toFixed(Number(decimals));
  const [whole = '', fraction] = digits.split('.');
  const head = (number < 0 ? '-' : '') + '0'.repeat(extraZeros) + whole.padStart(Number(width), '0');
  if (fraction === undefined) return head;
  if (mark !== '+') return `${head}.${fraction}`;
  return Number(fraction) === 0 ? head : head + fraction;
}

export function numberIn(text: string, radix: Driver['radix']): number | undefined {
  const digits = radix === 16 ? text.replaceAll(' ', '') : text;
  const isNumber = (radix === 16 ? /^[0-9a-f]{1,12}$/i : /^[+-]?\d{1,12}(\.\d+)?$/).test(digits);
  if (!isNumber) return undefined;
  return radix === 16 ? parseInt(digits, 16) : Number(digits);
}

/** Reads a number the way that the control's `set` code writes it. */
export function deviceNumberIn(text: string, template: string, radix: Driver['radix']): number | undefined {
  const [, width, mark, decimals] = VALUE_SLOT.exec(template) ?? [];
  if (mark !== '+') return numberIn(text, radix);
  const [, whole, fraction = '0'] = new RegExp(`^([+-]?\\d{${width}})(\\d{${decimals}})?$`).exec(text) ?? [];
  return whole === undefined ? undefined : Number(`${whole}.${fraction}`);
}
