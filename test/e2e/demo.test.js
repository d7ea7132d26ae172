import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDemo } from '../../demo/server.js';
import { keys, navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { freePort, startProcess } from '../support/processes.js';

const open = useBrowser();
// Each dev server adds listeners to the process.
process.setMaxListeners(30);

async function visit(t, path, prepare) {
  const demo = await startDemo({ port: 0, database: ':memory:' });
  const page = await open(t, demo.url + path, prepare);
  t.after(demo.stop);
  return { page, ...demo };
}

const SIGNUP = {
  user_email: 'lin@example.com',
  user_password: 'long enough',
  user_password_confirmation: 'long enough',
  address_city: 'Oslo',
};
const focused = (page) => page.evaluate(() => document.activeElement.id);
const text = (page, selector) => page.$eval(selector, ({ textContent }) => textContent);

async function fillIn(page, values) {
  for (const [id, value] of Object.entries(values)) await page.type(`#${id}`, value);
}

test('the playground sends a booking that its check refuses wrongly, at the third press', async (t) => {
  const { page } = await visit(t, 'playground');
  await page.select('#failure', 'wrong');
  await fillIn(page, {
    booking_name: 'Lin',
    booking_email: 'lin@example.com',
    booking_title: 'Alien',
    booking_seats: '2',
  });
  await keys(page, '\t ');
  await page.waitForSelector('validated-input[state=valid]:has([type=radio])');
  for (const sign of ['[part=form-errors]', '[part=submit-anyway]']) {
    await click(page, 'validated-form button');
    await page.waitForSelector(`validated-form >>> ${sign}`);
    await sleep(1000);
  }
  await snap(page, 'submit-anyway');
  const response = await navigating(page, () => click(page, 'validated-form button'));
  assert.equal(response.ok(), true);
});

test('npm start honours PORT, prints its address, and keeps its data', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'demo-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const body = new URLSearchParams({
    name: 'Kept',
    email: 'a@example.com',
    title: 'Alien',
    seats: 1,
    showing: 'Evening',
  });
  for (const request of [['/recipes/blur', { method: 'POST', body }], ['/bookings']]) {
    const port = await freePort();
    const demo = await startProcess(process.execPath, ['demo/start.js'], {
      port,
      env: { PORT: port, DATABASE: join(folder, 'demo.sqlite') },
    });
    t.after(demo.stop);
    assert.match(await (await fetch(demo.url + request[0], request[1])).text(), /<td>Kept/);
    assert.ok(demo.output().includes(demo.url));
    await demo.stop();
  }
});

test("sign-up: shows the database's verdict, refuses with focus on the error, and stores once", async (t) => {
  const { page, store } = await visit(t, 'signup');
  await page.type('#user_username', 'ADA');
  assert.deepEqual(await verdict(page, '#user_username', 'invalid'), ['has already been taken']);
  await retype(page, '#user_username', 'lin');
  assert.deepEqual(await verdict(page, '#user_username', 'valid'), ['That name is free']);

  await fillIn(page, SIGNUP);
  await click(page, '[value=pro]');
  await verdict(page, '#user_terms', 'invalid');
  assert.deepEqual([await focused(page), store.users().length], ['user_terms', 3]);
  await page.keyboard.press('Space');
  await navigating(page, () => click(page, '[value=pro]', { count: 2 }));
  assert.deepEqual(store.users().slice(0, -3), [{ id: 4, username: 'lin', plan: 'pro', city: 'Oslo' }]);
});

test('sign-up: keeps reserved names out of the page', async (t) => {
  const { page } = await visit(t, 'signup');
  assert.doesNotMatch(await page.content(), /support/);
  await page.type('#user_username', 'support');
  assert.deepEqual(await verdict(page, '#user_username', 'invalid'), ['is reserved']);
});

test('with the endpoint down the form still submits, and the page adopts its error', async (t) => {
  const { page } = await visit(t, 'signup', async (each) => {
    await each.setRequestInterception(true);
    each.on('request', (request) =>
      request.url().includes('/validations') ? request.abort() : request.continue(),
    );
  });
  await fillIn(page, { user_username: 'ada', ...SIGNUP });
  await click(page, '#user_terms');
  assert.equal((await navigating(page, () => click(page, '[value=free]'))).status(), 422);
  assert.deepEqual(await verdict(page, '#user_username', 'invalid'), ['has already been taken']);
  assert.equal((await page.$$('[slot=message]')).length, 1);
});

