import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** Each folder of src, with the folders that it may import beside common. Imports go down this list only. */
const LAYERS = {
  cli: [
    'service',
    'frontend',
    'diagnostics',
    'bridge',
    'homeassistant',
    'mqtt',
    'config',
    'device',
    'simulator',
    'line',
    'profile',
    'drivers',
    'yaml',
  ],
  service: ['frontend', 'bridge', 'homeassistant', 'config', 'yaml'],
  frontend: ['diagnostics', 'bridge', 'homeassistant', 'config', 'device', 'line', 'profile'],
  diagnostics: ['bridge', 'config', 'device', 'line', 'profile', 'drivers'],
  bridge: ['homeassistant', 'mqtt', 'config', 'device', 'simulator', 'line'],
  homeassistant: ['mqtt', 'config', 'device', 'profile', 'drivers', 'yaml'],
  mqtt: ['config', 'device', 'profile'],
  config: ['line', 'profile', 'yaml'],
  device: ['line', 'profile', 'drivers'],
  simulator: ['line', 'profile', 'drivers'],
  line: ['profile', 'drivers'],
  profile: ['drivers', 'yaml'],
  drivers: [],
  yaml: [],
  common: [],
};

/** The probe and the report also serve callers that have no terminal. */
const NO_TERMINAL = {
  'no-console': 'error',
  'no-restricted-properties': [
    'error',
    ...['stdin', 'stdout', 'stderr'].map((property) => ({ object: 'process', property })),
  ],
};

/** A device's deadlines must count time spent suspended, and ignore the time of day. */
const ONE_CLOCK = {
  'no-restricted-globals': [
    'error',
    ...['performance', 'Date', 'setTimeout'].map((name) => ({ name, message: 'Use common/clock.ts.' })),
  ],
};

function importRules(folder, allowed) {
  const others = Object.keys(LAYERS).filter((other) => ![folder, 'common', ...allowed].includes(other));
  const forbidden = [
    others.length > 0 && [`^(\\.\\./)+(${others.join('|')})/`, `${folder} may not import this folder.`],
    folder !== 'mqtt' && ['^mqtt', 'Only src/mqtt imports mqtt.'],
    folder !== 'line' && ['^@?serialport', 'Only src/line imports serialport.'],
    folder === 'device' && ['/drivers/(?!(driver|find-reply)\\.js)', 'A device knows no brand.'],
    folder === 'drivers' && ['^node:', 'A driver has no I/O and no timers.'],
  ].filter(Boolean);
  return {
    files: [`src/${folder}/**`],
    rules: {
      ...(folder === 'diagnostics' && NO_TERMINAL),
      ...(folder === 'device' && ONE_CLOCK),
      'no-restricted-imports': [
        'error',
        { patterns: forbidden.map(([regex, message]) => ({ regex, message })) },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['{src,scripts,packaging,bench}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }] },
  },
  Object.entries(LAYERS).map(([folder, allowed]) => importRules(folder, allowed)),
  {
    files: ['src/frontend/page/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^\\.\\./(?!api\\.js)', message: 'The page knows the bridge only through its API.' },
          ],
        },
      ],
    },
  },
);
