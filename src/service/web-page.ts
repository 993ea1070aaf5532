import type { Log } from '../common/log.js';
import { messageOf } from '../common/text.js';
import type { Frontend } from '../frontend/server/frontend.js';
import type { AppActions } from '../frontend/server/routes.js';

/** The web page's code is loaded only when it is turned on. If that fails, the bridge runs without it. */
export async function loadWebPage(log: Log, app?: AppActions): Promise<Frontend | undefined> {
  try {
    const { Frontend } = await import('../frontend/server/frontend.js');
    return new Frontend(log, app);
  } catch (error) {
    log.error(`cannot load the web page: ${messageOf(error)}. Install av2mqtt again`);
    return undefined;
  }
}
