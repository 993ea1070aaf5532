import { suggestChoices } from '../../common/suggest.js';
import { excerpt, findName } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import type { DeviceConfig } from '../../config/config.js';
import { isSuccess, type Result } from '../../device/commands/result.js';
import { withDevice, withoutSetupCommands } from '../../diagnostics/single-device.js';
import { isInvalid, parseCommand } from '../../profile/command.js';
import { chosenDevice, type DeviceFlags } from '../chosen-device.js';
import { print } from '../terminal.js';
import { trafficLog } from '../traffic-log.js';

export async function send(control: string, words: readonly string[], flags: DeviceFlags): Promise<void> {
  const config = chosenDevice(flags);
  await (words.length === 0 ? queryControl(config, control) : sendCommand(config, control, words.join(' ')));
}

async function sendCommand(config: DeviceConfig, control: string, value: string): Promise<void> {
  const command = parseCommand(config.profile, control, value);
  if (isInvalid(command)) throw new UserError(command.message);

  const result = await withDevice(
    config,
    trafficLog(),
    (device) =>
      new Promise<Result>((resolve) => {
        device.submit(command, resolve);
      }),
  );
  if (!isSuccess(result)) throw new UserError(`${result.status}: ${result.message ?? ''}`);
  if (result.status === 'ok') print(`ok, in ${result.elapsed_ms ?? 0} ms`);
  else if (result.status === 'unchanged') print('unchanged; the device already has this value');
  else print('sent; this command has no confirmation');
}

async function queryControl(config: DeviceConfig, typed: string): Promise<void> {
  const queryable = config.profile.controls.filter((control) => control.query);
  const names = queryable.map((control) => control.name);
  const name = findName(typed, names);
  const control = queryable.find((candidate) => candidate.name === name);
  if (!control || name === undefined) {
    const others =
      names.length > 0 ? `Or query another. ${suggestChoices(typed, names)}` : 'This model has no queries';
    throw new UserError(`${excerpt(typed)} cannot be queried. Give a value to send. ${others}`);
  }

  const value = await withDevice(withoutSetupCommands(config), trafficLog(), async (device) => {
    await device.queryOnce(control);
    const reading = device.state[name] ?? null;
    if (reading === null) throw new UserError(`${name} is unknown: ${device.explainLastQuery()}`);
    return reading;
  });
  print(`${name} is ${String(value)}`);
}