test('without JavaScript the same model judges, and nothing typed is lost but the password', async (t) => {
  const { page, store } = await visit(t, 'signup', (each) => each.setJavaScriptEnabled(false));
  await fillIn(page, { user_username: '"><b>', ...SIGNUP });
  await navigating(page, () => page.keyboard.press('Enter'));
  assert.match(await text(page, '#user_username_message'), /only letters/);
  assert.deepEqual(
    await page.$$eval('#user_username, #user_password, #address_city', (all) =>
      all.map(({ value }) => value),
    ),
    ['"><b>', '', 'Oslo'],
  );

  await page.goto(new URL('/films/new', page.url()).href);
  await fillIn(page, {
    movie_title: 'Up',
    movie_released_on_1i: '2009',
    movie_roles_0_name: 'Carl',
    movie_roles_0_actor: 'Ed Asner',
  });
  for (const [id, value] of Object.entries({ released_on_2i: '2', released_on_3i: '31', genre: 'Comedy' }))
    await page.select(`#movie_${id}`, value);
  await navigating(page, () => page.keyboard.press('Enter'));
  assert.equal(await text(page, '#movie_released_on_message'), 'is invalid');
  await page.select('#movie_released_on_2i', '5');
  await page.focus('#movie_title');
  await navigating(page, () => page.keyboard.press('Enter'));
  assert.deepEqual(
    [store.movie(3).released_on, store.movie(3).roles],
    ['2009-05-31', [{ name: 'Carl', actor: 'Ed Asner' }]],
  );
});

test('losing a race for a username gives a field error', async (t) => {
  const { url, store } = await visit(t, '');
  const body = new URLSearchParams({
    username: 'lin',
    email: 'a@example.com',
    password: 'long enough',
    terms: '1',
    city: 'Oslo',
  });
  const replies = await Promise.all(
    [1, 2, 3, 4].map(() => fetch(`${url}signup`, { method: 'POST', body, redirect: 'manual' })),
  );
  assert.deepEqual(replies.map(({ status }) => status).sort(), [303, 422, 422, 422]);
  assert.match(await replies.find(({ status }) => status === 422).text(), /error="has already been taken"/);
  assert.equal(store.users().length, 4);
});

test('a film keeps its own title, and rows come and go', async (t) => {
  const { page, store } = await visit(t, 'films/1/edit');
  await retype(page, '#movie_title', 'Metropolis');
  await verdict(page, '#movie_title', 'invalid');
  await retype(page, '#movie_title', 'Alien');
  await verdict(page, '#movie_title', 'valid');

  await click(page, '#add-row');
  await keys(page, 'Ripley\tSomeone');
  await navigating(page, () => page.$eval('form', (form) => form.submit()));
  const added = '.row:last-child [name$="[name]"]';
  await page.waitForSelector(`${added}[aria-invalid]`);
  await click(page, '[data-remove]');
  await page.waitForSelector(`${added}:not([aria-invalid])`);
  await navigating(page, () => click(page, '[value=draft]'));
  assert.deepEqual(
    [store.movie(1).status, store.movie(1).roles.map(({ actor }) => actor)],
    ['draft', ['Tom Skerritt', 'Someone']],
  );
});

test('the wizard goes through by keyboard alone, a step at a time', async (t) => {
  const { page, store } = await visit(t, 'recipes/wizard');
  const atStep = (number) =>
    page.waitForFunction((n) => document.activeElement.textContent.startsWith(`Step ${n}`), {}, number);
  while ((await focused(page)) !== 'booking_name') await page.keyboard.press('Tab');
  await page.keyboard.type('Lin\n');
  await page.waitForSelector('#booking_email:focus');
  await page.keyboard.type('lin@gmial.com\n');
  await atStep(2);
  await keys(page, '\tHeat\n');
  assert.deepEqual(await verdict(page, '#booking_title', 'invalid'), ['is not in our programme']);
  for (const _ of 'Heat') await page.keyboard.press('Backspace');
  await page.keyboard.type('Alien\n');
  await atStep(3);
  await navigating(page, () => keys(page, '\t10\t \n'));
  assert.deepEqual(
    store.bookings().map(({ seats, showing }) => [seats, showing]),
    [['10', 'Matinee']],
  );
});

