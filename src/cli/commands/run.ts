import { createLog } from '../../common/log.js';
import { loadConfig } from '../../config/load.js';
import { runService } from '../../service/service.js';

export async function run(path: string): Promise<void> {
  await runService(() => loadConfig(path), createLog('info'));
}
