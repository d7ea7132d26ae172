import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way. For each folder of src/, the folders that it may not import. */
const FORBIDDEN = {
  rules: ['protocol', 'form', 'elements', 'rails', 'server'],
  protocol: ['form', 'elements', 'rails', 'server'],
  form: ['elements', 'rails', 'server'],
  elements: ['rails', 'server'],
  rails: ['form', 'elements', 'server'],
  server: ['form', 'elements', 'rails'],
};
const WITHOUT_DOM = ['rules', 'protocol', 'server'];

const layers = Object.entries(FORBIDDEN).map(([folder, others]) => {
  const domFree = WITHOUT_DOM.includes(folder);
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `/(${others.join('|')})/${domFree ? '|^lit' : ''}`,
              message: 'See docs/architecture.md.',
            },
          ],
        },
      ],
      'no-restricted-globals': [
        'error',
        ...(domFree ? ['window', 'document', 'HTMLElement', 'Element'] : []),
      ],
    },
  };
});

export default ts.config(
  { ignores: ['dist/', '**/node_modules/'] },
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
    rules: { 'no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_$' }] },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['src/elements/**'],
    extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']],
    // Lit binds a template's listeners to the element.
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
  layers,
);
