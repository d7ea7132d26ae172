// reply="html" on a site that isn't in UTF-8.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { listen, navigating, useBrowser, verdict } from '../support/browser.js';

const open = useBrowser();

for (const [where, type, meta] of [
  ['its header', 'text/html; charset=ISO-8859-1', ''],
  ['a meta tag', 'text/html', '<meta http-equiv="Content-Type" content="text/html; charset=iso-8859-1">'],
]) {
  test(`a page that names ISO-8859-1 in ${where} is read in it, and gets a check in it`, async (t) => {
    const bodies = [];
    const url = await listen(t, async (request, response) => {
      if (request.url.endsWith('.js'))
        return response.setHeader('content-type', 'text/javascript').end(readFileSync(`dist${request.url}`));
      if (request.method === 'POST') bodies.push(await text(request));
      const error = request.method === 'POST' ? '<span class="error">Déjà utilisé</span>' : '';
      response.writeHead(200, { 'content-type': type, precognition: 'true' }).end(
        `<!doctype html>${meta}<script type="module" src="/validated-form.min.js"></script>
        <validated-form auto protocol="precognition" reply="html" when-invalid="submit">
        <form method="post"><input name="prénom">${error}</form></validated-form>`,
        'latin1',
      );
    });
    const page = await open(t, url);
    await page.type('input', 'Zoë €1 & 東+%');
    assert.deepEqual(await verdict(page, 'input', 'invalid'), ['Déjà utilisé']);
    const check = bodies.at(-1);
    await navigating(page, () => page.keyboard.press('Enter'));
    assert.equal(check, bodies.at(-1));
  });
}
