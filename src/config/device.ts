import { suggestChoices } from '../common/suggest.js';
import { excerpt, findName, normaliseName, slug } from '../common/text.js';
import type { Catalogue } from '../profile/catalogue.js';
import { RAW_CONTROL } from '../profile/command.js';
import { problemWithOptionName } from '../profile/compile/control.js';
import { reporterFor, type ErrorReporter } from '../profile/compile/file-format.js';
import { titleOf } from '../profile/describe.js';
import { withMaxVolume } from '../profile/max-volume.js';
import {
  busyMsAfter,
  controlNamed,
  POWER,
  type Control,
  type Option,
  type Profile,
  type Timing,
} from '../profile/profile.js';
import { defaultSetId, describeSetIds, hasSetId } from '../profile/set-ids.js';
import { DEFAULT_TIMING, overrideTiming } from '../profile/timing.js';
import { warnOfUnusualBaudRate, warnOfUnusualDurations } from '../profile/unusual-settings.js';
import type { DeviceConfig } from './config.js';
import type { DeviceFile } from './file-format.js';
import { resolvePort } from './port.js';

export interface DeviceContext {
  readonly catalogue: Catalogue;
  /** The folder that relative paths start from. */
  readonly folder: string;
  readonly report: ErrorReporter;
  /** For a setting that is valid, but probably a slip. */
  readonly warn?: ErrorReporter;
  /** No message may show the port, because it came from a secret. */
  readonly isPortSecret?: boolean;
}

export function resolveDevice(
  id: string,
  file: DeviceFile,
  context: DeviceContext,
): DeviceConfig | undefined {
  const { catalogue, folder, report, warn = (): void => undefined, isPortSecret = false } = context;
  const idProblem = problemWithId(id);
  if (idProblem) report([], idProblem);
  const port = resolvePort(file, { folder, report, warn, isSecret: isPortSecret });
  warnOfUnusualDurations(file, warn);
  warnOfUnusualBaudRate(file.baud_rate, warn);

  const unknownModel = file.model === undefined ? undefined : catalogue.unknownModel(file.model);
  if (unknownModel) report(['model'], unknownModel);
  const model = file.model === undefined ? undefined : catalogue.load(file.model);
  const timing = overrideTiming(model?.timing ?? DEFAULT_TIMING, file, report);
  if (!model) return undefined;

  const { topic, key, on_above: onAbove } = file.power_feedback ?? {};
  if (topic !== undefined && !controlNamed(model, POWER)) {
    report(['power_feedback'], `${model.id} has no power control to give feedback on. Remove this`);
  }
  const controls = applyInputList(model, file.inputs ?? {}, report).map((control) =>
    control.name === POWER ? limitBusyTime(control, file, timing) : control,
  );
  const unlimited: Profile = {
    ...model,
    serial: { ...model.serial, baudRate: file.baud_rate ?? model.serial.baudRate },
    timing,
    controls: file.allow_raw ? [...controls, RAW_CONTROL] : controls,
  };
  const profile = withMaxVolume(unlimited, file.max_volume, reporterFor(report, 'max_volume'));
  const setId = resolveSetId(model, file.set_id, report, warn);
  const powerFeedback = topic === undefined ? undefined : { topic, key, onAbove };
  return (
    port && {
      id,
      name: file.name ?? nameFromId(id, model),
      area: file.area,
      profile,
      port,
      setId,
      powerFeedback,
    }
  );
}

export function problemWithId(id: string): string | undefined {
  if (/^[\w-]{1,64}$/.test(id) && id !== 'bridge') return undefined;
  return `${excerpt(id)} cannot be a device's id. Use up to 64 of a-z, A-Z, 0-9, _ and -, other than "bridge"`;
}

/** `tv`, or `tv_2` if that is taken. Ids that differ only in letter case or punctuation count as the same. */
export function unusedId(baseId: string, devices: readonly DeviceConfig[]): string {
  const takenIds = new Set(['bridge', ...devices.map((device) => slug(device.id))]);
  let id = baseId;
  for (let count = 2; takenIds.has(slug(id)); count++) id = `${baseId}_${count}`;
  return id;
}

/** `hall_lg_tv` gives `Hall LG TV`: a word of the model's title is spelled as it is there. */
function nameFromId(id: string, model: Profile): string {
  const known = ['TV', ...titleOf(model).split(' ')];
  const words =
    id
      .match(/[^_-]+/g)
      ?.map((word) => findName(word, known) ?? word)
      .join(' ') ?? id;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function resolveSetId(
  model: Profile,
  given: number | undefined,
  report: ErrorReporter,
  warn: ErrorReporter,
): number {
  const { id } = model;
  const ids = model.driver.setIds;
  if (given === undefined) {
    const setId = defaultSetId(model);
    if (ids && !hasSetId(ids, setId))
      warn([], `this device uses the default Set ID 1, but ${id} has ${ids.min} to ${ids.max}. Add set_id`);
    return setId;
  }
  if (!ids) report(['set_id'], `${id} has no Set ID. Remove it`);
  else if (given !== ids.broadcast && !hasSetId(ids, given)) {
    const broadcastHint = ids.broadcast === undefined ? '' : `, or ${ids.broadcast} for every device`;
    report(['set_id'], `the Set ID is out of range. Use ${describeSetIds(ids)}${broadcastHint}`);
  }
  return given;
}

/** A device's own `warm_up` or `cool_down` also limits power's busy time, so that 0 turns the whole wait off. */
function limitBusyTime(power: Control, file: DeviceFile, timing: Timing): Control {
  if (power.busyMs === undefined) return power;
  const onLimitMs = file.warm_up === undefined ? Infinity : timing.warmUpMs;
  const offLimitMs = file.cool_down === undefined ? Infinity : timing.coolDownMs;
  const busyMs = new Map([
    ['ON', Math.min(busyMsAfter(power, 'ON'), onLimitMs)],
    ['OFF', Math.min(busyMsAfter(power, 'OFF'), offLimitMs)],
  ]);
  return { ...power, busyMs };
}

function applyInputList(
  model: Profile,
  inputs: NonNullable<DeviceFile['inputs']>,
  report: ErrorReporter,
): readonly Control[] {
  const renames = Array.isArray(inputs) ? inputs.map((name) => [name, ''] as const) : Object.entries(inputs);
  if (renames.length === 0) return model.controls;
  const input = controlNamed(model, 'input');
  if (input?.type !== 'select') {
    report(['inputs'], `${model.id} has no list of inputs. Remove this`);
    return model.controls;
  }

  const profileNames = input.options.map(({ name }) => name);
  const options: Option[] = [];
  for (const [typed, newName] of renames) {
    const profileName = findName(typed, profileNames);
    const profileOption = input.options.find(({ name }) => name === profileName);
    if (!profileOption) {
      report(
        ['inputs', typed],
        `${model.id} has no input ${excerpt(typed)}. ${suggestChoices(typed, profileNames)}`,
      );
      continue;
    }
    const option = { ...profileOption, name: newName.trim() || profileOption.name };
    const conflicting = options.find((other) =>
      acceptedNames(other).some((key) => acceptedNames(option).includes(key)),
    );
    const problem = conflicting
      ? `this input and ${conflicting.profileName} would answer to one name. Rename one`
      : problemWithOptionName(option.name);
    if (problem) report(['inputs', typed], problem);
    options.push(option);
  }
  return model.controls.map((control) => (control === input ? { ...input, options } : control));
}

function acceptedNames({ name, profileName }: Option): string[] {
  return [normaliseName(name), normaliseName(profileName)];
}
