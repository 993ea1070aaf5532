import { UserError } from '../../common/user-error.js';
import { loadConfig } from '../../config/load.js';
import { parseAddress } from '../../homeassistant/setup/api/address.js';
import { WHERE_TO_GET_A_TOKEN } from '../../homeassistant/setup/api/error-messages.js';
import { checkConfig, removeFromHomeAssistant, setUpHomeAssistant } from '../../homeassistant/setup/setup.js';
import { openQuestions } from '../init/questions.js';
import { print } from '../terminal.js';
import { printWarnings } from '../warnings.js';

export interface SetupFlags {
  readonly config: string;
  readonly url: string;
  readonly remove?: boolean;
}

export async function setupHomeAssistant(flags: SetupFlags): Promise<void> {
  const { config, warnings } = loadConfig(flags.config);
  printWarnings(warnings);
  // Report these mistakes before the user goes to fetch a token.
  const { url } = parseAddress(flags.url);
  if (!flags.remove) checkConfig(config);

  const token = process.env.HA_TOKEN?.trim() || (await askForToken());
  const work = flags.remove ? removeFromHomeAssistant : setUpHomeAssistant;
  await work(config, { url, token }, print);
}

async function askForToken(): Promise<string> {
  print(`${WHERE_TO_GET_A_TOKEN}.`);
  const questions = openQuestions();
  try {
    const token = await questions.ask(
      'Paste the token (it is not shown or stored)',
      'the token in HA_TOKEN',
      { isSecret: true },
    );
    if (token.trim() === '')
      throw new UserError('no token was given. Paste one at the prompt, or set HA_TOKEN');
    return token;
  } finally {
    questions.close();
  }
}
