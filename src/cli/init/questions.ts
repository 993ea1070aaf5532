import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';

type FindProblem = (answer: string) => string | undefined;

export const isYes = (answer: string): boolean => /^y(es)?$/i.test(answer);
export const isNo = (answer: string): boolean => /^no?$/i.test(answer);

export interface Questions {
  /** `flag` is the command-line flag that gives the same answer. */
  readonly ask: (
    question: string,
    flag: string,
    options?: { fallback?: string | undefined; isSecret?: boolean },
  ) => Promise<string>;
  /** Asks again until `problemWith` returns undefined. */
  readonly askUntil: (problemWith: FindProblem, ...question: Parameters<Questions['ask']>) => Promise<string>;
  readonly close: () => void;
}

/** Takes answers from a terminal or from a pipe. Nothing is read until something is asked. */
export function openQuestions(): Questions {
  let isMuted = false;
  const output = new Writable({
    write(chunk: Buffer, _encoding, done) {
      if (!isMuted) process.stdout.write(chunk);
      done();
    },
  });
  let reader: ReturnType<typeof createInterface> | undefined;
  let lines: AsyncIterator<string, undefined> | undefined;

  const ask: Questions['ask'] = async (question, flag, { fallback, isSecret = false } = {}) => {
    reader ??= createInterface({
      input: process.stdin,
      output,
      terminal: process.stdin.isTTY,
      historySize: 0,
    });
    lines ??= reader[Symbol.asyncIterator]();
    const prompt = `${question}${fallback ? ` [${fallback}]` : ''}: `;
    reader.setPrompt(prompt);
    process.stdout.write(prompt);
    isMuted = isSecret;
    const { value } = await lines.next();
    isMuted = false;
    if (isSecret || !process.stdin.isTTY) print();
    if (value === undefined) throw new UserError(`no answer came, and nothing was written. Give ${flag}`);
    return isSecret ? value : value.trim() || (fallback ?? '');
  };

  const askUntil: Questions['askUntil'] = async (problemWith, ...question) => {
    for (;;) {
      const answer = await ask(...question);
      const problem = problemWith(answer);
      if (problem === undefined) return answer;
      print(problem);
    }
  };
  return { ask, askUntil, close: () => reader?.close() };
}
