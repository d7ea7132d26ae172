// Runs the handlers' own tests on other runtimes. They are bundled with a small stand-in for Node's test runner.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';

const HERE = import.meta.dirname;
const FILES = ['validation-handler', 'update-handler', 'guards', 'action-check'];
const folder = mkdtempSync(join(tmpdir(), 'runtimes-'));
after(() => rmSync(folder, { recursive: true }));

async function bundle(contents, options) {
  const stdin = { contents, resolveDir: HERE };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    ignoreAnnotations: true,
    external: ['node:*'],
    ...options,
  });
  return outputFiles[0].text;
}

/** Node's own server is left out: these runtimes serve the Fetch API. */
const standIns = {
  name: 'stand-ins',
  setup(builder) {
    const filter =
      /^(node:test|express|rate-limiter-flexible|validated-form\/server\/node|.*support\/browser\.js)$/;
    builder.onResolve({ filter }, ({ path }) => ({
      path: path === 'rate-limiter-flexible' ? join(HERE, 'memory-limiter.js') : join(HERE, 'runner.js'),
    }));
  },
};

function bundleTests(ending) {
  const imports = FILES.map((name) => `import '../server/${name}.test.js';`).join('');
  return bundle(`${imports} import { runAll } from './runner.js'; ${ending}`, { plugins: [standIns] });
}

function assertPassed({ passed, failures }) {
  assert.deepEqual(failures, []);
  assert.ok(passed > 35, `${passed} tests ran`);
}

for (const [runtime, args] of Object.entries({ bun: ['run'], deno: ['run', '--no-remote'] })) {
  test(`the handlers' tests pass on ${runtime}`, async () => {
    const file = join(folder, `${runtime}.mjs`);
    writeFileSync(file, await bundleTests('console.log(JSON.stringify(await runAll()));'));
    const env = { ...process.env, DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };
    const output = execFileSync(join(HERE, 'node_modules/.bin', runtime), [...args, file], {
      env,
      timeout: 120_000,
    });
    assertPassed(JSON.parse(output));
  });
}

async function askWorker(t, script, compatibilityFlags) {
  const modules = [{ type: 'ESModule', path: 'worker.js', contents: script }];
  const worker = new Miniflare({ cf: false, modules, compatibilityDate: '2026-04-01', compatibilityFlags });
  t.after(() => worker.dispose());
  const response = await worker.dispatchFetch('http://127.0.0.1/');
  return response.json();
}

test("the handlers' tests pass on workerd", async (t) => {
  const script = await bundleTests('export default { fetch: async () => Response.json(await runAll()) };');
  assertPassed(await askWorker(t, script, ['nodejs_compat']));
});

test('every entry but the one for Node can be imported in workerd, as when a page is rendered there', async (t) => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.keys(exports).filter((entry) => !/\*|\/dist\/|json$|node$/.test(entry));
  const imports = entries.map((entry) => `import '../../${exports[entry].default}';`).join('');
  const script = await bundle(`${imports} export default { fetch: () => Response.json('loaded') };`, {
    conditions: ['workerd', 'worker', 'browser'],
  });
  assert.equal(await askWorker(t, script, []), 'loaded');
});
