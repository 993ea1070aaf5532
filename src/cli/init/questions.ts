import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { print, UserError } from '../terminal.js';

export interface Questions {
  /** `flag` is the one that would have given the answer. */
  readonly ask: (
    question: string,
    flag: string,
    options?: { fallback?: string | undefined; isSecret?: boolean },
  ) => Promise<string>;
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

  return {
    async ask(question, flag, { fallback, isSecret = false } = {}) {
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
    },
    close: () => reader?.close(),
  };
}
