import { excerpt } from '../../common/text.js';
import { isSuccess, type Result } from '../../device/commands/result.js';
import type { Device } from '../../device/device.js';
import { isInvalid, parseCommand } from '../../profile/command.js';
import { controlNamed } from '../../profile/profile.js';
import type { CommandInfo } from '../api.js';

const KEPT_FOR_EACH_DEVICE = 5;

/**
 * The commands that came from the page, with their results. A request does not wait for the result: that can take
 * minutes during a warm-up, and a browser has only six connections.
 */
export class PageCommands {
  readonly #commands = new WeakMap<Device, CommandInfo[]>();
  #lastId = 0;

  /** The newest first. */
  of(device: Device): readonly CommandInfo[] {
    return this.#commands.get(device) ?? [];
  }

  /** The command joins the same queue as those from MQTT. */
  send(device: Device, control: string, value: string): void {
    const id = ++this.#lastId;
    const label = controlNamed(device.profile, control)?.label ?? excerpt(control);
    const waiting = { id, label, value: excerpt(value), status: 'waiting', isFailure: false };
    this.#commands.set(device, [waiting, ...this.of(device)].slice(0, KEPT_FOR_EACH_DEVICE));

    const onResult = (result: Result): void => {
      const message = result.reply === undefined ? result.message : `the reply is ${result.reply}`;
      const ended = { ...waiting, status: result.status, isFailure: !isSuccess(result), message };
      this.#commands.set(
        device,
        this.of(device).map((command) => (command.id === id ? ended : command)),
      );
    };
    const command = parseCommand(device.profile, control, value);
    if (isInvalid(command)) device.rejectInvalid(command, onResult);
    else device.submit(command, onResult);
  }
}
