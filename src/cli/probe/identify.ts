import { portOpener } from '../../bridge/lines.js';
import { listOf, messageOf } from '../../common/text.js';
import { atMost, deferred } from '../../common/waiting.js';
import type { PortAddress } from '../../line/ports/address.js';
import type { Profile } from '../../profile/profile.js';
import { showBytes } from '../frames.js';
import { print, UserError } from '../terminal.js';
import { planProbe, type Question } from './plan.js';

const ANSWER_MS = 400;
/** The first try may only clear what an earlier question left in the set. */
const TRIES = 2;
const MAX_RECEIVED_BYTES = 256;
const SHOWN_BYTES = 16;

export interface Hints {
  readonly setId?: number | undefined;
  readonly baudRate?: number | undefined;
}

export interface Identity {
  readonly summary: string;
  readonly model: Profile;
  /** The other models that answer alike. */
  readonly alike: readonly Profile[];
  /** Only where they are not the model's own. */
  readonly baudRate: number | undefined;
  readonly setId: number | undefined;
}

/** Asks until the set answers, and prints each try. Throws a `UserError` with the likely causes if it never does. */
export async function identify(
  address: PortAddress,
  profiles: readonly Profile[],
  hints: Hints,
): Promise<Identity> {
  // A plain TCP server has its own speed, so each question is asked once.
  const hasSpeed = address.kind !== 'tcp';
  const questions = planProbe(profiles, hints.setId, hasSpeed ? hints.baudRate : 9600);
  print(
    `Asking ${questions.length} ways, with reads and with packets that a set must refuse. Nothing changes a setting.`,
  );

  const heard = { echo: false, garbage: false };
  for (const question of questions) {
    const models = listOf(
      question.profiles.map(({ id }) => id),
      'or',
    );
    const speed = hasSpeed ? ` at ${question.baudRate} baud` : '';
    const id = question.profiles[0].driver.setIds ? `, set id ${question.setId}` : '';
    const received = await ask(address, question);
    print(
      `  ${models}${speed}${id}: ${received.length === 0 ? 'silence' : showBytes(received.subarray(0, SHOWN_BYTES))}`,
    );
    const finding = question.recognise(received);
    if (finding !== undefined) {
      const summary = `The set answers as ${models} does${speed}: ${finding}.`;
      return { summary, ...settingsFor(question, hasSpeed) };
    }
    if (received.length > 0) heard[received.equals(question.bytes) ? 'echo' : 'garbage'] = true;
  }
  throw new UserError(`\n${diagnose(heard, hasSpeed)}`);
}

/** What came back to the last try. */
async function ask(
  address: PortAddress,
  { bytes, profiles: [model], baudRate, recognise }: Question,
): Promise<Buffer> {
  let received: Buffer = Buffer.alloc(0);
  let answered = deferred();
  const onData = (chunk: Buffer): void => {
    received = Buffer.concat([received, chunk]).subarray(0, MAX_RECEIVED_BYTES);
    answered.resolve(undefined);
  };
  const open = portOpener({
    port: address,
    profile: { ...model, serial: { ...model.serial, baudRate } },
    setId: 1,
  });
  const port = await open({ onData, onLost: () => undefined }).catch((error: unknown) => {
    throw new UserError(`cannot open the port: ${messageOf(error)}`);
  });

  for (let tries = 0; tries < TRIES && recognise(received) === undefined; tries++) {
    received = Buffer.alloc(0);
    port.write(bytes);
    // Until the line is quiet, or has said more than any answer holds.
    for (let length = -1; length < received.length;) {
      length = received.length;
      answered = deferred();
      await atMost(length === 0 ? ANSWER_MS : ANSWER_MS / 4, answered.promise);
    }
  }
  await port.close();
  return received;
}

function settingsFor({ profiles, baudRate, setId }: Question, hasSpeed: boolean): Omit<Identity, 'summary'> {
  const model = profiles.find(({ serial }) => serial.baudRate === baudRate) ?? profiles[0];
  return {
    model,
    alike: profiles.filter((profile) => profile !== model),
    baudRate: hasSpeed && model.serial.baudRate !== baudRate ? baudRate : undefined,
    setId: setId !== 1 && model.driver.setIds ? setId : undefined,
  };
}

function diagnose({ echo, garbage }: { echo: boolean; garbage: boolean }, hasSpeed: boolean): string {
  if (garbage) {
    const speed = hasSpeed
      ? "Look up the baud rate in the set's menu, and give it with --baud-rate"
      : "Set the serial server to the set's baud rate";
    return `Something answers, so the cable works, but not in a way that av2mqtt knows. ${speed}. If that is right, the set needs a profile of its own.`;
  }
  if (echo) return 'Only our own bytes came back. The cable joins pins 2 and 3, or the server echoes.';
  return [
    'Nothing answered. In the order of likelihood:',
    '  - The set is in standby, where many say nothing. Turn it on.',
    '  - The cable is straight where a crossed one is needed, or the other way round.',
    "  - Serial control is off in the set's menu, or the port is set to another use.",
    '  - The set has an id other than 0 or 1. Give it with --set-id.',
  ].join('\n');
}
