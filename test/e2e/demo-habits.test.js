// The demo under an impatient mouse, a slow server, the Back button and a narrow window.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDemo } from '../../demo/server.js';
import { keys, navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { settled } from '../support/geometry.js';
import { click } from '../support/pointer.js';

const open = useBrowser();
let demo;
before(async () => (demo = await startDemo({ port: 0, database: ':memory:' })));
after(() => demo.stop());

const visit = (t, path, prepare) => open(t, demo.url + path, prepare);
const BOOKING = { name: 'Lin', email: 'lin@example.com', title: 'Alien', seats: '2' };
const stepOf = (page) =>
  page.$eval('.step:not([hidden]) h2', ({ textContent }) => Number(/\d/.exec(textContent)));
const rolesOf = (page) => page.$$eval('#rows [name$="[name]"]', (all) => all.map(({ value }) => value));

/** Posts a booking with no check, as when the endpoint is down. */
function postBooking(page, changes) {
  const post = (form, values) => {
    for (const [name, value] of Object.entries(values)) form.elements[`booking[${name}]`].value = value;
    form.submit();
  };
  return navigating(page, () => page.$eval('form', post, { ...BOOKING, showing: 'Midnight', ...changes }));
}

/** Each half is a click of its own, at the same place. */
async function doubleClick(page, selector) {
  const button = await page.$(selector);
  await button.scrollIntoView();
  const { x, y } = await button.clickablePoint();
  await page.mouse.move(x, y);
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await sleep(200);
  }
}

for (const path of ['playground', 'recipes/wizard', 'recipes/summary']) {
  test(`${path}: the server's error about the whole form goes when it is fixed`, async (t) => {
    const page = await visit(t, path);
    await postBooking(page, { seats: '15' });
    assert.equal(page.url(), demo.url + path);
    await page.waitForSelector('.problem', { visible: true });
    await retype(page, '#booking_seats', '2');
    await page.waitForSelector('.problem', { hidden: true });
  });
}

test("films: the server's error about the cast goes when it is fixed", async (t) => {
  const page = await visit(t, 'films/2/edit');
  await navigating(page, () =>
    page.$eval('form', (form) => {
      for (let count = 0; count < 12; count++) form.querySelector('#add-row').click();
      form
        .querySelectorAll('#rows validated-input input')
        .forEach((input, index) => (input.value = `n${index}`));
      form.submit();
    }),
  );
  await page.waitForSelector('.problem', { visible: true });
  await click(page, '[data-remove]');
  await page.waitForSelector('.problem', { hidden: true });
});

test('the wizard comes back from a failed save at the step with the error', async (t) => {
  const page = await visit(t, 'recipes/wizard');
  await postBooking(page, { title: 'Heat' });
  assert.deepEqual(await verdict(page, '#booking_title', 'invalid'), ['is not in our programme']);
  assert.equal(await stepOf(page), 2);
});

test('a double click on Next goes one step, and one on Remove takes one row', async (t) => {
  const page = await visit(t, 'recipes/wizard');
  await page.$eval(
    'form',
    (form, values) =>
      Object.entries(values).forEach(([name, value]) => (form.elements[`booking[${name}]`].value = value)),
    BOOKING,
  );
  // Next stays where it is, whatever a step's height.
  await page.$$eval('.step', (steps) => steps.forEach(({ style }) => (style.height = '250px')));
  await doubleClick(page, '#next');
  await page.waitForSelector('validated-form:not([state=pending])');
  assert.equal(await stepOf(page), 2);

  await page.goto(`${demo.url}films/1/edit`);
  await doubleClick(page, '[data-remove]');
  assert.deepEqual(await rolesOf(page), ['Dallas']);
});

async function onFetchPage(t, handlePost, script = () => {}) {
  const page = await visit(t, 'recipes/fetch', async (each) => {
    await each.setViewport({ width: 360, height: 500 });
    await each.evaluateOnNewDocument(script);
    await each.setRequestInterception(true);
    each.on('request', (request) => (request.method() === 'POST' ? handlePost(request) : request.continue()));
  });
  await page.focus('#booking_name');
  await keys(page, `${Object.values(BOOKING).join('\t')}\t `);
  await page.focus('#booking_name');
  await page.keyboard.press('Enter');
  return page;
}

