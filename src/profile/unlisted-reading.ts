import { stringify } from 'yaml';
import { excerpt, findName, slug } from '../common/text.js';
import { fillCode, isValidCode } from './codes.js';
import { problemWithOptionName } from './compile/control.js';
import { deviceNumberIn, fromDeviceNumber, withModelRange } from './numbers.js';
import { POWER, type Control, type NumberControl, type Profile, type Query } from './profile.js';
import { hasNamedValues, meaningOf, pickBytes, UNKNOWN } from './reading.js';

/** The limit of a code and of a sensor's value in `schemas/profile.json`. A suggested reading may become either. */
const MAX_READING_LENGTH = 200;

interface Fix {
  /** The keys to merge into the control. Null removes the control. */
  readonly patch: object | null;
  /** What the user has to fill in. */
  readonly caveat?: string;
}

/** The warning for a reading that the profile does not list, with a fix that `check` accepts as it is. */
export function explainUnlistedReading(
  profile: Profile,
  control: Control,
  query: Query,
  data: string,
): string | undefined {
  const text = pickBytes(data, query);
  const problem = `${control.name} reports ${excerpt(text ?? data)}`;
  const listedName = text === undefined ? undefined : meaningOf(text, query);
  if (listedName === UNKNOWN) return undefined;
  if (listedName !== undefined)
    return `${problem}, which is ${listedName}, so it shows as unknown. Add ${listedName} to this device's inputs`;

  // A wider range would let a number that was misread be sent back, and that can be far too loud.
  if (control.type === 'number' && control.name.includes('volume') && isNumber(text, control, profile))
    return `${problem}, which is not a value from ${control.min} to ${withModelRange(control).max}, so it shows as unknown. Check the model, and how the device writes its volume: it may have half steps (<value:2+1>) or another scale (divide_by)`;

  const isUsable = text !== undefined && text !== '' && text.length <= MAX_READING_LENGTH;
  const { patch, caveat = '' } =
    (isUsable ? fixFor(profile, control, query, text) : undefined) ?? removeQuery(control, query);
  const controls = { [control.name]: patch };
  const fix = profile.isUserProfile
    ? `Merge this into your profile ${profile.id}: ${inlineYaml({ controls })}`
    : `Save this as ${profile.id}.yaml in a folder that profiles_dir names: ${inlineYaml({ extends: profile.id, controls })}`;
  return `${problem}, which is not among its values, so it shows as unknown. ${caveat}${fix}`;
}

function isNumber(text: string | undefined, { template }: NumberControl, { driver }: Profile): boolean {
  return deviceNumberIn(text ?? '', template, driver.radix) !== undefined;
}

function fixFor(profile: Profile, control: Control, query: Query, text: string): Fix | undefined {
  if (hasNamedValues(query))
    return newOption(profile, control, query, text) ?? newReading(control, query, text);
  if (query.flags ?? query.isAscii) return undefined;
  if (control.type === 'sensor') return { patch: { unit: null } };
  if (control.type !== 'number') return undefined;
  const number = deviceNumberIn(text, control.template, profile.driver.radix);
  if (number === undefined || !Number.isInteger(number)) return undefined;
  const value = fromDeviceNumber(number, control);
  const code = fillCode(control.template, number, profile.driver.radix);
  const isSettable = Math.abs(value) <= 0xffff && code !== query.code && isValidCode(code, profile.driver);
  return isSettable ? { patch: value > control.max ? { max: value } : { min: value } } : undefined;
}

/** If the device reports options by the codes that select them, the reading is the code of a new option. */
function newOption(profile: Profile, control: Control, query: Query, text: string): Fix | undefined {
  if (control.type !== 'select' || !query.usesOptionCodes || control.template === undefined) return undefined;
  const isTaken = control.options.some(
    ({ profileName }) => findName(text, [profileName]) ?? slug(profileName) === slug(text),
  );
  const canAdd =
    !isTaken &&
    !problemWithOptionName(text) &&
    isValidCode(fillCode(control.template, text, profile.driver.radix), profile.driver);
  const caveat = control.name === 'input' ? 'If the device lists its inputs, add it there too. ' : '';
  return canAdd ? { patch: { options: { [text]: text } }, caveat } : undefined;
}

function newReading(control: Control, { meanings, usesOptionCodes }: Query, text: string): Fix {
  const names = meanings.map(([, meaning]) => meaning).filter((name) => name !== UNKNOWN);
  const guess = control.type === 'sensor' ? text : (findName(text, names) ?? names[0]);
  const examples = control.name === POWER ? ', such as OFF, warming_up or cooling_down' : '';
  // Once a control has `readings`, its options' codes no longer count as readings, so list those too.
  const readings = { ...(usesOptionCodes ? Object.fromEntries(meanings) : {}), [text]: guess };
  return {
    patch: { readings },
    caveat: `Below, put what it means in place of the last ${guess ?? ''}${examples}. `,
  };
}

function removeQuery({ type }: Control, { bytes }: Query): Fix {
  const patch = type === 'sensor' ? null : { read: null, ...(bytes && { bytes: null }) };
  return { patch, caveat: 'It cannot be queried on this device. ' };
}

function inlineYaml(data: object): string {
  return stringify(data, { collectionStyle: 'flow', lineWidth: 0, singleQuote: true }).trim();
}
