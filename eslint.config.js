import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layersRule } from './scripts/lib/layers.ts';

const SHIPPED = ['{main,preload,renderer}/**/*.{ts,svelte}'];
const SOURCE = [...SHIPPED, 'scripts/**/*.ts', '*.config.ts'];

// The typings offer these, but the oldest Electron that Capstan runs on does not.
const TOO_NEW = ['URL.canParse', 'URL.parse', 'AbortSignal.any', 'Symbol.dispose'].map((name) => {
  const [object, property] = name.split('.');
  return { object, property, message: 'Electron 25 does not have it.' };
});

export default defineConfig(
  globalIgnores(['dist/', 'release/', '.cache/', 'test-results/']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: SOURCE,
    extends: [ts.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        projectService: true,
        tsconfigRootDir: import.meta.dirname,
        extraFileExtensions: ['.svelte'],
      },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: SHIPPED,
    plugins: { capstan: { rules: { layers: layersRule } } },
    rules: {
      'capstan/layers': 'error',
      'no-console': 'error',
      'no-restricted-properties': ['error', ...TOO_NEW],
    },
  },
  {
    files: ['main/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        { name: 'fetch', message: "Use the host's fetch, which honours the system's proxy." },
        ...['File', 'WebSocket', 'navigator'].map((name) => ({
          name,
          message: 'Electron 25 does not have it in main.',
        })),
      ],
    },
  },
  {
    files: ['main/**'],
    ignores: ['main/road/approve/approval.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'TSAsExpression > TSTypeReference[typeName.name=/^Approv(al|ed)$/]',
          message: 'Only the approve step makes an approval.',
        },
      ],
    },
  },
  {
    files: ['renderer/**/*.{ts,svelte}'],
    extends: [svelte.configs.recommended],
    languageOptions: { globals: globals.browser },
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'fetch'] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // svelte-check knows the types that this rule does not.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['test/**'],
    languageOptions: { globals: globals.browser },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await it, or the test ends before its property is checked.',
        },
      ],
    },
  },
  {
    files: ['**/*.{js,cjs}', 'test/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // Playwright reads a fixture's dependencies from its first parameter, even when there are none.
  { files: ['test/e2e/**'], rules: { 'no-empty-pattern': 'off' } },
);
