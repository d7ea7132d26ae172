// npm run release -- VERSION [FOLDER]
// Gives the npm package, the gem and the wheel one version, and builds them into a folder. It publishes nothing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const [version = '', given = '.'] = process.argv.slice(2);
// The three registries spell a pre-release differently.
if (!/^(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}$/.test(version)) {
  console.error(`The version must be three numbers, as in "npm run release -- 1.2.3", not "${version}".`);
  process.exit(1);
}

const folder = resolve(given);
mkdirSync(folder, { recursive: true });
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' });

run('.', 'npm', 'version', version, '--no-git-tag-version', '--allow-same-version');
for (const [path, old] of [
  ['integrations/rails/lib/validated_form/version.rb', /(?<=VERSION = ")[^"]+/],
  ['integrations/django/pyproject.toml', /(?<=^version = ")[^"]+/m],
  ['README.md', /(?<=validated-form-)[\d.]+(?=\.tgz)/g],
  ['docs/getting-started.md', /(?<=validated-form-)[\d.]+(?=\.tgz)/g],
])
  writeFileSync(path, readFileSync(path, 'utf8').replace(old, version));

// Packing builds dist/, and copies the scripts into the other two.
run('.', 'npm', 'pack', '--pack-destination', folder, '--loglevel', 'warn');
run('integrations/rails', 'gem', 'build', '--output', join(folder, `validated_form-${version}.gem`));
// setuptools would put whatever an earlier build has left there into the wheel.
rmSync('integrations/django/build', { recursive: true, force: true });
run(
  'integrations/django',
  process.env.PYTHON ?? 'python3',
  '-m',
  'pip',
  'wheel',
  '.',
  '--no-deps',
  '--no-build-isolation',
  '--wheel-dir',
  folder,
);
