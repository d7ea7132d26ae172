import base from '../../web-test-runner.config.mjs';
import { ELEMENT_MUTANTS } from './mutants.js';

const [, file, guard, replacement] = ELEMENT_MUTANTS[process.env.MUTANT] ?? [];

// The guard is broken on its way to the browser, so the source stays as it is.
const mutate = {
  name: 'mutate',
  transform: ({ path, body }) => (path === `/src/${file}.ts` ? body.replace(guard, replacement) : undefined),
};

export default {
  ...base,
  rootDir: '../..',
  files: 'test/engine/promises.browser.test.js',
  plugins: [mutate, ...base.plugins],
};
