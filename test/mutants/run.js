// Breaks each guard in turn, and fails unless the search for broken promises notices.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tally } from '../support/tally.js';
import { ELEMENT_MUTANTS, ENGINE_MUTANTS } from './mutants.js';

const run = (command, args, env) =>
  spawnSync(command, args, { env: { ...process.env, TALLY: '', ...env }, encoding: 'utf8' });

function searchEngine(index) {
  const [, file = 'engine', guard = '', replacement = ''] = ENGINE_MUTANTS[index] ?? [];
  const copy = mkdtempSync(join(tmpdir(), 'mutant-'));
  const path = join(copy, `engine/${file}.js`);
  cpSync('dist', copy, { recursive: true });
  writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
  writeFileSync(path, readFileSync(path, 'utf8').replace(guard, replacement));
  const result = run(process.execPath, ['test/support/run-node.js', 'engine'], {
    DIST_URL: pathToFileURL(copy).href,
  });
  rmSync(copy, { recursive: true });
  return result;
}

function searchElements(index) {
  const config = 'test/mutants/web-test-runner.config.mjs';
  return run('npx', ['web-test-runner', '--config', config, '--root-dir', '.'], { MUTANT: index });
}

let caught = 0;
let missed = 0;
for (const [mutants, search, pathOf] of [
  [ENGINE_MUTANTS, searchEngine, (file) => `dist/engine/${file}.js`],
  [ELEMENT_MUTANTS, searchElements, (file) => `src/${file}.ts`],
]) {
  if (search(-1).status !== 0) throw new Error('The search fails with every guard in place.');
  for (const [index, [name, file, guard]] of mutants.entries()) {
    const found = guard.test(readFileSync(pathOf(file), 'utf8'));
    const { stdout = '' } = found ? search(index) : {};
    // Only a broken promise counts. A mutant that merely crashes shows nothing.
    const [, broken] = /Property failed[^]*?Broken promise: ([^\n]*)/.exec(stdout) ?? [];
    if (broken) caught++;
    else missed++;
    console.log(broken ? `caught: ${name} (${broken})` : `${found ? 'MISSED' : 'NOT FOUND'}: ${name}`);
  }
}
tally('mutants', caught, missed);
process.exit(missed ? 1 : 0);
