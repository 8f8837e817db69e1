import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Imports point one way: each layer may use only those before it.
const LAYERS = [
  ['diagnostics'],
  ['cards'],
  ['object'],
  ['asm', 'deck', 'letrip', 'preloader', 'sys3cnvt'],
  ['gen'],
  ['runtime'],
  ['api'],
  ['cli'],
];
const IMPURE_LAYERS = ['runtime', 'api', 'cli'];

const layerRules = LAYERS.slice(0, -1).map((folders, index) => {
  const later = LAYERS.slice(index + 1).flat();
  const patterns = [{ regex: `^(\\.\\./)+(${later.join('|')})/`, message: 'Imports point one way.' }];
  if (!IMPURE_LAYERS.includes(folders[0])) {
    patterns.push({
      regex: '^node:(?!buffer$)',
      message: 'The tools are pure: bytes in, bytes and diagnostics out.',
    });
  }
  return {
    files: folders.map((folder) => `src/${folder}/**/*.ts`),
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  { ignores: ['build', 'dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly' } },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      'no-console': 'error',
    },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  layerRules,
  {
    files: ['src/runtime/web/browser/**/*.{ts,tsx}'],
    rules: {
      'no-restricted-globals': ['error', 'Buffer', 'process'],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:(?!buffer$)', message: 'This runs in a browser.' }] },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(JSXIdentifier, Identifier)[name=/(inner|outer|adjacent)HTML$/i]',
          message: 'Card and print text must stay text.',
        },
      ],
    },
  },
);
