import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const UNUSED_PATHS: readonly RegExp[] = [
  // Debian needs only the binaries for Linux with glibc.
  /\/prebuilds\/(?!linux-)[^/]+$/,
  /\.musl\.node$/,
  // The sources of the serial binding, which comes prebuilt.
  /^@serialport\/bindings-cpp\/src$/,
  // Settings for the libraries' own development.
  /\/\.(eslintrc[^/]*|gitattributes)$/,
  // The start page of pino's website, which loads scripts from other sites.
  /^pino\/index\.html$/,
];

/** Removes the files of `node_modules` that the installed package never uses. */
export function pruneModules(folder: string): void {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const unused = paths.filter((path) => UNUSED_PATHS.some((pattern) => pattern.test(path)));
  for (const path of unused) rmSync(join(folder, path), { recursive: true, force: true });
}
