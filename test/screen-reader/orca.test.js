// What Orca says. Each page starts with the focus in a field called Start.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { after, before, describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen } from '../support/browser.js';
import { BROWSERS, goTo, heard, press, startBrowser, startOrca, type } from './desktop.js';

const TAKEN = 'has already been taken';
const LIMIT = 'is over the limit';
const CLOSED = 'Sign-ups are closed';
const USER =
  '<label for="user">Username</label> <input id="user" name="user" autocomplete="off" spellcheck="false">';
const form = (fields, attributes = '', endpoint = '/check') =>
  `<validated-form endpoint="${endpoint}" when-pending="wait" ${attributes}><form action="/done" method="post">${fields}<p><button>Save</button></p></form></validated-form>`;
const WRAPPED = `<validated-input>${USER}</validated-input>`;
const FIELDS = {
  wrapped: form(WRAPPED),
  'wrapped, inside the form': `<form><validated-form endpoint="/check">${WRAPPED}<p><button>Save</button></p></validated-form></form>`,
  for: form(`<p>${USER}</p><validated-input for="user"></validated-input>`),
  auto: form(`<p>${USER}</p>`, 'auto'),
};

const CODED = {
  'user=ada': { errors: { user: [{ message: TAKEN, code: 'taken' }] } },
  'user=grase': {
    errors: { user: [{ message: 'looks mistyped', code: 'typo', params: { suggestion: 'grace' } }] },
  },
};

async function answer(request) {
  const body = await text(request);
  if (request.url === '/edit') return { value: 'Ada', errors: ['is reserved'] };
  if (request.url === '/coded') return CODED[body] ?? {};
  if (body === 'user=many') return { errors: { lines: [LIMIT] } };
  if (request.url === '/slow') await sleep(3000);
  return { errors: { 'user=ada': { user: [TAKEN] }, 'user=closed': { '': [CLOSED] } }[body] ?? {} };
}

const count = (said, words) => said.split(words).length - 1;
const once = (said, words) => assert.equal(count(said, words), 1, `"${words}" once, in: ${said}`);

let stopOrca;
before(async () => (stopOrca = await startOrca()));
after(() => stopOrca?.());

