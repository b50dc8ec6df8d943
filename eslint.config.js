import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importRule } from './tools/lint/import-rules.js';

const siblings = {
  core: [],
  'html-parser': [],
  store: [],
  crawler: ['core', 'html-parser', 'store'],
  javadocs: ['core', 'html-parser'],
  'ocpp-simulator': ['core', 'store'],
};

export default defineConfig(
  globalIgnores(['**/dist/', '**/fixtures/', '**/.examples/', 'coverage/', 'docs/api/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { skein: { rules: { imports: importRule } } },
    rules: {
      'skein/imports': ['error', siblings],
      'no-console': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'ExportAllDeclaration', message: 'Name each export.' },
      ],
      // A plain `require` loads a large dependency on demand; see tools/build/lazy-require.ts.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
);
