import { excerpt, findName, joinWords, nameFinder, normaliseName, slug } from '../../common/text.js';
import type { Driver } from '../../drivers/driver.js';
import { checkCode, fillCode } from '../codes.js';
import { VALUE_SLOT } from '../numbers.js';
import { FAULT, POWER, STEP_DIRECTIONS, type Control, type Option, type Placement } from '../profile.js';
import { DEFAULT_TIMING, overrideTiming } from '../timing.js';
import { warnOfUnusualDurations } from '../unusual-settings.js';
import { compileBusyTime } from './busy-time.js';
import type { ControlFile, ErrorReporter } from './file-format.js';
import { compileNumber } from './number.js';
import { compileReadings } from './query.js';
import { STANDARD_CONTROLS } from './standard-controls.js';

type ControlType = NonNullable<ControlFile['type']>;

/** Keys of the state and of a JSON command that are not controls. */
const RESERVED_NAMES = ['id', 'raw', 'power_state', 'last_error'];
const SWITCH_OPTIONS = ['ON', 'OFF', 'TOGGLE'];

const NUMBER_KEYS = ['min', 'max', 'step', ...STEP_DIRECTIONS] as const;
const QUERY_KEYS = ['read', 'reply', 'bytes', 'readings', 'poll'] as const;
const NEED_QUERY_KEYS = ['bytes', 'readings', 'poll', 'flags', 'ascii'] as const;
const SCALE_KEYS = ['divide_by', 'offset'] as const;
const SENSOR_KEYS = ['flags', 'ascii', 'notices'] as const;

/** The keys that do not apply to each type. Using one is an error. */
const UNUSED_KEYS: Readonly<Record<ControlType, readonly (keyof ControlFile)[]>> = {
  switch: [...NUMBER_KEYS, ...SCALE_KEYS, ...SENSOR_KEYS, 'enabled', 'unit'],
  select: [...NUMBER_KEYS, ...SCALE_KEYS, ...SENSOR_KEYS, 'enabled', 'unit'],
  action: [...NUMBER_KEYS, ...SCALE_KEYS, 'unit', ...QUERY_KEYS, ...SENSOR_KEYS],
  number: ['options', ...SENSOR_KEYS, 'enabled'],
  sensor: ['set', 'done', 'options', ...NUMBER_KEYS, 'timeout', 'busy_for', 'turns_on', 'enabled'],
};

export function compileControl(
  name: string,
  file: ControlFile,
  driver: Driver,
  report: ErrorReporter,
  warn: ErrorReporter,
): Control | undefined {
  const { type } = file;
  if (!/^[a-z][a-z0-9]*(_[a-z0-9]+)*$/.test(name) || findName(name, RESERVED_NAMES)) {
    report(
      [],
      `${excerpt(name)} cannot name a control. Use lower_case_words, other than ${joinWords(RESERVED_NAMES, 'and')}`,
    );
  }
  if (type === undefined) {
    report([], `${name} has no type. Add type: ${joinWords(Object.keys(UNUSED_KEYS), 'or')}`);
    return undefined;
  }
  if (name === POWER && type !== 'switch')
    report(['type'], 'power must be a switch. Change its type or its name');
  for (const key of UNUSED_KEYS[type]) {
    if (file[key] !== undefined) report([key], `${key} does not apply to type ${type}. Remove it`);
  }
  if (file.set !== undefined && !VALUE_SLOT.test(file.set)) {
    report(['set'], 'set has no <value>. Put <value> where the number or the option goes');
  }

  const findOption = nameFinder(Object.keys(file.options ?? {}));
  for (const typed of file.enabled?.filter((each) => findOption(each) === undefined) ?? [])
    warn(
      ['enabled'],
      `${excerpt(typed)} is not an option of ${name}, so it enables nothing. Correct it, or remove it`,
    );
  if (file.divide_by === 0) report(['divide_by'], 'divide_by cannot be 0. Remove it, or give another number');
  const needQuery = type === 'number' ? NEED_QUERY_KEYS : [...NEED_QUERY_KEYS, ...SCALE_KEYS];
  if (file.read === undefined && file.reply === undefined)
    for (const key of needQuery.filter((each) => file[each] !== undefined))
      warn(
        [key],
        `${key} has no effect, because ${name} has no read. Add the code that asks for its value, or remove ${key}`,
      );
  warnOfUnusualDurations({ timeout: file.timeout }, warn);

  const standard = STANDARD_CONTROLS.get(name);
  const placement = file.show ?? standard?.placement ?? 'main';
  const common = {
    name,
    label: file.label ?? standard?.label ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' '),
    placement,
    source: file.source,
    note: file.note,
    icon: file.icon ?? standard?.icon,
    unit: file.unit,
    isPolledOften: (file.poll ?? standard?.poll) === 'often',
    busyMs: compileBusyTime(file, report),
    turnsOn: file.turns_on,
    worksInStandby: file.in_standby === true && name !== FAULT && name !== POWER,
    timeoutMs:
      file.timeout === undefined ? undefined : overrideTiming(DEFAULT_TIMING, file, report).timeoutMs,
    done: file.done,
    ...compileReadings(name, file, driver, report),
  };

  if (type === 'sensor') {
    if (file.notices && !driver.findUnsolicited)
      report(['notices'], 'notices are for the text driver. Remove them');
    if (file.read === undefined && file.reply === undefined && !file.notices)
      report([], `the sensor ${name} has no read. Add the code that asks for its value`);
    return {
      ...common,
      type,
      notices: file.notices,
      isPolledInStandby: name === FAULT && file.in_standby !== false,
    };
  }
  if (type !== 'number')
    return { ...common, type, template: file.set, options: compileOptions(file, placement, driver, report) };

  const number = compileNumber(name, file, common.query, driver, report, warn);
  return number && { ...common, type, ...number };
}

