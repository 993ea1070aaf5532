import { UserError } from '../../../common/user-error.js';

export const EXAMPLE_URL = 'http://homeassistant.local:8123';

export interface Address {
  /** With no slash at its end. It holds no password or query, so messages may show it. */
  readonly url: string;
  readonly webSocketUrl: string;
}

/** Takes a URL, or a host with its port. */
export function parseAddress(typed: string): Address {
  const text = typed.includes('://') ? typed : `http://${typed}`;
  const parsed = URL.canParse(text) ? new URL(text) : undefined;
  if (parsed?.protocol !== 'http:' && parsed?.protocol !== 'https:')
    throw new UserError(
      `that URL is not valid. Give the address at which you open Home Assistant, such as ${EXAMPLE_URL}`,
    );
  const path = parsed.pathname.replace(/\/+$/, '');
  const url = parsed.origin + path;
  // Supervisor serves Home Assistant under /core, and has its own path for the WebSocket.
  const webSocketPath = path.endsWith('/core') ? '/websocket' : '/api/websocket';
  return { url, webSocketUrl: url.replace(/^http/, 'ws') + webSocketPath };
}
