const shared = {
  testEnvironment: './test/support/environment.ts',
  setupFilesAfterEnv: ['./test/support/hooks.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '^.+\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }] },
};

export default {
  // A ceiling for a slow machine. No test waits for it.
  testTimeout: 60_000,
  collectCoverageFrom: ['src/**/*.ts'],
  coverageProvider: 'v8',
  projects: [
    {
      ...shared,
      displayName: 'node',
      roots: ['src', 'test'],
      testPathIgnorePatterns: ['test/system/', 'test/packaging/'],
    },
    { ...shared, displayName: 'system', roots: ['test/system'] },
    { ...shared, displayName: 'packaging', roots: ['test/packaging'] },
  ],
};
