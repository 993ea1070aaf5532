import type { Profile } from '../../profile/profile.js';
import type { Question } from './plan.js';
import { readTest, type Finding, type Test } from './model-check.js';

/** How many further reads each of several models that answer alike gets, to show that it is the one. */
const MAX_FURTHER_READS = 3;

export interface Found {
  readonly question: Question;
  /** The likeliest first. */
  readonly findings: readonly [Finding, ...Finding[]];
}

/** Yields each question to ask, and is given what came back. */
type Asking<Result> = Generator<Question, Result, Buffer>;

export function findingsIn({ tests }: Question, received: Buffer): Finding[] {
  const findings = tests.flatMap(({ recognise }) => recognise(received) ?? []);
  const sure = findings.filter(({ isSure }) => isSure);
  return sure.length > 0 ? sure : findings;
}

/** The models that were found, with those first whose own speed this is. */
export function inOrder({ question, findings }: Found): Profile[] {
  const isAtHome = ({ serial }: Profile): number => Number(serial.baudRate === question.baudRate);
  return findings.map(({ profile }) => profile).sort((a, b) => isAtHome(b) - isAtHome(a));
}

/** Asks until a set gives a value. A refusal counts only if no other question at its speed does better. */
export function* search(questions: readonly Question[]): Asking<Found | undefined> {
  let refused: Found | undefined;
  for (const question of questions) {
    if (refused && !(question.baudRate === refused.question.baudRate && question.tests[0].isQuery)) continue;
    const [first, ...others] = findingsIn(question, yield question);
    if (!first) continue;
    const found = { question, findings: [first, ...others] } as const;
    if (first.isSure) return yield* narrow(found);
    refused ??= found;
  }
  return refused;
}

/** Of models that answer alike, keeps those whose own reads the set answers. If it answers none, those that have none go first. */
function* narrow({ question, findings }: Found): Asking<Found> {
  const readsOf = ({ profile }: Finding): Test[] =>
    profile.controls.flatMap((control) => readTest(profile, control, question.setId) ?? []);
  const sameAs = ({ bytes }: Test): Test[] =>
    findings.flatMap((finding) => readsOf(finding).find((read) => read.bytes.equals(bytes)) ?? []);
  const isShared = (read: Test): boolean => sameAs(read).length === findings.length;

  /** Those that the fewest of the others have. */
  function ownReads(finding: Finding): Test[] {
    const reads = readsOf(finding).filter((read) => !isShared(read));
    const fewest = Math.min(...reads.map((read) => sameAs(read).length));
    return reads.filter((read) => sameAs(read).length === fewest);
  }

  function* answersAny(reads: readonly Test[]): Asking<boolean> {
    for (const read of reads.slice(0, MAX_FURTHER_READS)) {
      const further: Question = {
        ...question,
        tests: [read, ...sameAs(read).filter(({ profile }) => profile !== read.profile)],
        isTwice: false,
      };
      if (findingsIn(further, yield further).some(({ isSure }) => isSure)) return true;
    }
    return false;
  }

  if (findings.every((finding) => ownReads(finding).length === 0)) return { question, findings };
  // In standby a set refuses every setting, which shows nothing.
  const settings = readsOf(findings[0]).filter(
    (read) => isShared(read) && !read.bytes.equals(question.tests[0].bytes),
  );
  if (!(yield* answersAny(settings))) return { question, findings };

  const proven: Finding[] = [];
  for (const finding of findings) if (yield* answersAny(ownReads(finding))) proven.push(finding);
  const leanestFirst = findings.toSorted((a, b) => readsOf(a).length - readsOf(b).length);
  const [first = findings[0], ...others] = proven.length > 0 ? proven : leanestFirst;
  return { question, findings: [first, ...others] };
}
