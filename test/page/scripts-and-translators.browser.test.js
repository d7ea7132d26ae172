// What scripts, translators and layouts do to a form.
import { expect } from '@open-wc/testing';
import {
  afterTest,
  click,
  description,
  errors,
  field,
  fill,
  press,
  quietSpell,
  record,
  setUp,
  setUpWaiting,
  sleep,
  type,
  until,
} from '../support/harness.js';

describe('validated-read', () => {
  it('comes before the values are read for a check, a submit and validate(), and sets off nothing', async () => {
    const { host, form, input, server, reaches, submits } = await setUpWaiting(
      `${field('a')}<input type="hidden" name="stamp">`,
    );
    const reads = record(document, 'validated-read');
    host.addEventListener('validated-read', () => (input('stamp').value = reads.length));
    fill(input('a'), 'x');
    await reaches('a', 'valid');
    await host.validate();
    form.requestSubmit();
    await until(() => submits.length);
    await quietSpell();
    expect([reads.length, ...server.requests.map(({ params }) => params.get('stamp'))]).to.deep.equal([
      3,
      '0',
      '1',
      '2',
    ]);
  });
});

describe('an error that is fixed with no event of its control', () => {
  const button = (code) => `<button type="button" name="fix" onclick="${code}">Fix</button>`;
  const fixes = {
    'a button that sets the value': ['value="taken"', "form.a.value = 'free'"],
    'a button that sets the value a little later': [
      'value="taken"',
      "setTimeout(() => (form.a.value = 'free'), 100)",
    ],
    'a button that takes `required` away': ['required', 'form.a.required = false'],
    'a button that raises `max`': ['type="number" value="5" max="3"', 'form.a.max = 9'],
  };
  for (const [fix, [attributes, code]] of Object.entries(fixes)) {
    it(`goes after ${fix}`, async () => {
      const { host, form, input, reaches } = await setUp(field('a', '', attributes) + button(code));
      await host.validate();
      await click(input('fix'));
      await reaches('a', 'valid');
      expect([input('a').validity.valid, form.checkValidity(), description(input('a'))]).to.deep.equal([
        true,
        true,
        '',
      ]);
    });
  }

  it('goes when typing in another field fills it', async () => {
    const { host, input, reaches } = await setUp(
      field('title', 'trigger="submit"', 'oninput="form.slug.value = value"') + field('slug', '', 'required'),
    );
    await host.validate(['slug']);
    await type(input('title'), 'x');
    await reaches('slug', 'valid');
  });

  it('is gone for a script that asks checkValidity() straight after its change', async () => {
    const { host, form, input } = await setUp(field('a', '', 'value="taken"'));
    await host.validate();
    expect(form.checkValidity()).to.equal(false);
    input('a').value = 'free';
    expect(form.checkValidity()).to.equal(true);
    host.remove();
    expect(Object.hasOwn(form, 'checkValidity')).to.equal(false);
  });

  it('stays, with no new check and no timer left, after an action that changes nothing', async () => {
    const { host, input, server, wrapper } = await setUp(field('a', '', 'value="taken"') + button(''));
    await host.validate();
    await click(input('fix'));
    await sleep(400);
    input('a').value = 'free';
    await sleep(400);
    expect([wrapper('a').messages, server.requests.length]).to.deep.equal([['is taken'], 1]);
  });
});

describe('a message', () => {
  const translate = (holder) =>
    holder.replaceChildren(Object.assign(document.createElement('font'), { textContent: 'vergeben' }));

  it('stays as a translator left it, until it changes', async () => {
    const answer = ({ params }) => errors({ a: [`no ${params.get('a')}`], '': [`none ${params.get('a')}`] });
    const { host, input, wrapper, parts, texts } = await setUp(field('a'), { answer });
    await host.validate();
    translate(wrapper('a').querySelector('[slot]'));
    translate(parts('form-error')[0]);
    await host.validate();
    expect([description(input('a')), texts('form-error')]).to.deep.equal(['vergeben', ['vergeben']]);
    fill(input('a'), 'x');
    await host.validate();
    expect([description(input('a')), texts('form-error')]).to.deep.equal(['no x', ['none x']]);
  });

  it("has a pattern's title as a hint, once", async () => {
    const { host } = await setUp(
      field('a', '', 'pattern="\\d+" title="Digits only" value="x"') +
        field('b', '', 'required title="Digits only"'),
    );
    const { a, b } = (await host.validate()).fields;
    expect([a, b].map(([text]) => text.split('Digits only').length - 1)).to.deep.equal([1, 0]);
  });
});

describe('a refusal', () => {
  const gap = '<div style="height: 2000px"></div>';
  const far = (control) =>
    `<validated-input><label for="a" style="display: block">Far</label>${control}</validated-input>`;
  const bar = (side) =>
    `<div style="position: fixed; inset-inline: 0; ${side}: 0; height: 90px; background: gray"></div>`;

  function isInSight(element) {
    const { left, top, bottom } = element.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(left + 4, y)));
  }

  for (const [from, start] of Object.entries({ above: 0, below: 9000 })) {
    for (const height of [20, 300]) {
      it(`shows label, a control of ${height} px and message, from ${from}, past fixed bars and smooth scrolling`, async () => {
        const control = `<textarea id="a" name="a" required style="height: ${height}px"></textarea>`;
        const { form, input, wrapper } = await setUp(bar('top') + bar('bottom') + gap + far(control) + gap);
        scrollTo(0, start);
        document.documentElement.style.scrollBehavior = 'smooth';
        afterTest(() => (document.documentElement.style.scrollBehavior = ''));
        form.requestSubmit();
        const parts = [input('a').labels[0], input('a'), wrapper('a').querySelector('[slot]')];
        expect(parts.map(isInSight)).to.deep.equal([true, true, true]);
      });
    }
  }

  it('opens the <details> around each error', async () => {
    const { host, form, input, texts } = await setUp(
      `<details><details>${field('a', '', 'required')}</details></details><details>${field('b', '', 'required')}</details><details>${field('c')}</details>`,
    );
    form.requestSubmit();
    expect([...host.querySelectorAll('details')].map(({ open }) => open)).to.deep.equal([
      true,
      true,
      true,
      false,
    ]);
    expect([document.activeElement === input('a'), texts('form-error')]).to.deep.equal([true, []]);
  });

  it('fires `invalid` once on each control, in time for a script to reveal its tab', async () => {
    const { host, input, texts } = await setUpWaiting(
      `<div hidden>${field('a', '', 'value="taken"')}</div><input name="b">`,
    );
    const fired = [];
    host.addEventListener(
      'invalid',
      ({ target }) => fired.push(target.name) && target.closest('[hidden]')?.removeAttribute('hidden'),
      true,
    );
    input('b').focus();
    await press('Enter');
    await until(() => document.activeElement === input('a'));
    expect([fired.splice(0), texts('form-error')]).to.deep.equal([['a'], []]);
    fill(input('a'), 'free');
    input('b').required = true;
    await press('Enter');
    expect(fired).to.deep.equal(['b']);
  });
});
