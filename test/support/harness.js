import { expect, fixture, fixtureCleanup } from '@open-wc/testing';
import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import '../../src/index.ts';

const realFetch = window.fetch.bind(window);
const cleanups = [];

/** What the code under test wrote to the console. A test that expects some takes it out. */
export const logged = [];
for (const level of ['warn', 'error']) console[level] = (message) => logged.push(`${level}: ${message}`);
addEventListener('error', ({ message }) => logged.push(`uncaught: ${message}`));
addEventListener('unhandledrejection', ({ reason }) => logged.push(`uncaught: ${reason?.stack ?? reason}`));

export function afterTest(cleanup) {
  cleanups.push(cleanup);
}

export async function tidy() {
  fixtureCleanup();
  for (const cleanup of cleanups.splice(0)) await cleanup();
}

afterEach(tidy);

// Checked inside each test, because a failing hook would end the whole file.
const { it } = window;
window.it = (name, test) =>
  it(name, async function () {
    logged.length = 0;
    await test.call(this);
    expect(logged, 'unexpected console output').to.deep.equal([]);
  });

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Time for something that mustn't happen to have happened. */
export const quietSpell = () => sleep(150);

export async function until(condition, what = condition) {
  for (const deadline = performance.now() + 4000; !condition(); await sleep(4)) {
    if (performance.now() > deadline) throw new Error(`Waited in vain for ${what}`);
  }
}

/** Makes what follows happen at one moment, as far as `performance.now` tells, however busy the machine is. */
export function stopClock() {
  let now = performance.now();
  performance.now = () => now;
  afterTest(() => delete performance.now);
  return { skip: (ms) => (now += ms + 1) };
}

export const errors = (map, more) => ({ json: { errors: map, ...more } });

/** Says "is taken" of every value that starts with "taken". */
export const refusesTaken = ({ params }) =>
  errors(
    Object.fromEntries(
      [...params].filter(([, value]) => value.startsWith('taken')).map(([name]) => [name, ['is taken']]),
    ),
  );

/** A server that gives nothing until the test calls `reply` on a request. */
export const manual = () => undefined;

/** A real endpoint whose replies come from `answer`. */
export function serve(answer = refusesTaken) {
  const id = Math.random().toString(36).slice(2);
  const call = (action, details) => executeServerCommand('relay', { id, action, details });
  const server = { url: `/endpoint/${id}`, requests: [], answer };
  let open = true;

  function receive(request) {
    request.query = new URL(request.url, origin).searchParams;
    request.params = request.method === 'GET' ? request.query : new URLSearchParams(request.body);
    request.reply = ({ json, status = 200, headers, body = JSON.stringify(json), ...more }) =>
      call('reply', {
        number: request.number,
        status,
        body,
        ...more,
        headers: headers ?? { 'content-type': 'application/json' },
      });
    server.requests.push(request);
    Promise.resolve(server.answer(request)).then((reply) => reply && request.reply(reply));
  }

  (async () => {
    while (open) (await call('next')).forEach(receive);
  })();
  server.request = (index) =>
    until(() => server.requests[index], `request ${index}`).then(() => server.requests[index]);
  server.close = () => {
    open = false;
    return call('close');
  };
  afterTest(server.close);
  return server;
}

export function field(name, attributes = '', control = '') {
  return `<validated-input ${attributes}><label>${name} <input name="${name}" ${control}></label></validated-input>`;
}

/** Records the submits that reach the page, without letting them navigate. */
export function recordSubmits(form) {
  const submits = [];
  EventTarget.prototype.addEventListener.call(form, 'submit', (event) => {
    event.preventDefault();
    submits.push({ entries: [...new FormData(form, event.submitter)], submitter: event.submitter });
  });
  return submits;
}

export function record(target, type) {
  const events = [];
  target.addEventListener(type, (event) => events.push(event));
  return events;
}

/** A form around `content`. `answer: null` leaves the endpoint out. */
export async function setUp(content, { answer, attributes = '', formAttributes = '' } = {}) {
  const server = answer === null ? undefined : serve(answer);
  const host =
    await fixture(`<validated-form ${attributes} ${server ? `endpoint="${server.url}"` : ''} debounce="20">
    <form ${formAttributes} action="/save" method="post">${content}<button id="save">Save</button></form></validated-form>`);
  const form = host.querySelector('form');
  const input = (name) =>
    host.querySelector(`[name="${name}"]:not([type=hidden])`) ?? host.querySelector(`[name="${name}"]`);
  const wrapper = (name) => input(name).closest('validated-input');
  return {
    host,
    form,
    server,
    input,
    wrapper,
    save: host.querySelector('#save'),
    submits: recordSubmits(form),
    reaches: (name, state) =>
      until(() => wrapper(name).getAttribute('state') === state, `${name} to be ${state}`),
    parts: (name) => [...host.shadowRoot.querySelectorAll(`[part~="${name}"]`)],
    texts: (name) =>
      [...host.shadowRoot.querySelectorAll(`[part~="${name}"]`)].map(({ textContent }) => textContent.trim()),
    announced: () => host.shadowRoot.querySelector('[aria-live]').textContent,
  };
}

/** The same for a form whose submit waits for its check. */
export function setUpWaiting(content, { attributes = '', ...options } = {}) {
  return setUp(content, { ...options, attributes: `when-pending="wait" ${attributes}` });
}

export const press = (key) => sendKeys({ press: key });

/** Replaces a control's text, with real keys. */
export async function type(control, text) {
  control.focus();
  control.select();
  await (text ? sendKeys({ type: text }) : press('Backspace'));
}

/** Changes a value in one step, as a paste or autofill does. */
export function fill(control, value) {
  control.value = value;
  control.dispatchEvent(new Event('input', { bubbles: true }));
}

export function centreOf(element) {
  element.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

export const click = (element) => sendMouse({ type: 'click', position: centreOf(element) });

/** Clicks, and tells what came of it. */
export async function outcome({ host, submits, save }, button = save) {
  const refusals = record(host, 'validated-refused');
  const before = submits.length;
  await click(button);
  await until(() => refusals.length || submits.length > before);
  return refusals.length ? 'refused' : 'sent';
}

export function description(control) {
  const ids = control.getAttribute('aria-describedby')?.split(' ') ?? [];
  return ids.map((id) => control.getRootNode().getElementById(id).textContent).join(' ');
}

export function addMeta(name, content) {
  const meta = Object.assign(document.createElement('meta'), { name, content });
  document.head.append(meta);
  afterTest(() => meta.remove());
  return meta;
}

export const loadFixture = (name) => realFetch(`/test/fixtures/${name}`).then((response) => response.text());
