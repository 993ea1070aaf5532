import { createLog } from '../../common/log.js';
import { loadConfig } from '../../config/load.js';
import { serve } from '../../service/service.js';

export async function run(path: string): Promise<void> {
  await serve(() => loadConfig(path), createLog('info'));
}
