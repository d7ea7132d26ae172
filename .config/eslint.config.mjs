import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import imports from 'eslint-plugin-import-x';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

const SHARED = ['collections', 'rules', 'protocol'];
const AROUND_ENGINE = [...SHARED, 'engine', 'dom'];
const CORE = ['protocol', 'engine', 'dom', 'page', 'transport', 'view'];
const SERVER_CORE = [...SHARED, 'server/markup', 'server/model'];

/** Imports point one way. For each folder of src/, the folders that it may import. See docs/architecture.md. */
const MAY_IMPORT = {
  collections: [],
  rules: [],
  protocol: ['collections', 'rules'],
  engine: SHARED,
  dom: [...SHARED, 'engine'],
  page: AROUND_ENGINE,
  'html-reply': ['collections', 'protocol', 'dom'],
  live: [...AROUND_ENGINE, 'html-reply'],
  transport: [...AROUND_ENGINE, 'html-reply'],
  view: AROUND_ENGINE,
  layout: [...AROUND_ENGINE, 'view'],
  editable: [...AROUND_ENGINE, 'transport', 'view'],
  debug: [...AROUND_ENGINE, 'page'],
  elements: [...AROUND_ENGINE, 'debug', 'live', 'page', 'transport', 'view', 'editable'],
  'ruby-patterns': SHARED,
  upgrade: SHARED,
  'server/markup': SHARED,
  'server/model': SERVER_CORE,
  'server/schema': SERVER_CORE,
  'server/http': SERVER_CORE,
};
const folders = Object.keys(MAY_IMPORT);
const zones = Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
  target: `src/${folder}`,
  from: folders
    .filter((other) => other !== folder && !allowed.includes(other))
    .map((other) => `src/${other}`),
}));

/** The core entry leaves these out, so only an entry may lead to them. */
zones.push({
  target: [
    'core.ts',
    'rules/!(index).ts',
    'elements/!(index).ts',
    ...CORE.map((folder) => `${folder}/**`),
  ].map((path) => `src/${path}`),
  from: ['src/features/**', 'src/layout/**', 'src/rules/library/**'],
});

const DOM_GLOBALS = Object.keys(globals.browser).filter((name) => !(name in globals.node));
const CLOCK_AND_NETWORK = ['setTimeout', 'setInterval', 'queueMicrotask', 'performance', 'Date', 'fetch'];

export default ts.config(
  {
    ignores: [
      'test/runtimes/build',
      'dist/',
      '**/*.min.js',
      'integrations/**/validated-form.*.js',
      '**/node_modules/',
    ],
  },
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
  // React and Vue are installed only in test/widgets, where their compilers check these.
  { files: ['src/types/*.d.ts'], extends: [ts.configs.disableTypeChecked] },
  { files: ['test/**/*.tsx'], extends: [ts.configs.recommended] },
  {
    files: ['src/{elements,editable}/**', 'src/view/form-level/form-boxes.ts'],
    extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']],
    // Lit binds a template's listeners to the element.
    rules: { '@typescript-eslint/unbound-method': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': imports },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
  {
    files: ['src/{rules,protocol,engine,server}/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: ['lit', 'lit/*'] }],
      'no-restricted-globals': ['error', ...DOM_GLOBALS],
    },
  },
  // A function that needs more branches than this is asking for named steps.
  {
    files: [
      'src/{protocol,engine,dom,page,html-reply,live,transport,view,layout,editable,debug,elements}/**',
    ],
    rules: { complexity: ['error', { max: 20, variant: 'modified' }], 'no-nested-ternary': 'error' },
  },
  {
    files: ['src/engine/**'],
    rules: { 'no-restricted-globals': ['error', ...DOM_GLOBALS, ...CLOCK_AND_NETWORK] },
  },
);
