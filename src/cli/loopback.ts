import { once } from 'node:events';
import type { Server } from 'node:net';
import { LOOPBACK } from '../common/loopback.js';
import { messageOf } from '../common/text.js';
import { UserError } from '../common/user-error.js';

/** Listens on loopback only, and returns the port. Port 0 takes any free one. */
export async function listenOnLoopback(server: Server, port: number): Promise<number> {
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw new UserError(`cannot listen on port ${port}: ${messageOf(error)}. Choose another`);
  });
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}
