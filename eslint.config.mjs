import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { importDirection } from './tools/lint/import-direction.js';

const tests = ['**/test/**', 'e2e/**'];
const onlyCliPrints = 'Only packages/cli prints. Emit an event or return a diagnostic.';

export default defineConfig(
  globalIgnores(['dist/', '.nx/', 'e2e/cases/', 'examples/', '**/test/fixtures/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    // The type checker finds undefined names, and knows Node's.
    rules: {
      'no-undef': 'off',
      'no-console': 'error',
      'no-warning-comments': 'error',
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,plugins}/*/src/**/*.ts', 'tools/**/*.{js,ts}'],
    ignores: tests,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { 'max-lines': ['error', 500] },
  },
  {
    files: ['{packages,plugins}/**/*.{js,mjs,cjs,ts}'],
    plugins: { fornax: { rules: { 'import-direction': importDirection } } },
    rules: { 'fornax/import-direction': 'error' },
  },
  {
    files: ['{packages,plugins}/*/src/**/*.ts'],
    ignores: ['packages/cli/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'stdout', message: onlyCliPrints },
        { object: 'process', property: 'stderr', message: onlyCliPrints },
      ],
    },
  },
  { files: ['packages/cli/**', 'tools/**'], rules: { 'no-console': 'off' } },
);
