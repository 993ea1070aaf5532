import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// Date, performance and the timers are left out, because fake timers replace them.
const BUILT_INS =
  'Array, Boolean, Buffer, JSON, Map, Math, Number, Object, Promise, RegExp, Set, String, Symbol';

/** Reading a global is slow in Jest's sandbox, and reading a constant is not. The simulated devices read millions. */
export default class extends TestEnvironment {
  override async setup() {
    await super.setup();
    if (this.context) runInContext(`const { ${BUILT_INS} } = globalThis;`, this.context);
  }
}
