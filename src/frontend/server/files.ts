import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Hono } from 'hono';
import { packagePath } from '../../common/package.js';

/** The only files that are served, so no request can name another. */
const FILES = [
  { path: '/', name: 'index.html', type: 'text/html; charset=utf-8' },
  { path: '/main.js', name: 'main.js', type: 'text/javascript; charset=utf-8' },
  { path: '/main.css', name: 'main.css', type: 'text/css; charset=utf-8' },
  { path: '/icon.svg', name: 'icon.svg', type: 'image/svg+xml' },
];

/** Reads the files once, so that a page and its server stay of one release while an upgrade replaces them. */
export function createFileRoutes(): Hono {
  const routes = new Hono();
  for (const { path, name, type } of FILES) {
    const plain = readFileSync(packagePath(`dist/frontend/page/${name}`));
    const compressed = gzipSync(plain);
    routes.get(path, ({ req }) => {
      const headers = { 'content-type': type, 'cache-control': 'no-cache', vary: 'accept-encoding' };
      if (!req.header('accept-encoding')?.includes('gzip')) return new Response(plain, { headers });
      return new Response(compressed, { headers: { ...headers, 'content-encoding': 'gzip' } });
    });
  }
  return routes;
}
