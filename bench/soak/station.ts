import { setTimeout as delay } from 'node:timers/promises';
import { optionsOf, controlNamed } from '../../src/profile/profile.js';
import type { FaultKind } from '../../src/simulator/faults.js';
import type { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { must, profileOf } from '../../test/support/basics.js';
import { setOnCable } from '../../test/support/cable.js';
import { startSerialServer } from '../../test/support/serial-server.js';
import { isReceived, type Entry, type Ledger } from './ledger.js';
import { misbehave } from './misbehave.js';

interface Kind {
  readonly model: string;
  /** A command that must never be repeated. */
  readonly once?: Readonly<Record<string, string>>;
  /** It is behind a serial server, not on a pty. */
  readonly isRemote?: boolean;
}

/** Every driver is here. */
export const KINDS: readonly Kind[] = [
  { model: 'samsung-dlp', once: { mute: 'TOGGLE' } },
  { model: 'samsung-hl-t', once: { mute: 'TOGGLE' }, isRemote: true },
  { model: 'sim2-ht305e', once: { key: 'Menu' } },
  { model: 'lg-tv', once: { key: 'Up' }, isRemote: true },
  { model: 'epson-projector' },
  { model: 'nec-projector' },
  { model: 'samsung-mdc' },
  { model: 'sony-bravia' },
  { model: 'samsung-exlink', once: { mute: 'TOGGLE' } },
  { model: 'benq-projector' },
  { model: 'panasonic-projector' },
];

const FAULTS: FaultKind[] = ['lose-request', 'lose-reply', 'late', 'garble', 'busy', 'noise', 'split'];
const FAULT_SHARE = 0.04;
const PAUSE_MS = 350;
/** A command that has not reached the bridge by now, on a path that flows, was lost with the broker. */
const LOST_MS = 3000;
const OFF_MS = 12_000;

export const pick = <T>(items: readonly T[]): T => must(items[Math.floor(Math.random() * items.length)]);

export interface Surroundings {
  readonly ledger: Ledger;
  readonly isOver: () => boolean;
  readonly flowingSince: () => number;
}

/** One faulty set, and the user who keeps sending it commands. */
export interface Station {
  readonly id: string;
  readonly config: { model: string; port: string };
  readonly isRemote: boolean;
  readonly isReadable: boolean;
  /** Pulls its port for a while, or makes its server's connection go deaf. */
  readonly cut: (ms: number) => Promise<void>;
  /** Changes the input, turns the device off, and on again unless it is over. */
  readonly useRemote: () => Promise<void>;
  /** Sends up to three commands at once and waits for their results, until it is over. */
  readonly work: (publish: (topic: string, payload: string) => void) => Promise<void>;
  /** Whether the bridge's last state is the device's. Unknown passes only where the device is not on. */
  readonly isToldTrue: () => boolean;
}

export async function openStation(
  id: string,
  link: string,
  { model, once, isRemote = false }: Kind,
  { ledger, isOver, flowingSince }: Surroundings,
): Promise<Station> {
  const profile = profileOf(model);
  const { warmUpMs, coolDownMs, timeoutMs } = profile.timing;
  const input = must(controlNamed(profile, 'input'));
  const inputs = optionsOf(input)
    .map(({ name }) => name)
    .filter((name) => input.query?.meanings.flat().includes(name) ?? true);
  const limitMs = 330_000 + warmUpMs + coolDownMs + (input.timeoutMs ?? timeoutMs);
  const volume = controlNamed(profile, 'volume');
  const [onceName = '', onceValue] = Object.entries(once ?? {})[0] ?? [];
  const onceControl = controlNamed(profile, onceName);
  const onceCode = onceControl && must(optionsOf(onceControl).find(({ name }) => name === onceValue)).code;
  let lastToggle: Entry | undefined;

  function prepared<Wire extends { set: SimulatedDevice }>(wire: Wire): Wire {
    misbehave(wire.set.firmware, profile);
    wire.set.nextFault = () =>
      !isOver() && Math.random() < FAULT_SHARE ? { kind: pick(FAULTS) } : undefined;
    wire.set.onRequest = (code, verdict) => {
      if (verdict?.kind === 'done' && code?.toLowerCase() === onceCode?.toLowerCase())
        must(lastToggle).runs++;
    };
    return wire;
  }
  const server = isRemote ? prepared(await startSerialServer(model, { idleMs: 2000 })) : undefined;
  let wire = server ? undefined : prepared(setOnCable(profile, link));
  const inside = (): SimulatedDevice['firmware'] | undefined => (server ?? wire)?.set.firmware;

  async function cut(ms: number): Promise<void> {
    server?.goDeaf();
    if (!wire) return;
    wire.set.stop();
    wire.unplug();
    wire = undefined;
    await delay(ms);
    wire = prepared(setOnCable(profile, link));
  }

  async function useRemote(): Promise<void> {
    const set = inside();
    if (set?.power === 'on') {
      set.values.set('input', pick(inputs));
      set.switchPower('off');
      await delay(OFF_MS);
    }
    if (set?.power === 'off' && !isOver()) set.switchPower('on');
  }

  async function work(publish: (topic: string, payload: string) => void): Promise<void> {
    const level = (): object =>
      volume?.type === 'number'
        ? { volume: Math.floor(Math.random() * volume.max) }
        : { input: pick(inputs) };
    const isDone = (entry: Entry): boolean =>
      isReceived(entry)
        ? entry.statuses.length > 0
        : Date.now() - Math.max(entry.publishedAt, flowingSince()) > LOST_MS;
    while (!isOver()) {
      const commands = pick([
        [{ input: pick(inputs) }],
        [level()],
        [level(), level(), level()],
        [once ?? level()],
      ]);
      const entries = commands.map((command) => {
        const { entry, id: commandId } = ledger.add(command === once, limitMs);
        if (entry.isToggle) lastToggle = entry;
        publish(`av2mqtt/${id}/set`, JSON.stringify({ ...command, id: commandId }));
        return entry;
      });
      do await delay(PAUSE_MS);
      while (!entries.every(isDone) && !isOver());
    }
  }

  function isToldTrue(): boolean {
    const [set, state] = [must(inside()), must(ledger.states.get(id))];
    const keys = volume?.query ? ['input', 'volume'] : ['input'];
    const pairs = [[state.power_state, set.power], ...keys.map((key) => [state[key], set.values.get(key)])];
    return pairs.every(([told, real]) => told === real || (told === null && set.power !== 'on'));
  }

  const config = { model, port: server?.address ?? link };
  return { id, config, isRemote, isReadable: input.query !== undefined, cut, useRemote, work, isToldTrue };
}
