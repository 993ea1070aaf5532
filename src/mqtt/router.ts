import type { Log } from '../common/log.js';
import { closestName } from '../common/suggest.js';
import { excerpt, joinWords, truncateList } from '../common/text.js';
import type { Device } from '../device/device.js';
import { invalidResult, isSuccess, type Result } from '../device/commands/result.js';
import { invalidCommand, isInvalid } from '../profile/command.js';
import type { Outbox } from './outbox.js';
import { messageIdOf, parseAssumePayload, parseSetPayload } from './payload.js';
import type { CommandTopic, Topics } from './topics.js';

const MAX_REMEMBERED_TOPICS = 100;
/** A runaway automation must not fill the journal, so each period logs at most this many errors, once each. */
const MAX_LOGGED_ERRORS = 100;
const LOG_PERIOD_MS = 60_000;

export interface DeviceLookup {
  readonly ids: readonly string[];
  get(id: string): Device | undefined;
}

/** Passes each command to its device, and publishes the result. */
export class Router {
  readonly #topics: Topics;
  readonly #devices: DeviceLookup;
  readonly #outbox: Outbox;
  readonly #log: Log;
  /** Topics on which the broker holds a retained command. */
  readonly #retainedCommands = new Set<string>();
  readonly #loggedErrors = new Set<string>();
  #logPeriodStartedAt = 0;

  constructor(topics: Topics, devices: DeviceLookup, outbox: Outbox, log: Log) {
    this.#topics = topics;
    this.#devices = devices;
    this.#outbox = outbox;
    this.#log = log;
  }

  route(topic: string, payload: Buffer, isRetained: boolean): void {
    const commandTopic = this.#topics.parseCommand(topic);
    if (!commandTopic) {
      this.#warnIfMisordered(topic);
      return;
    }
    if (isRetained) {
      this.#ignoreRetained(topic);
      return;
    }
    // The log tells the user to clear a retained command with an empty message. That message is not a command.
    const clearsRetainedCommand = payload.length === 0 && this.#retainedCommands.has(topic);
    if (clearsRetainedCommand) this.#retainedCommands.delete(topic);
    else this.#dispatch(commandTopic, payload);
  }

  #dispatch({ deviceId, verb, control }: CommandTopic, payload: Buffer): void {
    const device = this.#devices.get(deviceId);
    const resultPublisher =
      (idJson?: string) =>
      (result: Result): void => {
        this.#publish(deviceId, idJson, result);
      };

    if (!device) {
      const unknown = invalidCommand(control ?? null, null, this.#explainUnknown(deviceId));
      this.#publish(deviceId, messageIdOf(payload), invalidResult(unknown));
    } else if (verb === 'get') device.refresh();
    else if (verb === 'assume') {
      const command = parseAssumePayload(device.profile, control, payload);
      if (isInvalid(command)) device.rejectInvalid(command, resultPublisher());
      else device.assume(command);
    } else {
      const parsed = parseSetPayload(device.profile, control, payload);
      if ('commands' in parsed)
        for (const command of parsed.commands) device.submit(command, resultPublisher(parsed.idJson));
      else device.rejectInvalid(parsed, resultPublisher(parsed.idJson));
    }
  }

  #publish(deviceId: string, idJson: string | undefined, result: Result): void {
    const resultJson = JSON.stringify(result);
    const payload = idJson === undefined ? resultJson : `{"id":${idJson},${resultJson.slice(1)}`;
    // There can be any number of unknown ids, so they share one queue in the backlog.
    this.#outbox.publishUnretained(
      this.#devices.get(deviceId) ? deviceId : '',
      this.#topics.forDevice(deviceId, isSuccess(result) ? 'ack' : 'error'),
      payload,
    );

    const problem = `${result.control ?? 'command'}: ${result.status}: ${result.message ?? ''}`;
    if (!isSuccess(result) && this.#shouldLog(`${deviceId} ${problem}`))
      this.#log.warn({ device: excerpt(deviceId) }, problem);
    else if (this.#log.isLevelEnabled('debug')) this.#log.debug({ device: excerpt(deviceId) }, payload);
  }

  #shouldLog(problem: string): boolean {
    if (performance.now() - this.#logPeriodStartedAt > LOG_PERIOD_MS) {
      this.#loggedErrors.clear();
      this.#logPeriodStartedAt = performance.now();
    }
    if (this.#loggedErrors.has(problem) || this.#loggedErrors.size >= MAX_LOGGED_ERRORS) return false;
    this.#loggedErrors.add(problem);
    return true;
  }

  #explainUnknown(deviceId: string): string {
    const { ids } = this.#devices;
    const likely = closestName(deviceId, ids);
    const hint = likely === undefined ? '' : ` Did you mean ${likely}?`;
    return `there is no device ${excerpt(deviceId)}.${hint} This bridge has ${joinWords(truncateList(ids), 'and') || 'none'}`;
  }

  #warnIfMisordered(topic: string): void {
    const [deviceId = '', control = '', verb, ...rest] = this.#topics.levels(topic);
    // With an unknown id, this may be a command for a bridge whose base topic is below ours.
    if (verb !== 'set' || rest.length > 0 || !this.#devices.get(deviceId)) return;
    const name = excerpt(control);
    const problem = `ignored a message on ${this.#topics.base}/${deviceId}/${name}/set. Publish it to ${this.#topics.command(deviceId, name)}`;
    if (this.#shouldLog(problem)) this.#log.warn({ device: deviceId }, problem);
  }

  #ignoreRetained(topic: string): void {
    if (this.#retainedCommands.has(topic) || this.#retainedCommands.size >= MAX_REMEMBERED_TOPICS) return;
    this.#retainedCommands.add(topic);
    const quoted = `'${topic.slice(0, 500).replaceAll("'", "'\\''")}'`;
    this.#log.warn(
      `ignored an old, retained command. Publish commands without retain, and clear this one: mosquitto_pub -r -n -t ${quoted}`,
    );
  }
}
