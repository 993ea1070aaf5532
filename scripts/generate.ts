import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { appFiles } from '../packaging/app/manifest.js';
import { packagePath } from '../src/common/package.js';
import { DEVICE_PAGES, devicePages } from './device-pages.js';

const pages = devicePages();
rmSync(DEVICE_PAGES, { recursive: true, force: true });
mkdirSync(DEVICE_PAGES);
for (const [name, text] of pages) writeFileSync(join(DEVICE_PAGES, name), text);
for (const [path, text] of appFiles()) writeFileSync(packagePath(path), text);
