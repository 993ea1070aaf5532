import { setTimeout as delay } from 'node:timers/promises';
import { optionsOf, controlNamed } from '../../src/profile/profile.js';
import type { FaultKind } from '../../src/simulator/faults.js';
import type { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { required, profileOf } from '../../test/support/helpers.js';
import { simulatorOnPty } from '../../test/support/cable.js';
import { createRandom } from '../random.js';
import { isReceived, type LoggedCommand, type CommandLog } from './command-log.js';
import { applyQuirk } from '../../test/support/quirks.js';
import { imitateModel, soakQuirksFor } from './model-quirks.js';
import { startSoakServer, type ServerKind } from './serial-servers.js';

interface DeviceSpec {
  readonly model: string;
  /** A command that must never be repeated. */
  readonly once?: Readonly<Record<string, string>>;
  /** The device is behind a network port instead of on a pty. */
  readonly server?: ServerKind;
}

/** These models cover every driver. */
export const DEVICE_SPECS: readonly DeviceSpec[] = [
  { model: 'samsung-dlp', once: { mute: 'TOGGLE' } },
  { model: 'samsung-dlp', once: { mute: 'TOGGLE' }, server: 'esphome' },
  { model: 'samsung-hl-t', once: { mute: 'TOGGLE' }, server: 'tcp' },
  { model: 'sim2-ht305e', once: { key: 'Menu' } },
  { model: 'lg-tv', once: { key: 'Up' }, server: 'tcp' },
  { model: 'epson-projector', server: 'esphome' },
  { model: 'nec-projector' },
  { model: 'samsung-mdc' },
  { model: 'sony-bravia' },
  { model: 'samsung-exlink', once: { mute: 'TOGGLE' } },
  { model: 'benq-projector' },
  { model: 'panasonic-projector' },
  { model: 'denon-receiver' },
];

const FAULTS: FaultKind[] = ['lose-request', 'lose-reply', 'late', 'garble', 'busy', 'noise', 'split'];
const FAULT_RATE = 0.04;
const PAUSE_MS = 350;
/** If a command has not reached the bridge in this time and nothing is stalled, the broker lost it. */
const LOST_MS = 3000;
const OFF_MS = 12_000;

export interface SoakContext {
  readonly seed: number;
  readonly commandLog: CommandLog;
  readonly isOver: () => boolean;
  readonly flowingSince: () => number;
}

export interface WrongValue {
  readonly key: string;
  readonly published: unknown;
  readonly actual: unknown;
}

/** A simulator with random faults, and the client that keeps sending it commands. */
export interface SoakDevice {
  readonly id: string;
  readonly config: { model: string; port: string };
  readonly quirk: string;
  readonly isNetworked: boolean;
  readonly isQueryable: boolean;
  /** Unplugs the port for a while, or makes the serial server stop forwarding. */
  readonly disconnect: (ms: number) => Promise<void>;
  /** Changes the input and turns the device off, then on again unless the test has ended. */
  readonly useRemote: () => Promise<void>;
  /** Sends up to three commands at once and waits for their results, until the test ends. */
  readonly sendCommands: (publish: (topic: string, payload: string) => void) => Promise<void>;
  /** Where the last published state differs from the simulator. Unknown is wrong only if the device is on. */
  readonly wrongValues: () => WrongValue[];
}

export async function startSoakDevice(
  id: string,
  link: string,
  { model, once, server: serverKind }: DeviceSpec,
  { seed, commandLog, isOver, flowingSince }: SoakContext,
): Promise<SoakDevice> {
  const profile = profileOf(model);
  const { warmUpMs, coolDownMs, timeoutMs } = profile.timing;
  const input = required(controlNamed(profile, 'input'));
  const inputs = optionsOf(input)
    .map(({ name }) => name)
    .filter((name) => input.query?.meanings.flat().includes(name) ?? true);
  const limitMs = 330_000 + warmUpMs + coolDownMs + (input.timeoutMs ?? timeoutMs);
  const volume = controlNamed(profile, 'volume');
  const [onceName = '', onceValue] = Object.entries(once ?? {})[0] ?? [];
  const onceControl = controlNamed(profile, onceName);
  const onceCode =
    onceControl && required(optionsOf(onceControl).find(({ name }) => name === onceValue)).code;
  let lastToggle: LoggedCommand | undefined;
  const quirk = createRandom(seed, `${id} quirk`).pick(soakQuirksFor(profile));
  const faultRandom = createRandom(seed, `${id} faults`);
  const remoteRandom = createRandom(seed, `${id} remote`);
  const commandRandom = createRandom(seed, `${id} commands`);

  function withFaults<Connection extends { simulator: SimulatedDevice }>(connection: Connection): Connection {
    imitateModel(connection.simulator.firmware, profile);
    applyQuirk(quirk, connection.simulator, profile);
    connection.simulator.nextFault = () =>
      !isOver() && faultRandom.below(1) < FAULT_RATE ? { kind: faultRandom.pick(FAULTS) } : undefined;
    connection.simulator.onRequest = (code, response) => {
      if (response?.kind === 'done' && code?.toLowerCase() === onceCode?.toLowerCase())
        required(lastToggle).runs++;
    };
    return connection;
  }
  const server = serverKind && withFaults(await startSoakServer(serverKind, model));
  let connection = server ? undefined : withFaults(simulatorOnPty(profile, link));
  const currentFirmware = (): SimulatedDevice['firmware'] | undefined =>
    (server ?? connection)?.simulator.firmware;

  async function disconnect(ms: number): Promise<void> {
    await server?.stall();
    if (!connection) return;
    connection.simulator.stop();
    connection.unplug();
    connection = undefined;
    await delay(ms);
    connection = withFaults(simulatorOnPty(profile, link));
  }

  async function useRemote(): Promise<void> {
    const firmware = currentFirmware();
    if (firmware?.power === 'on') {
      firmware.values.set('input', remoteRandom.pick(inputs));
      firmware.switchPower('off');
      await delay(OFF_MS);
    }
    if (firmware?.power === 'off' && !isOver()) firmware.switchPower('on');
  }

  async function sendCommands(publish: (topic: string, payload: string) => void): Promise<void> {
    const level = (): object =>
      volume?.type === 'number'
        ? { volume: Math.floor(commandRandom.below(volume.max)) }
        : { input: commandRandom.pick(inputs) };
    const isDone = (entry: LoggedCommand): boolean =>
      isReceived(entry)
        ? entry.statuses.length > 0
        : Date.now() - Math.max(entry.publishedAt, flowingSince()) > LOST_MS;
    while (!isOver()) {
      const commands = commandRandom.pick([
        [{ input: commandRandom.pick(inputs) }],
        [level()],
        [level(), level(), level()],
        [once ?? level()],
      ]);
      const entries = commands.map((command) => {
        const { entry, id: commandId } = commandLog.add(command === once, limitMs);
        if (entry.isToggle) lastToggle = entry;
        publish(`av2mqtt/${id}/set`, JSON.stringify({ ...command, id: commandId }));
        return entry;
      });
      do await delay(PAUSE_MS);
      while (!entries.every(isDone) && !isOver());
    }
  }

  function wrongValues(): WrongValue[] {
    const firmware = required(currentFirmware());
    const state = required(commandLog.states.get(id));
    const keys = volume?.query ? ['input', 'volume'] : ['input'];
    const values = [
      { key: 'power_state', published: state.power_state, actual: firmware.power },
      ...keys.map((key) => ({ key, published: state[key], actual: firmware.values.get(key) })),
    ];
    return values.filter(
      ({ published, actual }) => published !== actual && (published !== null || firmware.power === 'on'),
    );
  }

  const config = { model, port: server?.address ?? link };
  return {
    id,
    config,
    quirk: quirk.name,
    isNetworked: server !== undefined,
    isQueryable: input.query !== undefined,
    disconnect,
    useRemote,
    sendCommands,
    wrongValues,
  };
}