for (const name of BROWSERS) {
  describe(name, () => {
    let stopBrowser;
    before(async () => (stopBrowser = await startBrowser(name)));
    after(() => stopBrowser?.());

    /** Opens a page, and tabs to what follows Start. */
    async function visit(t, content) {
      const url = await listen(t, async (request, response) => {
        const send = (kind, body) => response.setHeader('content-type', `${kind}; charset=utf-8`).end(body);
        if (request.url === '/ours.js')
          return send('text/javascript', readFileSync('dist/validated-form.full.min.js'));
        if (request.method !== 'GET') return send('application/json', JSON.stringify(await answer(request)));
        send(
          'text/html',
          `<!doctype html><html lang="en"><title>Test</title><script type="module" src="/ours.js"></script>
          <main><p><label>Start <input id="start" autocomplete="off"></label></p>${content}<p><a href="#end">The end</a></p></main>
          <script>setTimeout(() => start.focus(), 900)</script>`,
        );
      });
      await heard(() => goTo(url), { until: 'Start entry', quiet: 1500 });
      await heard(() => press('Tab'), { quiet: 500 });
    }

    for (const [kind, content] of Object.entries(FIELDS)) {
      test(`${kind}: an error is said once, again on coming back, and so is its correction`, async (t) => {
        await visit(t, content);
        once(await heard(() => type('ada')), TAKEN);
        const onLeaving = await heard(() => press('Tab'));
        assert.equal(count(onLeaving, TAKEN), 0, `not again, in: ${onLeaving}`);
        once(await heard(() => press('shift+Tab')), TAKEN);
        press('End');
        once(await heard(() => type('m')), 'Username: Corrected');
      });
    }

    test("a focused field's error can be asked for again", async (t) => {
      await visit(t, FIELDS.auto);
      once(await heard(() => type('ada')), TAKEN);
      await sleep(5500);
      once(await heard(() => press('KP_Enter')), TAKEN);
    });

    test("a code's slot is said in its own words, and its link is next", async (t) => {
      const slot = '<p slot="error:taken">That is yours. <a href="#in">Sign in</a></p>';
      await visit(
        t,
        `<template id="slots">${slot}</template>${form(`<p>${USER}</p>`, 'auto template="slots"', '/coded')}`,
      );
      const said = await heard(() => type('ada'));
      // Chromium has it said twice: as the new description, and by the live region.
      assert.match(said, /That is yours/);
      assert.equal(count(said, TAKEN), 0, said);
      once(await heard(() => press('Tab')), 'Sign in');
      once(await heard(() => press('shift+Tab')), 'That is yours');
    });

    test('a suggestion is a button that says what it does', async (t) => {
      await visit(t, form(WRAPPED, '', '/coded'));
      once(await heard(() => type('grase')), 'looks mistyped');
      assert.match(await heard(() => press('Tab')), /Use grace.*button/s);
      assert.match(await heard(() => press('Return'), { until: 'Corrected' }), /grace[^]*Corrected/);
    });

    test('a refusal says the error once, with the focus in the field or on the button', async (t) => {
      await visit(t, FIELDS.auto);
      once(await heard(() => type('ada\n')), TAKEN);
      await heard(() => press('Tab'), { quiet: 500 });
      once(await heard(() => press('Return')), TAKEN);
    });

    test("setErrors() says the focused field's error once", async (t) => {
      const script = `<script>onsubmit = (event) => {
        event.preventDefault();
        document.querySelector('validated-form').setErrors({ errors: { user: ['is reserved'] } });
      }</script>`;
      await visit(t, FIELDS.wrapped + script);
      once(await heard(() => type('root\n')), 'is reserved');
    });

    test('the second refusal says that submitting again will send', async (t) => {
      await visit(t, FIELDS.wrapped);
      await heard(() => type('ada\n'));
      once(await heard(() => press('Return')), 'submit again');
    });

    test('a submit refused for a form-level error says it', async (t) => {
      await visit(t, FIELDS.wrapped);
      assert.match(await heard(() => type('closed\n')), new RegExp(CLOSED));
    });

    test('the summary says the count and the items with no link', async (t) => {
      await visit(t, form(WRAPPED, 'summary'));
      const said = await heard(() => type('closed\n'));
      assert.match(said, /There is 1 problem/);
      assert.match(said, new RegExp(CLOSED));
    });

    test("the page's own summary is said at a refusal, and a group's error on entering the group", async (t) => {
      const summary =
        '<div id="problems" hidden><h2>Please check your order</h2><ul data-message></ul></div>';
      const group = `<fieldset name="lines"><legend>Lines</legend>${USER}</fieldset>`;
      await visit(t, summary + form(group, 'auto summary-element="#problems"'));
      once(await heard(() => type('many')), LIMIT);
      assert.match(await heard(() => press('Return')), /Please check your order/);
      assert.match(await heard(() => press('Tab')), /Lines: is over the limit.*link/s);
      assert.match(await heard(() => press('Return')), /Lines.*is over the limit/s);
    });

    test('a held submit says that it is checking, once', async (t) => {
      await visit(t, form(WRAPPED, '', '/slow'));
      once(await heard(() => type('ada\n'), { until: TAKEN }), 'Checking');
    });

    test('click to edit says a refusal once', async (t) => {
      await visit(t, '<p><validated-editable endpoint="/edit" name="nickname">Ada</validated-editable></p>');
      await heard(() => press('Return'));
      once(await heard(() => type('root\n')), 'is reserved');
      await heard(() => press('Tab'), { quiet: 500 });
      once(await heard(() => press('shift+Tab')), 'is reserved');
    });

    test('arrowing past the form meets no status bar', async (t) => {
      await visit(t, FIELDS.wrapped);
      await heard(() => press('Tab'), { quiet: 500 });
      const said = await heard(() => press('Down', 'Down', 'Down'));
      assert.match(said, /The end/);
      assert.doesNotMatch(said, /status/i);
    });
  });
}
