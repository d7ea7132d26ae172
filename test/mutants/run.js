// Breaks each guard in turn, and fails unless the search of the five promises notices.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { tally } from '../support/tally.js';
import { MUTANTS } from './mutants.js';

function search(index) {
  const env = { ...process.env, MUTANT: index, TALLY: '' };
  return spawnSync(
    'npx',
    ['web-test-runner', '--config', 'test/mutants/web-test-runner.config.mjs', '--root-dir', '.'],
    { env, encoding: 'utf8' },
  );
}

if (search(-1).status !== 0) throw new Error('The search fails with every guard in place.');

let caught = 0;
for (const [index, [name, file, guard]] of MUTANTS.entries()) {
  const found = guard.test(readFileSync(`src/form/${file}.ts`, 'utf8'));
  const { stdout = '' } = found ? search(index) : {};
  const broken = stdout.includes('Property failed');
  caught += broken;
  const [, assertion = 'it threw'] = /(?:Got|Caused by) \w*Error: ([^:\n]*)/.exec(stdout) ?? [];
  console.log(
    `${broken ? 'caught' : found ? 'MISSED' : 'NOT FOUND'}: ${name}${broken ? ` (${assertion})` : ''}`,
  );
}
tally('mutants', caught, MUTANTS.length - caught);
process.exit(caught === MUTANTS.length ? 0 : 1);
