import { existsSync } from 'node:fs';
import { addDevice } from '../init/add.js';
import { createConfig, type CreateFlags } from '../init/create.js';
import { isYes, openQuestions, type Questions } from '../init/questions.js';

export interface InitFlags extends CreateFlags {
  readonly add?: boolean;
}

export async function init(flags: InitFlags): Promise<void> {
  const questions = openQuestions();
  try {
    if (flags.add || (await wantsToAdd(flags, questions))) await addDevice(flags, questions);
    else await createConfig(flags, questions);
  } finally {
    questions.close();
  }
}

async function wantsToAdd({ config, force, broker }: InitFlags, { ask }: Questions): Promise<boolean> {
  if (force || broker !== undefined || !existsSync(config)) return false;
  // In piped input, an empty line is meant for another question, so it must not mean yes.
  const fallback = process.stdin.isTTY ? 'y' : 'n';
  return isYes(
    await ask(`${config} exists. Add a device to it? (y/n)`, '--add, or --force to replace it', { fallback }),
  );
}
