// The recipes for reply="html" in ASP.NET Core, Go and plain PHP, each built as a real app.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { retype, useBrowser, verdict } from '../support/browser.js';
import { snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { freePort, startProcess } from '../support/processes.js';
import { run } from './integration.js';
import { assertFollowsServer } from './live-quote.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'recipes-'));
after(() => rmSync(folder, { recursive: true }));

function copyScripts(to) {
  for (const name of ['min', 'html', 'live'])
    cpSync(`dist/validated-form.${name}.js`, join(to, `validated-form.${name}.js`));
}

/** Lays a recipe over the SDK's own template, whose scripts and layout it keeps. */
function startDotnet(variable, template, recipe, port, prepare) {
  const root = process.env[variable];
  assert.ok(root, `Set ${variable} to the folder that holds that SDK's dotnet.`);
  const [dotnet, cwd] = [join(root, 'dotnet'), join(folder, recipe)];
  const env = {
    DOTNET_ROOT: root,
    DOTNET_CLI_HOME: folder,
    DOTNET_CLI_TELEMETRY_OPTOUT: '1',
    DOTNET_NOLOGO: '1',
  };
  run(
    folder,
    dotnet,
    ['new', ...template, '--no-https', '--no-restore', '--no-update-check', '-n', 'Site', '-o', cwd],
    env,
  );
  writeFileSync(
    join(cwd, 'nuget.config'),
    '<configuration><packageSources><clear/></packageSources></configuration>',
  );
  cpSync(`demo/backends/aspnet/${recipe}`, cwd, { recursive: true });
  cpSync('demo/backends/aspnet/Signup.cs', join(cwd, 'Signup.cs'));
  copyScripts(join(cwd, 'wwwroot'));
  prepare?.(cwd);
  run(
    cwd,
    dotnet,
    [
      'publish',
      '-o',
      'out',
      '-warnaserror',
      '--disable-build-servers',
      '-p:UseAppHost=false',
      '-p:CompressionEnabled=false',
    ],
    env,
  );
  const args = ['Site.dll', '--urls', `http://127.0.0.1:${port}`];
  return startProcess(dotnet, args, { port, cwd: join(cwd, 'out'), env: { ...env, HOME: folder } });
}

function loadScriptInApp(cwd) {
  const path = join(cwd, 'Components/App.razor');
  const script = '<script type="module" src="validated-form.min.js"></script>';
  writeFileSync(path, readFileSync(path, 'utf8').replace('</body>', `${script}$&`));
}

const APPS = {
  Go: {
    paths: ['/'],
    start(port) {
      const [cwd, program] = ['demo/backends/go', join(folder, 'go-app')];
      const env = { GOPROXY: 'off', GOTOOLCHAIN: 'local', CGO_ENABLED: '0' };
      run(cwd, process.env.GO ?? 'go', ['build', '-buildvcs=false', '-o', program], env);
      return startProcess(program, [], { port, cwd, env: { PORT: port, SCRIPTS: resolve('dist') } });
    },
  },
  PHP: {
    paths: ['/'],
    start(port) {
      const cwd = join(folder, 'php');
      cpSync('demo/backends/php', cwd, { recursive: true });
      copyScripts(cwd);
      return startProcess('php', ['-d', `session.save_path=${folder}`, '-S', `127.0.0.1:${port}`], {
        port,
        cwd,
      });
    },
  },
  'Razor Pages and MVC': {
    paths: ['/join', '/members'],
    start: (port) => startDotnet('DOTNET_10', ['webapp'], 'razor', port),
  },
  Blazor: {
    paths: ['/join'],
    start: (port) => startDotnet('DOTNET_9', ['blazor', '-int', 'None'], 'blazor', port, loadScriptInApp),
  },
};

const [NAME, EMAIL] = ['[name$="username" i]', '[name$="email" i]'];
const TAKEN = 'That name is taken.';

const shows = (page, text, times) =>
  page.waitForFunction(
    (words, count) => document.body.innerText.split(words).length - 1 === count,
    {},
    text,
    times,
  );

for (const [name, { paths, start }] of Object.entries(APPS)) {
  describe(name, () => {
    let app;
    before(async () => (app = await start(await freePort())));
    after(() => app?.stop());

    async function visit(t, path) {
      const page = await open(t, app.url + path);
      await page.waitForSelector('validated-form:defined');
      return page;
    }

    for (const [text, address] of name === 'Blazor'
      ? [
          ['ada', '/join'],
          ['', '/join?other'],
        ]
      : []) {
      test(`an error on "${text}" doesn't outlive a slow enhanced navigation to ${address}`, async (t) => {
        const page = await visit(t, '/join');
        await retype(page, NAME, text);
        await page.$eval('validated-form', (host) => host.validate());
        await verdict(page, NAME, 'invalid');
        await page.emulateNetworkConditions({ latency: 800, download: -1, upload: -1 });
        await page.evaluate(
          (to) =>
            new Promise((resolve) => {
              window.Blazor.addEventListener('enhancedload', () => resolve());
              window.Blazor.navigateTo(to);
            }),
          address,
        );
        await page.waitForSelector('validated-input', { hidden: true });
      });
    }

    if (/PHP/.test(name))
      test('a total and a list of states follow the server', async (t) =>
        assertFollowsServer(await visit(t, '/quote.php')));

    for (const path of paths) {
      test(`${path} shows each error at its field, and saves once`, async (t) => {
        const page = await visit(t, path);
        const user = `grace${path.length}`;
        await retype(page, NAME, 'ada');
        assert.deepEqual(await verdict(page, NAME, 'invalid'), [TAKEN]);
        await retype(page, EMAIL, 'nowhere');
        assert.deepEqual(await verdict(page, EMAIL, 'invalid'), ['That is no address.']);
        await click(page, '#save');
        await page.waitForSelector(`${NAME}:focus`);
        for (const text of [TAKEN, 'That is no address.']) await shows(page, text, 1);
        await snap(page, `recipe-${name}-${path.length}`);

        await retype(page, EMAIL, 'grace@example.org');
        await retype(page, NAME, user);
        await verdict(page, NAME, 'valid');
        await page.keyboard.press('Enter');
        await page.waitForSelector(`#users::-p-text(${user})`);
        await page.goto(app.url + path);
        await shows(page, user, 1);
      });

      test(`${path} lets the error of a real submit go once it is fixed, each time`, async (t) => {
        const page = await visit(t, path);
        for (let round = 0; round < 2; round++) {
          await page.$eval('validated-form', (host) =>
            Object.assign(host, { whenInvalid: 'submit', trigger: 'submit' }).clear(),
          );
          const saved = page.waitForResponse(
            (response) => response.request().method() === 'POST' && !response.headers().precognition,
          );
          await retype(page, NAME, 'ada\n');
          await saved;
          await page.waitForSelector(
            `:is(.error, .validation-message, .field-validation-error)::-p-text(${TAKEN})`,
            { visible: true },
          );
          await page.waitForSelector('validated-form:defined');
          await retype(page, NAME, 'lin');
          await page.waitForSelector(`${NAME}[data-validated-state=valid]`);
          await shows(page, TAKEN, 0);
          if (name === 'PHP') await shows(page, '*', 2);
        }
      });
    }
  });
}
