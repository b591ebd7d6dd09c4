import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { importX } from 'eslint-plugin-import-x';
import typescript from 'typescript-eslint';

/** The libraries from the bottom up. Each may import only from the layers beneath its own. */
const LAYERS = [
  ['runtime'],
  ['ring', 'discovery'],
  ['rpc'],
  ['moray-client', 'mako-client'],
  ['auth'],
  ['store'],
  ['jobs', 'operations'],
];
const LIBRARIES = LAYERS.flat();

function mayImport(files, packages, { sql = false } = {}) {
  const group = ['@mobula/*', ...packages.map((name) => `!@mobula/${name}`)];
  const patterns = [{ group, message: 'Imports point down the layers: see docs/architecture.md.' }];
  const paths = sql ? [] : [{ name: 'pg', message: 'Only services/moray speaks SQL.' }];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns, paths }] } };
}

export default defineConfig(
  globalIgnores(['dist', '.mobula']),
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly' } },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname },
    },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
    },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: "ImportDeclaration[source.value='zod'] > ImportSpecifier[imported.name='z']",
          message: "Write `import * as z`, or every process loads all of zod's locales.",
        },
      ],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-relative-packages': 'error',
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-unnecessary-condition': [
        'error',
        { allowConstantLoopConditions: 'only-allowed-literals' },
      ],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['services/console/src/**'],
    languageOptions: { parserOptions: { project: 'services/console/tsconfig.json' } },
  },

  LAYERS.flatMap((layer, depth) =>
    layer.map((name) => mayImport(`libs/${name}/**`, LAYERS.slice(0, depth).flat())),
  ),
  mayImport('services/**', LIBRARIES),
  mayImport('services/moray/**', LIBRARIES, { sql: true }),
  mayImport('services/cli/**', ['*']),
  mayImport('test/**', ['runtime', 'ring', 'discovery', 'rpc', '*-client'], { sql: true }),

  {
    // Tests carry no annotations, so the rules about untyped values have nothing to say to them.
    files: ['test/**/*.ts', '**/*.test.ts'],
    rules: Object.fromEntries(
      [
        'no-non-null-assertion',
        'no-unnecessary-condition',
        'no-unsafe-argument',
        'no-unsafe-assignment',
        'no-unsafe-call',
        'no-unsafe-class-instance-assignment',
        'no-unsafe-member-access',
        'no-unsafe-return',
        'restrict-plus-operands',
        'restrict-template-expressions',
      ].map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
);
