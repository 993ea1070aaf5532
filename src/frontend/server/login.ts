import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

const WINDOW_MS = 60_000;
const MAX_FAILURES_FOR_ONE_ADDRESS = 5;
/** Someone with many addresses gets no more guesses than this. Those who are logged in are not affected. */
const MAX_FAILURES_IN_ALL = 30;

export type LoginResult = { readonly token: string } | { readonly waitSeconds: number } | 'wrong';

/** Checks the page's password. Its tokens are signed, so none is stored, and they end with this object. */
export class Login {
  readonly #passwordHash: Buffer;
  readonly #signingKey = randomBytes(32);
  #failures: { readonly address: string; readonly at: number }[] = [];

  constructor(password: string) {
    this.#passwordHash = hashOf(password);
  }

  logIn(password: string, address: string): LoginResult {
    const now = performance.now();
    this.#failures = this.#failures.filter(({ at }) => now - at < WINDOW_MS);
    const own = this.#failures.filter((failure) => failure.address === address);
    const blocking = own.at(-MAX_FAILURES_FOR_ONE_ADDRESS) ?? this.#failures.at(-MAX_FAILURES_IN_ALL);
    if (blocking) return { waitSeconds: Math.ceil((blocking.at + WINDOW_MS - now) / 1000) };

    if (timingSafeEqual(hashOf(password), this.#passwordHash))
      return { token: this.#tokenFor(randomBytes(16).toString('hex')) };
    this.#failures.push({ address, at: now });
    return 'wrong';
  }

  isValid(token: string): boolean {
    const [nonce = ''] = token.split('.');
    return timingSafeEqual(hashOf(token), hashOf(this.#tokenFor(nonce)));
  }

  #tokenFor(nonce: string): string {
    return `${nonce}.${createHmac('sha256', this.#signingKey).update(nonce).digest('hex')}`;
  }
}

/** `timingSafeEqual` needs inputs of the same length, so texts are compared by their hashes. */
function hashOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
