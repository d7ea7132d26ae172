// A refusal is seen, once, and a press acts on what the person saw.
import { expect, fixture } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import fc from 'fast-check';
import { isRendered } from '../../src/dom/visibility.ts';
import { isReadable } from '../../src/view/focus/readability.ts';
import { hidings, pageOf, refusals, timesPainted } from '../layouts/refusals.js';
import {
  centreOf,
  click,
  errors,
  field,
  fill,
  manual,
  outcome,
  press,
  quietSpell,
  setUp,
  setUpWaiting,
  stopClock,
  type,
  until,
} from '../support/harness.js';

async function withMarkup(markup, judge) {
  const root = document.body.appendChild(document.createElement('div'));
  try {
    root.innerHTML = markup;
    root.querySelector('dialog')?.showModal();
    await judge(root);
  } finally {
    root.remove();
  }
}

describe('a refusal of hundreds of auto fields', () => {
  const rows = Array.from(
    { length: 300 },
    (_, index) => `<p><label>Row ${index} <input name="r${index}" required></label></p>`,
  );

  for (const [where, style] of [
    ['the page', ''],
    ['a box that scrolls', 'height: 300px; overflow: auto'],
  ]) {
    it(`marks every control, and places each message as its field is scrolled to in ${where}`, async () => {
      const page = await setUp(`<div style="${style}">${rows.join('')}</div>`, {
        answer: null,
        attributes: 'auto',
      });
      const messageOf = (index) => page.host.querySelector(`validated-input[for=r${index}]`);
      expect(await outcome(page)).to.equal('refused');
      expect(document.activeElement.name).to.equal('r0');
      expect(page.host.querySelectorAll('[aria-invalid][aria-describedby]').length).to.equal(300);
      expect(page.parts('form-error')).to.deep.equal([]);
      expect(messageOf(150).getClientRects().length, 'far from the screen').to.equal(0);

      for (const index of [150, 100, 298]) {
        page.input(`r${index}`).scrollIntoView({ block: 'center' });
        await until(() => messageOf(index).getClientRects().length > 0);
        const [control, message, next] = [
          page.input(`r${index}`),
          messageOf(index),
          page.input(`r${index + 1}`),
        ].map((each) => each.getBoundingClientRect());
        expect(message.top).to.be.within(control.bottom - 1, control.bottom + 12);
        expect(message.bottom).to.be.at.most(next.top + 1);
      }
    });
  }
});

describe("the browser's own answer", () => {
  it('agrees on what a person can read', async function () {
    this.timeout(120_000);
    const answers = new Set();
    const property = fc.asyncProperty(
      fc.array(hidings, { maxLength: 3 }),
      fc.integer({ min: 1, max: 30 }),
      (styles, words) =>
        withMarkup(
          `${styles.map((style) => `<div style="${style}">`).join('')}<span>Error ${'and so on '.repeat(words)}</span>`,
          async (root) => {
            const readable = isReadable(root.querySelector('span'));
            answers.add(readable);
            expect(readable).to.equal((await timesPainted(root, 'Error')) === 1);
          },
        ),
    );
    await fc.assert(property, { seed: 20261225, numRuns: 150, includeErrorInReport: true });
    expect(answers.size).to.equal(2);
  });

  it('is the same in a browser without checkVisibility()', async () => {
    const styles = ['', 'display: none', 'visibility: hidden'];
    const root = await fixture(
      `<div>${styles.map((style) => `<p style="${style}">Text</p>`).join('')}</div>`,
    );
    for (const element of root.children) element.checkVisibility = undefined;
    expect([...root.children].map((element) => isRendered(element))).to.deep.equal([true, false, false]);
  });

  it('is that after any refusal each error can be read once, and the first has the focus', async function () {
    this.timeout(180_000);
    const property = fc.asyncProperty(refusals, (refusal) => {
      const { markup, errors: texts } = pageOf(refusal);
      return withMarkup(markup, async (root) => {
        const host = root.querySelector('validated-form');
        const inputs = [...root.querySelectorAll('input')];
        for (const input of inputs) input.setCustomValidity(texts[input.name] ?? '');
        root.querySelector('button').focus();
        root.querySelector('form').requestSubmit();
        const focused = document.activeElement;

        let first;
        for (const [name, text] of Object.entries(texts)) {
          expect(await timesPainted(root, text), name).to.equal(1);
          const element = root.querySelector(`[for=${name}], validated-input:has([name=${name}])`);
          if (element && (await timesPainted(element, text))) first ??= name;
        }
        if (first) expect(focused.name).to.equal(first);
        else expect(focused === host || focused.matches('[data-validated-boxes]')).to.equal(true);
      });
    });
    await fc.assert(property, { seed: 20261225, numRuns: 120, includeErrorInReport: true });
  });
});

