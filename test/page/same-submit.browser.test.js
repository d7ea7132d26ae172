// The oracle is the same page without us: a submit that isn't refused goes in the same tick, with the same bytes.
import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { Clock } from '../promises/clock.js';
import { fill } from '../support/harness.js';

const FORM = `<form action="/save" method="post">
  <input name="title" required value="free"><input name="tag"><input name="tag"><input type="checkbox" name="box">
  <input type="hidden" name="stamp"><button name="do" value="save"></button>
  <button name="do" value="draft" formaction="/draft" formnovalidate></button></form>`;

/** What pages do around a submit. */
const HABITS = {
  resets: (form) => form.addEventListener('submit', () => form.reset()),
  trimsOnBlur: (form) =>
    form.addEventListener('focusout', ({ target }) => (target.value = target.value.trim())),
  stampsEachClick: (form) => form.addEventListener('click', () => form.stamp.value++),
  submitsFromTheBox: (form) => form.box.addEventListener('click', () => form.requestSubmit()),
  disablesAField: (form) =>
    form.addEventListener('submit', () => (form.tag[0].disabled = !form.tag[0].disabled)),
};

const textInput = (form, index) => form.querySelectorAll('input')[index];

/** What is done to both pages. */
const ACTIONS = {
  type: (form, index, value) => fill(textInput(form, index), value),
  write: (form, index, value) => (textInput(form, index).value = value),
  leave: (form, index) => textInput(form, index).dispatchEvent(new FocusEvent('focusout', { bubbles: true })),
  tick: (form) => form.box.click(),
  click: (form, index) => form.do[index % 2].click(),
  submit: (form) => form.requestSubmit(),
  wait: () => {},
  reply: () => {},
};

function mount(root, markup, habits) {
  const holder = root.appendChild(document.createElement('div'));
  holder.innerHTML = markup;
  const page = { form: holder.querySelector('form'), sent: [], isStopped: false };
  page.form.addEventListener('submit', (event) => {
    event.preventDefault();
    if (page.isStopped) return event.stopImmediatePropagation();
    const bytes = new URLSearchParams(new FormData(page.form, event.submitter));
    page.sent.push(`${event.submitter?.formAction} ${bytes}`);
  });
  for (const habit of habits) HABITS[habit](page.form);
  return page;
}

async function compare(habits, steps, seen) {
  const real = { setTimeout, clearTimeout, fetch: window.fetch };
  const clock = new Clock();
  const replies = [];
  const fetch = (_url, { body, signal }) =>
    new Promise((resolve, reject) => {
      const taken = [...body].filter(([, value]) => value === 'taken');
      const errors = Object.fromEntries(taken.map(([name]) => [name, ['is taken']]));
      replies.push(() => resolve(Response.json({ errors })));
      signal.addEventListener('abort', reject);
    });
  Object.assign(window, { setTimeout: clock.setTimeout, clearTimeout: clock.clearTimeout, fetch });
  const root = document.body.appendChild(document.createElement('div'));
  try {
    const ours = mount(
      root,
      `<validated-form auto endpoint="/check" debounce="100">${FORM}</validated-form>`,
      habits,
    );
    const plain = mount(root, FORM, habits);
    let isRefused;
    root.addEventListener('validated-refused', () => (isRefused = true));
    for (const [name, index, value] of steps) {
      isRefused = false;
      const before = ours.sent.length;
      ACTIONS[name](ours.form, index, value);
      plain.isStopped = isRefused;
      ACTIONS[name](plain.form, index, value);
      expect(ours.sent).to.deep.equal(plain.sent);
      seen.sent += ours.sent.length - before;
      if (isRefused) {
        seen.refused++;
        expect(
          [...new FormData(ours.form)].some(([key, text]) => text === 'taken' || (key === 'title' && !text)),
        ).to.equal(true);
      }

      if (name === 'reply') replies.splice(0).forEach((reply) => reply());
      for (const end = clock.now + (name === 'wait' ? 400 : 1); clock.runNext(end);) await undefined;
      await (name === 'reply'
        ? new Promise((resolve) => real.setTimeout.call(window, resolve, 2))
        : undefined);
      expect(ours.sent, 'nothing is sent later').to.deep.equal(plain.sent);
    }
  } finally {
    root.remove();
    Object.assign(window, real);
  }
}

describe('a submit that is not refused', () => {
  it('goes in the same tick, with the same bytes, as in the same page without us', async function () {
    this.timeout(120_000);
    const seen = { sent: 0, refused: 0 };
    const step = fc.tuple(
      fc.constantFrom(...Object.keys(ACTIONS), 'type', 'wait', 'reply'),
      fc.nat(2),
      fc.constantFrom('', 'free', 'fine ', 'taken', 'taken'),
    );
    const property = fc.asyncProperty(
      fc.subarray(Object.keys(HABITS)),
      fc.array(step, { maxLength: 30, size: 'max' }),
      (habits, steps) => compare(habits, steps, seen),
    );
    await fc.assert(property, { seed: 20270102, numRuns: 300, includeErrorInReport: true });
    expect([seen.sent > 500, seen.refused > 50], JSON.stringify(seen)).to.deep.equal([true, true]);
  });
});