test('the fetch page hands the errors of its own submit over', async (t) => {
  const { page, store } = await visit(t, 'recipes/fetch');
  await click(page, '#booking_showing_1');
  await fillIn(page, {
    booking_name: 'Lin',
    booking_email: 'lin@example.com',
    booking_title: 'Heat',
    booking_seats: '2\n',
  });
  await page.waitForSelector('#booking_title:focus[aria-invalid]');
  await retype(page, '#booking_title', 'Alien\n');
  await page.waitForSelector('#outcome:not(:empty)');
  assert.equal(store.bookings().length, 1);
});

test('the playground shows the exchange, and breaks the endpoint on demand', async (t) => {
  const { page } = await visit(t, 'playground');
  await page.type('#booking_title', 'Heat');
  await verdict(page, '#booking_title', 'invalid');
  assert.match(await text(page, '#log'), /booking\[title\] = Heat[^]*200 after[^]*not in our programme/);
  for (const failure of ['500', 'page', 'drop', '429']) {
    await page.select('#failure', failure);
    assert.equal(
      (await page.$eval('validated-form', (form) => form.validate(['booking[title]']))).status,
      'unavailable',
      failure,
    );
  }
});

test('two people edit one value: the second gets a conflict, and neither text is lost', async (t) => {
  const { page, url, store } = await visit(t, 'profile');
  const second = await open(t, `${url}profile`);
  const edit = async (each, value, state) => {
    await click(each, '[name=nickname] >>> button');
    await each.keyboard.type(`${value}\n`);
    await each.waitForSelector(`[name=nickname][state=${state}]`);
  };
  await edit(page, 'First', 'idle');
  await edit(second, 'Second', 'conflict');
  assert.equal(store.user(1).nickname, 'First');
  assert.match(await text(second, '[name=nickname] >>> #message'), /First/);
  // The person reads it. An Enter that comes sooner replaces nothing.
  await sleep(1100);
  await second.keyboard.press('Enter');
  await second.waitForSelector('[name=nickname][state=idle]');
  assert.deepEqual(
    [store.user(1).nickname, store.changeUser(1, 'nickname', 'Third', 'First')],
    ['Second', false],
  );
});

test("one tag: an ordinary form gets live errors, which replace the server's own", async (t) => {
  const { page, store } = await visit(t, 'recipes/auto');
  const shown = () =>
    page.$eval('form', ({ innerText }) => innerText.match(/can't be blank|must be chosen/g));
  await navigating(page, () => click(page, '[formnovalidate]'));
  const before = await shown();
  await page.type('#booking_name', 'Lin');
  await page.waitForSelector('.errorlist', { hidden: true });
  assert.deepEqual(await shown(), before.slice(1));
  await keys(page, '\tlin@example.com\tAlien\t2\t ');
  await navigating(page, () => page.keyboard.press('Enter'));
  assert.equal(store.bookings().at(0).name, 'Lin');
});

test('with reply="html", the errors come from the rendered form, and a check books nothing', async (t) => {
  const { page, store } = await visit(t, 'recipes/html');
  const before = store.bookings().length;
  await page.type('#booking_email', 'nobody');
  assert.deepEqual(await verdict(page, '#booking_email', 'invalid'), ['should look like name@example.com']);
  await retype(page, '#booking_email', 'ada@example.com');
  for (const [name, value] of Object.entries({ name: 'Ada', title: 'Alien', seats: '2' }))
    await page.type(`#booking_${name}`, value);
  await page.click('[value=Evening]');
  assert.equal((await page.$eval('validated-form', (host) => host.validate())).status, 'valid');
  assert.equal(store.bookings().length, before);
});

test("the checkout's total and states follow the server, and no check carries the card", async (t) => {
  const { page } = await visit(t, 'checkout');
  const bodies = [];
  page.on('request', (request) => bodies.push(request.postData()));
  const total = (amount) =>
    page.waitForSelector(`[data-output=total]:not([data-validated-state])::-p-text(${amount})`);
  await page.type('#order_card_number', '4242424242424242');
  await retype(page, '#order_lines_0_quantity', '3');
  await total('36.00');
  await click(page, '#add-row');
  await page.select('.line:last-child select', 'Mug');
  await total('44.50');
  assert.equal(await text(page, '.line:last-child [data-output]'), '$8.50');
  await page.select('#order_country', 'Canada');
  await page.waitForSelector('option[value=Quebec]');
  await page.type('#order_postcode', '43004');
  assert.deepEqual(await verdict(page, '#order_postcode', 'invalid'), ['should look like K1A 0B1']);
  await page.type('#order_coupon', 'half');
  await total('22.25');
  await snap(page, 'checkout');
  assert.doesNotMatch(bodies.join(), /4242/);
});
