import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as AjvModule from 'ajv';
import { readPackageJson } from '../common/package.js';

const requireAjv: (id: 'ajv') => typeof AjvModule = createRequire(import.meta.url);
const requireValidator: (path: string) => AjvModule.ValidateFunction = createRequire(import.meta.url);

/**
 * Loads the validator that the build compiled, which saves time at start-up. Without a build, compiles it
 * now.
 */
export function validatorOf(schemaFile: string): AjvModule.ValidateFunction {
  const path = compiledPath(schemaFile);
  return existsSync(path) ? requireValidator(path) : createCompiler().compile(readPackageJson(schemaFile));
}

export function compiledPath(schemaFile: string): string {
  return fileURLToPath(new URL(`${basename(schemaFile, '.json')}-schema.cjs`, import.meta.url));
}

export function createCompiler(): AjvModule.Ajv {
  // Tests validate the schemas themselves, so Ajv need not.
  const skipSchemaChecks = { meta: false, validateSchema: false, strict: false };
  const errorOptions = { allErrors: true, verbose: true, messages: false };
  return new (requireAjv('ajv').Ajv)({ ...skipSchemaChecks, ...errorOptions, code: { source: true } });
}