describe('the focus after a refusal', () => {
  const FIELDS = field('name') + field('city', '', 'required');

  it("goes to the server's error, though that is being checked again", async () => {
    const page = await setUp(FIELDS);
    await type(page.input('name'), 'taken');
    await page.reaches('name', 'invalid');
    page.server.answer = manual;
    await outcome(page);
    expect(document.activeElement.name).to.equal('name');
  });

  for (const [when, ms, name] of [
    ['at once', 0, 'name'],
    ['when the person may be about to type', 1000, 'city'],
  ]) {
    it(`is on ${name} if the server's error for an earlier field comes ${when}`, async () => {
      const page = await setUp(FIELDS, { answer: manual });
      page.input('name').value = 'taken';
      const clock = stopClock();
      await outcome(page);
      clock.skip(ms);
      await (await page.server.request(0)).reply(errors({ name: ['is taken'] }));
      await page.reaches('name', 'invalid');
      expect(document.activeElement.name).to.equal(name);
    });
  }
});

describe('a form around a modal', () => {
  for (const [kind, start, end] of [
    ['a dialog', '<dialog>', '</dialog>'],
    ['a fixed box', '<div style="position: fixed; inset: 0; background: white">', '</div>'],
  ]) {
    it(`shows a form-level error inside ${kind}, until it is fixed`, async () => {
      const page = await setUpWaiting(
        `${start}<div>${field('a')}</div><button id="inner">Save</button>${end}`,
        {
          answer: ({ params }) => errors(params.get('a') ? {} : { '': ['Not today'] }),
        },
      );
      page.host.querySelector('dialog')?.showModal();
      await outcome(page, page.host.querySelector('#inner'));
      expect(await timesPainted(page.form, 'Not today')).to.equal(1);
      expect(document.activeElement.shadowRoot.activeElement.textContent).to.equal('Not today');
      await type(page.input('a'), 'x');
      await until(() => !page.host.querySelector('[data-validated-boxes]'));
    });
  }
});

describe('a double click on Save', () => {
  it('chooses no radio that the errors have pushed under the pointer', async () => {
    const radio =
      '<label style="display: block; height: 60px"><input type="radio" name="size"> Small</label>';
    const page = await setUp(`<p><input name="a" required></p>${radio}`, {
      answer: null,
      attributes: 'auto',
    });
    const position = centreOf(page.save);
    await sendMouse({ type: 'click', position });
    expect(document.elementFromPoint(...position).localName).to.equal('label');
    const start = performance.now();
    await sendMouse({ type: 'click', position });
    // On a very busy machine the two may be no double click.
    if (performance.now() - start > 250) return;
    expect([page.input('size').checked, document.activeElement.name]).to.deep.equal([false, 'a']);
    await new Promise((resolve) => setTimeout(resolve, 600));
    await sendMouse({ type: 'click', position });
    expect(page.input('size').checked).to.equal(true);
  });
});

describe('the summary', () => {
  it('keeps the focus on a link while the errors above it go, and takes it when that link goes', async () => {
    const page = await setUp(
      field('a', '', 'required') + field('b', '', 'required') + field('c', '', 'required'),
      {
        answer: null,
        attributes: 'summary',
      },
    );
    await outcome(page);
    const link = page.parts('summary-link')[2];
    link.focus();
    fill(page.input('a'), 'x');
    expect(page.host.shadowRoot.activeElement === link).to.equal(true);
    fill(page.input('c'), 'x');
    expect(page.host.shadowRoot.activeElement === page.parts('summary')[0]).to.equal(true);
  });

  it('comes back when its last error is replaced by another, but not once the form has been valid', async () => {
    const page = await setUp(field('a', '', 'required'), { attributes: 'summary' });
    await outcome(page);
    await type(page.input('a'), 'taken');
    await until(() => page.texts('summary-link')[0] === 'a: is taken');
    fill(page.input('a'), 'free');
    await page.reaches('a', 'valid');
    fill(page.input('a'), 'taken');
    await page.reaches('a', 'invalid');
    expect(page.parts('summary')).to.have.length(0);
  });
});

describe("an error of another script's", () => {
  it('is never hidden, and shows again when it is written where the server had one', async () => {
    const page = await setUp(
      '<p><input name="a"><span class="error">From the server</span></p><p><input name="b"><span class="error"></span></p>',
      { attributes: 'auto' },
    );
    const [rendered, live] = page.host.querySelectorAll('.error');
    page.input('b').oninput = () => (live.textContent = 'From a script');
    await type(page.input('b'), 'x');
    await until(() => rendered.hidden);
    expect(live.checkVisibility()).to.equal(true);
    rendered.textContent = 'From a script';
    await press('y');
    await quietSpell();
    expect([rendered.checkVisibility(), live.checkVisibility()]).to.deep.equal([true, true]);
  });
});

describe("a click on a field's own label", () => {
  it('is no leaving of the field', async () => {
    const page = await setUp(
      '<validated-input trigger="blur"><label for="a">Name</label> <input id="a" name="a" required></validated-input>',
    );
    page.input('a').focus();
    await click(page.host.querySelector('label'));
    await quietSpell();
    expect(page.wrapper('a').state).to.equal('idle');
    await click(await fixture('<p>Elsewhere</p>'));
    await page.reaches('a', 'invalid');
  });
});
