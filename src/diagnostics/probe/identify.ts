import { portOpener } from '../../bridge/open-port.js';
import { joinWords, messageOf } from '../../common/text.js';
import { waitAtMost, deferred } from '../../common/waiting.js';
import type { PortAddress } from '../../line/ports/address.js';
import type { Profile } from '../../profile/profile.js';
import { formatBytes } from '../../common/bytes.js';
import { UserError } from '../../common/user-error.js';
import { planProbe, type Question } from './plan.js';
import { findingsIn, inOrder, search, type Found } from './search.js';

export const ANSWER_MS = 400;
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

/** Asks until the set answers, and reports each try. Throws a `UserError` with the likely causes if it never does. */
export async function identify(
  address: PortAddress,
  profiles: readonly Profile[],
  hints: Hints,
  onProgress: (line: string) => void,
): Promise<Identity> {
  // A plain TCP server has its own speed, so each question is asked once.
  const hasSpeed = address.kind !== 'tcp';
  const questions = planProbe(profiles, hints.setId, hasSpeed ? hints.baudRate : 9600);
  onProgress(
    `Asking ${questions.length} ways, for up to ${Math.ceil(silentMs(questions) / 1000)} s, with reads and with packets that a set must refuse. Nothing changes a setting.`,
  );

  const heard = { echo: false, garbage: false };
  const speedOf = ({ baudRate }: Question): string => (hasSpeed ? ` at ${baudRate} baud` : '');
  const asking = search(questions);
  let step = asking.next();
  while (!step.done) {
    const question = step.value;
    const [{ bytes, profile }] = question.tests;
    const received = await ask(address, question);
    const place = questions.includes(question)
      ? `${questions.indexOf(question) + 1}/${questions.length}`
      : 'and';
    const id = profile.driver.setIds ? `, set id ${question.setId}` : '';
    const answer = received.length === 0 ? 'silence' : formatBytes(received.subarray(0, SHOWN_BYTES));
    onProgress(`${place.padStart(8)} ${modelsOf(question.tests)}${speedOf(question)}${id}: ${answer}`);
    if (received.length > 0) heard[received.equals(bytes) ? 'echo' : 'garbage'] = true;
    step = asking.next(received);
  }
  if (!step.value) throw new UserError(`\n${diagnose(heard, hasSpeed)}`);
  const { question, findings } = step.value;
  const summary = `The set answers as ${modelsOf(findings)} does${speedOf(question)}: ${findings[0].words}.`;
  return { summary, ...settingsFor(step.value, hasSpeed) };
}

/** How long the questions take where nothing answers. */
export function silentMs(questions: readonly Question[]): number {
  return questions.reduce((ms, { isTwice }) => ms + (isTwice ? 2 : 1) * ANSWER_MS, 0);
}

function modelsOf(models: readonly { readonly profile: Profile }[]): string {
  return joinWords(
    models.map(({ profile }) => profile.id),
    'or',
  );
}

/** What came back to the last try. */
async function ask(address: PortAddress, question: Question): Promise<Buffer> {
  const {
    tests: [{ bytes, profile: model }],
    baudRate,
    isTwice,
  } = question;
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

  async function once(): Promise<void> {
    received = Buffer.alloc(0);
    port.write(bytes);
    // Until the line is quiet, or has said more than any answer holds.
    for (let length = -1; length < received.length;) {
      length = received.length;
      answered = deferred();
      await waitAtMost(length === 0 ? ANSWER_MS : ANSWER_MS / 4, answered.promise);
    }
  }

  await once();
  if ((isTwice || received.length > 0) && findingsIn(question, received).length === 0) await once();
  await port.close();
  return received;
}

function settingsFor(found: Found, hasSpeed: boolean): Omit<Identity, 'summary'> {
  const { baudRate, setId } = found.question;
  const [model = found.findings[0].profile, ...alike] = inOrder(found);
  return {
    model,
    alike,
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
