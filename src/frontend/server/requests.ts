import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import { isRecord, parseJson } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';

export interface NodeEnv {
  Bindings: HttpBindings;
}

/** The page sends only JSON objects whose values are text. */
export async function fieldsOf({ req }: Context): Promise<Partial<Record<string, string>>> {
  const body = parseJson(await req.text());
  if (!isRecord(body)) throw new UserError('the request is not a JSON object');
  const fields = Object.entries(body).map(([name, value]): [string, string] => {
    if (typeof value !== 'string') throw new UserError('each value in the request must be text');
    return [name, value];
  });
  return Object.fromEntries(fields);
}

export function peerOf({ env }: Context<NodeEnv>): string {
  return env.incoming.socket.remoteAddress?.replace(/^::ffff:/, '') ?? '';
}
