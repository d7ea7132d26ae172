// Builds dist/: checks and compiles src/, then writes the bundles and the manifest of the elements.
// With --if-stale it does nothing when dist/ was built from the present sources.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeCatalogues } from './catalogues.mjs';
import { writeEditorData } from './editor-data.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const STAMP = 'node_modules/.cache/validated-form/build';

function filesIn(folder) {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return paths.map((path) => join(folder, path)).filter((path) => statSync(path).isFile());
}

/** Covers the output too, so that a dist/ which was removed or changed counts as stale. */
function digest(inputs) {
  const hash = createHash('sha256').update(inputs);
  for (const path of filesIn('dist').sort()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

async function run(script, ...args) {
  const [status] = await once(spawn(process.execPath, [script, ...args], { stdio: 'inherit' }), 'exit');
  if (status !== 0) throw new Error(`${script} failed`);
}

async function compileAndBundle() {
  process.env.INTERNAL_NAMES = join(dirname(STAMP), 'internal-names.json');
  await Promise.all([
    run('node_modules/typescript-native/bin/tsc', '--noEmitOnError'),
    run('.config/internal-names.mjs', process.env.INTERNAL_NAMES),
  ]);
  await run('node_modules/rollup/dist/bin/rollup', '--config', '.config/rollup.config.mjs', '--silent');
}

function writeManifest() {
  const config = '.config/custom-elements-manifest.config.mjs';
  return run(
    'node_modules/@custom-elements-manifest/analyzer/cem.js',
    'analyze',
    '--config',
    config,
    '--quiet',
  );
}

/** The compiler writes nothing for these. The types are checked in test/widgets, where React and Vue are installed. */
function copyAsTheyAre() {
  for (const file of ['validated-form.css', 'types/react.d.ts', 'types/vue.d.ts'])
    cpSync(join('src', file), join('dist', file));
}

/** The bundles hold Lit, so whatever carries them carries its licence as well as ours. */
function writeLicences() {
  const [ours, lit] = ['LICENSE', 'node_modules/lit/LICENSE'].map((path) =>
    readFileSync(path, 'utf8').trim(),
  );
  const text = `${ours}\n\n---\n\nThe files validated-form.*min.js include Lit, under this licence.\n\n${lit}\n`;
  for (const path of [
    'dist/validated-form.LICENSE.txt',
    'integrations/rails/LICENSE.txt',
    'integrations/django/LICENSE.txt',
  ])
    writeFileSync(path, text);
}

/** The gem and the wheel carry the bundles, so that their users need no Node. */
async function copyToIntegrations() {
  const [rails, django] = [
    'integrations/rails/assets',
    'integrations/django/validated_form/static/validated_form',
  ];
  const shared = ['min', 'lazy', 'html', 'live', 'debug'];
  const bundlesByFolder = {
    [rails]: [...shared, 'full.min'],
    [django]: shared,
  };
  for (const [folder, bundles] of Object.entries(bundlesByFolder)) {
    for (const file of bundles.map((name) => `validated-form.${name}.js`))
      cpSync(join('dist', file), join(folder, file));
  }
  await writeCatalogues(rails, { native: true });
  await writeCatalogues(django, { native: false });
}

const inputs = [...filesIn('src'), ...filesIn('.config'), 'package.json', 'tsconfig.json']
  .sort()
  .map((path) => `${path}\n${readFileSync(path)}`)
  .join();
const isCurrent = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest(inputs);

if (!isCurrent || !process.argv.includes('--if-stale')) {
  rmSync('dist', { recursive: true, force: true });
  mkdirSync(dirname(STAMP), { recursive: true });
  const steps = await Promise.allSettled([compileAndBundle(), writeManifest()]);
  // The tools have said what is wrong.
  if (steps.some(({ status }) => status === 'rejected')) process.exit(1);
  copyAsTheyAre();
  writeLicences();
  writeEditorData();
  await copyToIntegrations();
  writeFileSync(STAMP, digest(inputs));
}
