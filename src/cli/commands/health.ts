import { askHealth, HEALTH_SOCKET_VARIABLE } from '../../service/health.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';

export async function health(): Promise<void> {
  const path = process.env[HEALTH_SOCKET_VARIABLE];
  if (!path)
    throw new UserError(
      `${HEALTH_SOCKET_VARIABLE} is not set. Set it to one path, both for the bridge and here`,
    );
  const { isHealthy, report } = await askHealth(path);
  print(report);
  process.exitCode = isHealthy ? 0 : 1;
}
