import { rmSync, statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import type { BridgeStatus } from '../bridge/bridge.js';
import type { Log } from '../common/log.js';
import { messageOf } from '../common/text.js';

/** The environment variable with the path of the health socket. The container image sets it. */
export const HEALTH_SOCKET_VARIABLE = 'AV2MQTT_HEALTH_SOCKET';

const ANSWER_TIMEOUT_MS = 5000;
const HEALTHY = 'healthy';

/**
 * Answers from the event loop, so a stuck bridge fails the check. A missing port affects only its own device, and
 * does not make the bridge unhealthy.
 */
export function serveHealth(path: string, status: () => BridgeStatus, log: Log): void {
  const server = createServer((socket) => {
    const { isConnected, deviceCount: devices, openPortCount } = status();
    const verdict = isConnected ? `${HEALTHY}: connected` : 'unhealthy: not connected';
    socket.on('error', () => undefined);
    socket.end(`${verdict} to the broker; ${openPortCount} of ${devices} devices have their port open`);
  });
  const warn = (error: unknown): void => {
    log.warn(
      `health checks will fail: ${messageOf(error)}. Set ${HEALTH_SOCKET_VARIABLE} to a path in a folder that can be written`,
    );
  };
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isSocket()) rmSync(path);
    server.on('error', warn).listen(path);
  } catch (error) {
    warn(error);
  }
}

export async function askHealth(path: string): Promise<{ isHealthy: boolean; report: string }> {
  const socket = connect({ path, signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) });
  const report = await text(socket).catch((error: unknown) =>
    error instanceof Error && error.name === 'AbortError'
      ? `unhealthy: the bridge gave no answer in ${ANSWER_TIMEOUT_MS / 1000} s`
      : 'unhealthy: the bridge is not running',
  );
  return { isHealthy: report.startsWith(HEALTHY), report };
}
