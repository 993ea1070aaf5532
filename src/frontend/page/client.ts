import { PAGE_HEADER, TOKEN_HEADER } from '../api.js';

const TOKEN_KEY = 'av2mqtt-token';
const TIMEOUT_MS = { GET: 5000, POST: 45_000 };

/** The bridge gave no answer at all. */
export const NO_ANSWER = 0;
export const NEEDS_LOGIN = 401;

export class RequestError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** With `fields`, the request is a POST. URLs are relative, as Home Assistant serves the page under a path. */
export async function request<T>(
  path: string,
  fields?: Readonly<Record<string, string | undefined>>,
): Promise<T> {
  const method = fields ? 'POST' : 'GET';
  const response = await fetch(`api/${path}`, {
    method,
    headers: { [PAGE_HEADER]: '1', [TOKEN_HEADER]: savedToken() },
    body: fields && JSON.stringify(fields),
    signal: AbortSignal.timeout(TIMEOUT_MS[method]),
  }).catch(() => undefined);
  // While the app restarts, Home Assistant answers in its place, and not with JSON.
  const isFromBridge = response?.headers.get('content-type')?.includes('json');
  if (!response || !isFromBridge) throw new RequestError(NO_ANSWER, 'the bridge does not answer');
  // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- The server is built from the same api.ts.
  const body: T & { error?: string } = await response.json();
  if (!response.ok) throw new RequestError(response.status, body.error ?? response.statusText);
  return body;
}

export async function logIn(password: string): Promise<void> {
  const { token } = await request<{ token: string }>('login', { password });
  localStorage.setItem(TOKEN_KEY, token);
}

export function devicePath(id: string): string {
  return `devices/${encodeURIComponent(id)}`;
}

/** A browser may forbid storage to a page in a frame. */
function savedToken(): string {
  try {
    return localStorage.getItem(TOKEN_KEY) ?? '';
  } catch {
    return '';
  }
}
