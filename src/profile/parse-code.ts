import type { Driver } from '../drivers/driver.js';
import { compactCode, numberSetBy } from './codes.js';
import { withModelRange } from './numbers.js';
import { optionsOf, STEP_DIRECTIONS, type Control, type Query, type Value } from './profile.js';

/** What a command's code sets this control to: an option's name in the profile, a step or a number. */
export function valueSetBy(code: string, control: Control, driver: Driver): Value | undefined {
  const isCode = (candidate: string): boolean => compactCode(candidate) === compactCode(code);
  if (control.type !== 'number')
    return optionsOf(control).find((option) => [option.code, ...option.otherCodes].some(isCode))?.profileName;
  const { stepCodes } = control;
  const step = stepCodes && STEP_DIRECTIONS.find((direction) => isCode(stepCodes[direction]));
  return step ?? numberSetBy(code, withModelRange(control), driver);
}

export function queriesOf({ query }: Control): Query[] {
  return query ? [query, ...query.alternatives] : [];
}
