// Runs the elements' tests on the core and on the minified bundles, in place of the main entry's source.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const inElements = (names) => names.map((name) => `test/elements/${name}.test.js`);

// The search for broken promises calls listeners by their names, which a bundle shortens.
const ON_ANY_BUNDLE = readdirSync('test/elements')
  .filter((file) => file.endsWith('.test.js') && file !== 'promises.test.js')
  .map((file) => `test/elements/${file}`);

const FILES = {
  'src/core.ts': inElements(['promises']),
  'dist/validated-form.core.min.js': [
    'test/entries/core.test.js',
    ...inElements(['submit-gate', 'lock-outs', 'unwatched', 'stale-results', 'endpoint', 'rows']),
  ],
  'dist/validated-form.min.js': ON_ANY_BUNDLE,
};

const statuses = Object.entries(FILES).map(([ENTRY, files]) => {
  console.log(`With ${ENTRY}:`);
  const args = ['web-test-runner', ...files.flatMap((file) => ['--files', file])];
  return spawnSync('npx', args, { stdio: 'inherit', env: { ...process.env, ENTRY } }).status;
});
process.exit(statuses.every((status) => status === 0) ? 0 : 1);
