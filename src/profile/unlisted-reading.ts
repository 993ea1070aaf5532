import { stringify } from 'yaml';
import { excerpt, findName, slug } from '../common/text.js';
import { checkCode, fillCode } from './codes.js';
import { problemWithOptionName } from './compile/control.js';
import { POWER, type Control, type Profile, type Query } from './profile.js';
import { meaningOf, hasNamedValues, numberIn, pickBytes, UNKNOWN } from './reading.js';

/** A profile takes no longer key or code. */
const MAX_READING_LENGTH = 60;

interface Fix {
  /** What to lay over the control. Null removes it. */
  readonly patch: object | null;
  /** What the user has to fill in. */
  readonly caveat?: string;
}

/** What to say of a reading that has no value. The fix is a profile that `check` accepts as it stands. */
export function explainUnlistedReading(
  profile: Profile,
  control: Control,
  query: Query,
  data: string,
): string | undefined {
  const text = pickBytes(data, query);
  const problem = `${control.name} reports ${excerpt(text ?? data)}`;
  const listed = text === undefined ? undefined : meaningOf(text, query);
  if (listed === UNKNOWN) return undefined;
  if (listed !== undefined)
    return `${problem}, which is ${listed}, so it shows as unknown. Add ${listed} to this device's inputs`;

  const isUsable = text !== undefined && text !== '' && text.length <= MAX_READING_LENGTH;
  const { patch, caveat = '' } =
    (isUsable ? fixFor(profile, control, query, text) : undefined) ?? removeQuery(control, query);
  const controls = { [control.name]: patch };
  const fix = profile.isUserProfile
    ? `Merge this into your profile ${profile.id}: ${flow({ controls })}`
    : `Save this as ${profile.id}.yaml in a folder that profiles_dir names: ${flow({ extends: profile.id, controls })}`;
  return `${problem}, which is not among its values, so it shows as unknown. ${caveat}${fix}`;
}

function fixFor(profile: Profile, control: Control, query: Query, text: string): Fix | undefined {
  if (hasNamedValues(query))
    return newOption(profile, control, query, text) ?? newReading(control, query, text);
  if (query.flags ?? query.isAscii) return undefined;
  if (control.type === 'sensor') return { patch: { unit: null } };
  const number = numberIn(text, profile.driver.radix);
  if (control.type !== 'number' || number === undefined || !Number.isInteger(number)) return undefined;
  const code = fillCode(control.template, number, profile.driver.radix);
  const isSettable = Math.abs(number) <= 0xffff && code !== query.code && isCode(profile, code);
  return isSettable ? { patch: number > control.max ? { max: number } : { min: number } } : undefined;
}

/** Where a set reports an option by the code that sets it, the reading is a new option's code. */
function newOption(profile: Profile, control: Control, query: Query, text: string): Fix | undefined {
  if (control.type !== 'select' || !query.usesOptionCodes || control.template === undefined) return undefined;
  const isTaken = control.options.some(
    ({ profileName }) => findName(text, [profileName]) ?? slug(profileName) === slug(text),
  );
  const isFit =
    !isTaken &&
    !problemWithOptionName(text) &&
    isCode(profile, fillCode(control.template, text, profile.driver.radix));
  const caveat = control.name === 'input' ? 'If the device lists its inputs, add it there too. ' : '';
  return isFit ? { patch: { options: { [text]: text } }, caveat } : undefined;
}

function newReading(control: Control, { meanings, usesOptionCodes }: Query, text: string): Fix {
  const names = meanings.map(([, meaning]) => meaning).filter((name) => name !== UNKNOWN);
  const guess = control.type === 'sensor' ? text : (findName(text, names) ?? names[0]);
  const alternatives = control.name === POWER ? ', such as OFF, warming_up or cooling_down' : '';
  // Readings take the place of the options' codes, so those have to be listed too.
  const readings = { ...(usesOptionCodes ? Object.fromEntries(meanings) : {}), [text]: guess };
  return {
    patch: { readings },
    caveat: `Below, put what it means in place of the last ${guess ?? ''}${alternatives}. `,
  };
}

function removeQuery({ type }: Control, { bytes }: Query): Fix {
  const patch = type === 'sensor' ? null : { read: null, ...(bytes && { bytes: null }) };
  return { patch, caveat: 'It cannot be queried on this device. ' };
}

function isCode({ driver }: Profile, code: string): boolean {
  const errors: string[] = [];
  checkCode(code, [], driver, (_, message) => errors.push(message));
  return errors.length === 0;
}

function flow(data: object): string {
  return stringify(data, { collectionStyle: 'flow', lineWidth: 0, singleQuote: true }).trim();
}
