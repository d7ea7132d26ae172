// Runs the elements' tests on the core and on the minified bundles, in place of the main entry's source.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const ALL = readdirSync('test')
  .flatMap((folder) => readdirSync(`test/${folder}`).map((file) => `test/${folder}/${file}`))
  .filter((path) => path.endsWith('.browser.test.js'));
const named = (...names) => ALL.filter((path) => names.some((name) => path.includes(`/${name}.`)));

// The search for broken promises calls listeners by their names, which a bundle shortens.
const ON_ANY_BUNDLE = ALL.filter((path) => !named('promises').includes(path));

const FILES = {
  'src/core.ts': named('promises'),
  'dist/validated-form.core.min.js': [
    'test/entries/core.test.js',
    ...named('submit-gate', 'false-refusals', 'stale-results', 'endpoint', 'rows'),
  ],
  'dist/validated-form.min.js': ON_ANY_BUNDLE,
};

const statuses = Object.entries(FILES).map(([ENTRY, files]) => {
  console.log(`With ${ENTRY}:`);
  const args = ['web-test-runner', ...files.flatMap((file) => ['--files', file])];
  return spawnSync('npx', args, { stdio: 'inherit', env: { ...process.env, ENTRY } }).status;
});
process.exit(statuses.every((status) => status === 0) ? 0 : 1);