test('the fetch page keeps what is typed during a slow save, and sends it once', async (t) => {
  const posts = [];
  const page = await onFetchPage(t, (request) => posts.push(request));
  await retype(page, '#booking_name', 'Mei\n');
  await sleep(200);
  assert.equal(posts.length, 1);
  await posts[0].continue();
  await page.waitForSelector('#outcome:not(:empty, .failed)');
  assert.equal(await page.$eval('#booking_name', ({ value }) => value), 'Mei');
});

test('the fetch page shows a failure as one, on the screen', async (t) => {
  const page = await onFetchPage(t, (request) => request.abort());
  const outcome = await page.waitForSelector('#outcome.failed:not(:empty)');
  assert.equal(await outcome.isIntersectingViewport({ threshold: 1 }), true);
});

test("Enter keeps a film's status", async (t) => {
  const draft = {
    title: 'Up',
    released_on: '2009-05-29',
    genre: 'Comedy',
    minutes: '',
    status: 'draft',
    roles: [],
  };
  for (const id of [1, demo.store.saveMovie(undefined, draft)]) {
    const { status } = demo.store.movie(id);
    const page = await visit(t, `films/${id}/edit`);
    await navigating(page, () => retype(page, '#movie_minutes', '99\n'));
    assert.deepEqual([demo.store.movie(id).minutes, demo.store.movie(id).status], ['99', status]);
  }
});

test('rows that were added are still there after Back', async (t) => {
  const page = await visit(t, 'films/1/edit');
  await click(page, '#add-row');
  await keys(page, 'Ash\tIan Holm');
  await page.goto(`${demo.url}signup`);
  await page.goBack();
  assert.deepEqual(await rolesOf(page), ['Ripley', 'Dallas', 'Ash']);
});

test("a month's name fits at a phone's width", async (t) => {
  const page = await visit(t, 'films/new', (each) => each.setViewport({ width: 320, height: 600 }));
  const spare = await page.$eval('#movie_released_on_2i', (select) => {
    const { offsetWidth } = select;
    select.style.inlineSize = 'max-content';
    return offsetWidth - select.offsetWidth;
  });
  assert.ok(spare >= 0, `${spare} px`);
});

test('the home page has a live form, beside its markup', async (t) => {
  const page = await visit(t, '');
  await page.type('#username', 'ada');
  assert.deepEqual(await verdict(page, '#username', 'invalid'), ['has already been taken']);
  assert.match(await page.$eval('.columns .code', ({ innerText }) => innerText), /<input id="username"/);
});

test("every page shows its source, and no link or form's address is a 404", async () => {
  const paths = new Set(['/']);
  for (const path of paths) {
    const response = await fetch(new URL(path, demo.url));
    const text = await response.text();
    assert.equal(response.status, 200, path);
    if (!response.headers.get('content-type').includes('html')) continue;
    assert.match(text, /<details class="source">[^]*href="\/source\/pages\/\w+\.js"/, path);
    for (const [, next] of text.matchAll(/ (?:href|action)="(\/[^"]*)"/g)) paths.add(next);
  }
  assert.ok(paths.has('/styling/slots') && paths.has('/source/pages/films.js'));
});

test('two new films each get their own cast back', async (t) => {
  const page = await visit(t, 'films/new');
  for (const role of ['Ash', 'Kane']) {
    await click(page, '#add-row');
    await keys(page, `${role}\t`);
    await navigating(page, () => click(page, 'nav [href="/films"]'));
    if (role === 'Ash') await navigating(page, () => click(page, '[href="/films/new"]'));
  }
  for (let count = 0; count < 3; count++) await page.goBack();
  assert.deepEqual(await rolesOf(page), ['', 'Ash']);
});

