import { existsSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { text } from 'node:stream/consumers';
import { listen, useBrowser } from '../support/browser.js';
import { click } from '../support/pointer.js';

const open = useBrowser();
const TYPES = { '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css' };

export const script = (path) => `<script src="/lib/${path}"></script>`;
export const style = (path) => `<link rel="stylesheet" href="/lib/${path}">`;

/** Says "is blank" of each of these names that is sent empty, or not at all. */
export const requires =
  (...names) =>
  (params) =>
    Object.fromEntries(names.filter((name) => !params.get(name)).map((name) => [name, ['is blank']]));

/**
 * Opens a page with our bundle. The packages of this folder are under /lib. `validate` and `extras` answer /check, and `saved`
 * gathers what is posted to /save. With `lazy`, a promise, the loader stands in, and the bundle waits for that.
 */
export async function site(t, { head = '', body, validate = () => ({}), extras, files = {}, lazy }) {
  const [saved, checks, logged] = [[], [], []];
  const url = await listen(t, async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = pathname.replace(/^\/lib\//, 'test/widgets/node_modules/').replace(/^\/dist\//, 'dist/');
    const send = (type, content) => response.setHeader('content-type', `${type}; charset=utf-8`).end(content);
    if (lazy && pathname.endsWith('validated-form.min.js')) await lazy;
    if (pathname in files) return send(TYPES[extname(pathname)] ?? 'text/html', files[pathname]);
    if (pathname === '/') {
      const ours = `<script type="module" src="/dist/validated-form.${lazy ? 'lazy' : 'min'}.js"></script>`;
      return send(
        'text/html',
        `<!doctype html><html lang="en"><head><title>Test</title>${ours}${head}</head><body>${body}`,
      );
    }
    if (file !== pathname && existsSync(file))
      return send(TYPES[extname(file)] ?? 'image/webp', readFileSync(file));
    if (request.method !== 'POST') return response.writeHead(204).end();
    const params = new URLSearchParams(await text(request));
    (pathname === '/check' ? checks : saved).push(Object.fromEntries(params));
    if (pathname === '/check')
      return send(
        'application/json',
        JSON.stringify({ errors: await validate(params), ...extras?.(params) }),
      );
    return send('text/html', '<h1 id="saved">Saved</h1>');
  });
  const page = await open(t, url, (each) =>
    each.on('console', (message) => /warn|error/.test(message.type()) && logged.push(message.text())),
  );

  /** Clicks Save, and tells what came of it. */
  async function save() {
    await page.evaluate(() => {
      window.refused = false;
      addEventListener('validated-refused', () => (window.refused = true));
    });
    await click(page, '#save');
    const outcome = await page.waitForFunction(() =>
      window.refused ? 'refused' : document.querySelector('#saved') && 'sent',
    );
    return outcome.jsonValue();
  }
  return { page, saved, checks, logged, save };
}

/** Its submit waits, so that one press shows what the server makes of a widget's value. */
export function form(content, attributes = '') {
  return `<validated-form endpoint="/check" debounce="50" ${attributes} when-pending="wait"><form action="/save" method="post">
    ${content}<button id="save">Save</button></form></validated-form>`;
}

/** What has the focus, and the text that describes it. */
export function focused(page, selector) {
  return page.evaluate((wanted) => {
    const element = document.activeElement;
    const ids = element.getAttribute('aria-describedby')?.split(' ') ?? [];
    return [
      element.matches(wanted),
      ids
        .map((id) => document.getElementById(id)?.textContent)
        .join(' ')
        .trim(),
    ];
  }, selector);
}
