import { isLoopbackIPv4, LOOPBACK } from '../common/loopback.js';
import type { ErrorReporter } from '../profile/compile/file-format.js';
import type { FrontendConfig } from './config.js';
import type { FrontendFile } from './file-format.js';

const DEFAULT_PORT = 8232;

/** Returns undefined if the web page is off. */
export function resolveFrontend(file: FrontendFile, report: ErrorReporter): FrontendConfig | undefined {
  const typedHost = (file.host ?? LOOPBACK)
    .trim()
    .toLowerCase()
    .replace(/^\[(.*)\]$/, '$1');
  // The name could resolve to anything, so it is not looked up.
  const host = typedHost === 'localhost' ? LOOPBACK : typedHost;
  const password = file.password || undefined;
  if (!/^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/.test(host))
    report(
      ['host'],
      'this is not a host. Write only an address, such as 0.0.0.0, and give the number as port',
    );
  else if (!isLoopback(host) && password === undefined)
    report(
      ['host'],
      'other machines could control your devices. Add a password to this section, or remove host',
    );
  return file.enabled ? { host, port: file.port ?? DEFAULT_PORT, password } : undefined;
}

/** True for a name or an address that only this machine can reach. */
export function isLoopback(host: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(host.toLowerCase()) || isLoopbackIPv4(host);
}
