import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { listen, useBrowser } from '../support/browser.js';
import { blocksOf, PAGES } from './examples.js';

const open = useBrowser();

/** Runs a script. Each `expression; // → value` in it is an assertion. */
function runScript(code) {
  const input = `import assert from 'node:assert/strict';\n${code.replace(/^(.+); \/\/ → (.+)$/gm, 'assert.deepEqual($1, $2);')}`;
  execFileSync(process.execPath, ['--input-type=module'], { input, timeout: 20_000 });
}

async function bundle(code) {
  const inline = {
    resolveId: (id) =>
      id === 'example' ? id : id.startsWith('validated-form') ? fileURLToPath(import.meta.resolve(id)) : null,
    load: (id) => (id === 'example' ? code : null),
  };
  const { output } = await (
    await rollup({ input: 'example', plugins: [inline, nodeResolve()] })
  ).generate({ inlineDynamicImports: true });
  return output[0].code;
}

/** Loads markup with its script. It must draw no complaint, and its empty field must get a message. */
async function runMarkup(t, code) {
  const [tag = '', script = ''] = /<script type="module">([^]*)<\/script>/.exec(code) ?? [];
  const built = await bundle(`import 'validated-form';\n${script}`);
  const url = await listen(t, (request, response) => {
    if (request.url === '/example.js')
      return response.setHeader('content-type', 'text/javascript').end(built);
    if (request.url.startsWith('/validated-form.'))
      return response
        .setHeader('content-type', request.url.endsWith('.css') ? 'text/css' : 'text/javascript')
        .end(readFileSync(`dist${request.url}`));
    response.end(
      request.url === '/'
        ? `<!doctype html><meta charset="utf-8"><script type="module" src="/example.js"></script>${code.replace(tag, '')}`
        : '{}',
    );
  });
  const complaints = [];
  const page = await open(t, url, (each) => each.on('console', (message) => complaints.push(message.text())));
  if (code.includes('<validated-editable')) {
    await page.waitForSelector('validated-editable[state=idle]');
  } else {
    assert.equal((await page.$eval('validated-form', (form) => form.validate())).status, 'invalid');
    assert.match(
      await page.$eval(
        '[aria-invalid]',
        // The message comes after any hint.
        (input) =>
          document.getElementById(input.getAttribute('aria-describedby').split(' ').at(-1)).textContent,
      ),
      /\w/,
    );
  }
  assert.deepEqual(complaints, []);
}

function anchorsOf(page) {
  const headings = readFileSync(page, 'utf8').match(/(?<=^#+ ).*/gm);
  return headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

/** Diagrams, and fragments that are no program by themselves. */
const NOT_RUN = ['mermaid', 'sh', 'text', 'erb', 'django'];
/** These need an app around them. One that was taken from a tested app is compared with it. */
const NOT_RUN_ALONE = ['ruby', 'python'];

for (const page of PAGES) {
  test(`${page}: its links lead somewhere`, () => {
    const text = readFileSync(page, 'utf8').replace(/```[^]*?```/g, '');
    assert.match(text, /^# /);
    for (const [, path, anchor] of text.matchAll(/(?:\]\(|src=")(?!http)([^#)"]*)#?([^)"]*)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(target), target);
      if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${target}#${anchor}`);
    }
  });

  // The README's two files run from an installed package, in install.test.js.
  for (const [index, { from, language, code }] of (page === 'README.md' ? [] : blocksOf(page)).entries()) {
    if (NOT_RUN.includes(language) || (!from && NOT_RUN_ALONE.includes(language))) continue;
    test(`${page}: example ${index + 1} works`, async (t) => {
      if (from) assert.ok(readFileSync(from, 'utf8').includes(code.trim()));
      else
        await { js: () => runScript(code), html: () => runMarkup(t, code), json: () => JSON.parse(code) }[
          language
        ]();
    });
  }
}

test('docs/api.md is what `npm run docs:api` makes of the source', () => {
  const made = execFileSync(process.execPath, ['.config/api-reference.mjs'], { encoding: 'utf8' });
  assert.equal(readFileSync('docs/api.md', 'utf8'), made);
});
