// The last step of the build: compiles the schemas, so that the service need not do it at each start.
import { writeFileSync } from 'node:fs';
import standalone from 'ajv/dist/standalone/index.js';
import { readPackageJson } from '../common/package.js';
import { compiledPath, createCompiler } from './validator.js';

for (const file of ['schemas/config.json', 'schemas/profile.json']) {
  const compiler = createCompiler();
  writeFileSync(compiledPath(file), standalone.default(compiler, compiler.compile(readPackageJson(file))));
}