const SUBMISSIONS = {
  signup: {
    'user[username]': 'twice',
    'user[email]': 'twice@example.com',
    'user[password]': 'long enough',
    'user[terms]': '1',
    'address[city]': 'Oslo',
  },
  films: { 'movie[title]': 'Twice', 'movie[released_on]': '2001-01-01', 'movie[genre]': 'Drama' },
  'recipes/summary': Object.fromEntries(
    Object.entries({ ...BOOKING, showing: 'Evening' }).map(([name, value]) => [`booking[${name}]`, value]),
  ),
};

async function post(path, fields) {
  const request = { method: 'POST', body: new URLSearchParams(fields), redirect: 'manual' };
  return (await fetch(demo.url + path, request)).headers.get('location');
}

for (const [path, fields] of Object.entries(SUBMISSIONS)) {
  test(`${path}: a repeat gets the first one's answer, at once or later, from either button`, async () => {
    const send = (plan) => post(path, { ...fields, submission_id: path, plan });
    const answers = [...(await Promise.all([send('free'), send('pro')])), await send('free')];
    assert.match(answers[0], /=\d+$/);
    assert.equal(new Set(answers).size, 1);
  });
}

test('a form that was edited after it was stored is stored again', async () => {
  const fields = { ...SUBMISSIONS['recipes/summary'], submission_id: 'edited' };
  const first = await post('playground', fields);
  assert.notEqual(await post('playground', { ...fields, 'booking[seats]': '3' }), first);
});

test('the fetch page books once when a reply is lost and the person tries again', async (t) => {
  const before = demo.store.bookings().length;
  const page = await onFetchPage(
    t,
    (request) => request.continue(),
    () => {
      const { fetch } = window;
      window.fetch = async (...args) => {
        window.fetch = fetch;
        await fetch(...args);
        throw new TypeError('The reply was lost');
      };
    },
  );
  await page.waitForSelector('#outcome.failed:not(:empty)');
  // A press that comes sooner is dropped as a repeat.
  await sleep(1100);
  await page.keyboard.press('Enter');
  await page.waitForSelector('#outcome:not(:empty, .failed)');
  assert.equal(demo.store.bookings().length, before + 1);
});

test("the fetch page's error about the whole form goes at an edit", async (t) => {
  const page = await onFetchPage(t, (request) =>
    request.respond({ status: 422, contentType: 'application/json', body: '{"errors":{"":["Too many"]}}' }),
  );
  await page.waitForSelector('validated-form >>> [part=form-errors]');
  await retype(page, '#booking_seats', '1');
  await page.waitForSelector('validated-form >>> [part=form-errors]', { hidden: true });
});

test('a bubble of several lines covers nothing', async (t) => {
  const page = await visit(t, 'hooks', (each) => each.setViewport({ width: 320, height: 700 }));
  await page.type('#bubble_username', '!');
  await verdict(page, '#bubble_username', 'invalid');
  await settled(page);
  const box = async (selector) => (await page.$(selector)).boundingBox();
  const bubble = await box('.hook-bubble validated-input >>> [part~=message]');
  assert.ok(bubble.height > 40, `${bubble.height} px`);
  assert.ok(bubble.y + bubble.height <= (await box('[for=bubble_email]')).y);
});

test('the home page and sign-up refuse a reserved name in any case', async (t) => {
  for (const [path, input] of [
    ['', '#username'],
    ['signup', '#user_username'],
  ]) {
    const page = await visit(t, path);
    await page.type(input, 'Admin');
    assert.deepEqual(await verdict(page, input, 'invalid'), ['is reserved']);
  }
});

test('only a booking that exists is confirmed', async () => {
  const pageOf = async (id) => (await fetch(`${demo.url}bookings?booked=${id}`)).text();
  assert.match(await pageOf(demo.store.addBooking(BOOKING)), /seats are booked/);
  assert.doesNotMatch(await pageOf(9999), /seats are booked/);
});

test("after Back, the playground's knobs are in force", async (t) => {
  const page = await visit(t, 'playground');
  await page.select('#when-invalid', 'block');
  await page.goto(`${demo.url}signup`);
  await page.goBack();
  await page.waitForFunction(() => document.querySelector('validated-form').whenInvalid === 'block');
  assert.equal(await page.$eval('#when-invalid', ({ value }) => value), 'block');
});
