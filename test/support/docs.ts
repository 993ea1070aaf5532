import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/common/package.js';
import { required } from './helpers.js';

export const readPage = (page: string) => readFileSync(packagePath(page), 'utf8');

/** A page's fenced examples in one language. */
export function codeBlocksIn(page: string, language: string) {
  const fence = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms');
  return [...readPage(page).matchAll(fence)].map(([, text = '']) => text);
}

/** The example whose first line is the comment `# name`, so that a test runs what a reader would copy. */
export function example(page: string, name: string) {
  return required(codeBlocksIn(page, '\\w+').find((text) => text.startsWith(`# ${name}\n`)));
}