function compileOptions(
  file: ControlFile,
  placement: Placement,
  driver: Driver,
  report: ErrorReporter,
): Option[] {
  const options: Option[] = [];
  const findEnabled = file.enabled && nameFinder(file.enabled);
  const namesByKey = new Map<string, string>();
  const namesBySlug = new Map<string, string>();
  for (const [key, value] of Object.entries(file.options ?? {})) {
    const path = ['options', key];
    const name = file.type === 'switch' ? (findName(key, SWITCH_OPTIONS) ?? key) : key;
    const duplicate = namesByKey.get(normaliseName(name)) ?? namesBySlug.get(slug(name));
    namesByKey.set(normaliseName(name), name);
    namesBySlug.set(slug(name), name);
    const nameProblem = problemWithOptionName(name);
    if (duplicate !== undefined)
      report(path, `${excerpt(name)} is too similar to ${excerpt(duplicate)}. Rename one`);
    else if (nameProblem) report(path, nameProblem);

    const parts = [value].flat();
    const codes = parts.map((part) => fillCode(file.set ?? '<value>', part, driver.radix));
    const [code = '', ...otherCodes] = codes;
    if (parts.includes(''))
      report(path, `${excerpt(name)} has no code. Add one, or write null to remove the option`);
    else for (const each of codes) checkCode(each, path, driver, report);
    const isEnabled = findEnabled === undefined || findEnabled(name) !== undefined;
    options.push({
      name,
      profileName: name,
      code,
      otherCodes,
      placement: isEnabled ? placement : 'disabled',
    });
  }

  const names = options.map(({ name }) => name);
  if (file.type === 'switch' && !['OFF,ON', 'TOGGLE'].includes(names.toSorted().join())) {
    report(['options'], 'a switch has the options ON and OFF, or TOGGLE alone. Give one of these two forms');
  } else if (names.length === 0) report(['options'], 'there are no options. Add some, as name: code');
  return options;
}

/** Why Home Assistant could not use this as an option's name. Undefined if it can. */
export function problemWithOptionName(name: string): string | undefined {
  if (normaliseName(name) === 'none')
    return 'Home Assistant reads the name None as "unknown". Choose another';
  if (name.length > 100 || /\p{Cc}/u.test(name))
    return 'a name is one line of up to 100 characters. Shorten it';
  if (normaliseName(name) === '' || name !== name.trim())
    return 'this name is blank, or has spaces around it. Change it';
  return undefined;
}
