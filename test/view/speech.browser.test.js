// The DOM behind what a screen reader says. test/screen-reader listens to the result.
import { expect, fixture } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import '../../src/editable.ts';
import {
  description,
  errors,
  field,
  fill,
  manual,
  press,
  quietSpell,
  serve,
  setUp,
  setUpWaiting,
  type,
  until,
} from '../support/harness.js';

const textOfIds = (element, attribute) =>
  element
    .getAttribute(attribute)
    .split(' ')
    .map((id) => element.getRootNode().getElementById(id).textContent.trim());

/** The description as the accessibility tree has it. */
function spokenDescription(control) {
  const copy = control.getRootNode().getElementById(control.getAttribute('aria-describedby')).cloneNode(true);
  for (const hidden of copy.querySelectorAll('[aria-hidden=true]')) hidden.remove();
  return copy.textContent.trim();
}

const KINDS = {
  wrapped: [field('a')],
  for: ['<p><label>a <input name="a"></label></p><validated-input for="a"></validated-input>'],
  auto: ['<p><label>a <input name="a"></label></p>', { attributes: 'auto' }],
};

describe('what a screen reader is given', () => {
  for (const [kind, markup] of Object.entries(KINDS)) {
    it(`announces a focused ${kind} field's error, and describes the control by it once the focus has moved`, async () => {
      const { input, announced, save } = await setUp(...markup);
      await type(input('a'), 'taken');
      await until(() => announced() === 'a: is taken');
      expect([description(input('a')), spokenDescription(input('a'))]).to.deep.equal(['is taken', '']);
      save.focus();
      input('a').focus();
      expect(spokenDescription(input('a'))).to.equal('is taken');
    });

    it(`offers a focused ${kind} field's error as its error message, until the focus moves`, async () => {
      const { input, announced, save } = await setUp(...markup);
      await type(input('a'), 'taken');
      await until(() => announced() === 'a: is taken');
      const copy = document.getElementById(input('a').getAttribute('aria-errormessage'));
      expect(copy.shadowRoot.textContent).to.equal('is taken');
      save.focus();
      await Promise.resolve();
      expect([input('a').hasAttribute('aria-errormessage'), copy.isConnected]).to.deep.equal([false, false]);
    });

    it(`adds nothing beside a focused ${kind} control to offer its error`, async () => {
      const { input, announced } = await setUp(...markup);
      await type(input('a'), 'taken');
      await until(() => announced() === 'a: is taken');
      const copy = document.getElementById(input('a').getAttribute('aria-errormessage'));
      expect(copy.closest('validated-input')?.contains(input('a')) ?? false).to.equal(false);
    });

    it(`confirms that a ${kind} field's error is fixed`, async () => {
      const { input, announced } = await setUp(...markup);
      await type(input('a'), 'taken');
      await until(() => announced() === 'a: is taken');
      // One key, since a further one would empty the live region.
      await type(input('a'), 'f');
      await until(() => announced() === 'a: Corrected');
      expect(description(input('a'))).to.equal('');
    });
  }

  it('describes a control at once when a refusal takes the focus to it', async () => {
    const { input, save } = await setUpWaiting(field('a', '', 'value="taken"'));
    save.focus();
    await press('Enter');
    await until(() => document.activeElement === input('a'));
    expect(spokenDescription(input('a'))).to.equal('is taken');
  });

  it("adds the focused field's error to the count after setErrors() and validate()", async () => {
    const { host, input, announced } = await setUp(field('a', '', 'value="taken"') + field('b'));
    input('a').focus();
    host.setErrors({ errors: { a: ['is reserved'], b: ['is blank'] } });
    expect(announced()).to.equal('There are 2 problems\na: is reserved');
    await host.validate();
    expect(announced()).to.equal('There is 1 problem\na: is taken');
  });

  it('confirms nothing for a field that had no error, and prefers the success message', async () => {
    const { input, announced, reaches } = await setUp(field('a') + field('b', 'success="Good"'));
    fill(input('a'), 'free');
    await reaches('a', 'valid');
    expect(announced()).to.equal('');
    fill(input('b'), 'taken');
    await reaches('b', 'invalid');
    fill(input('b'), 'free');
    await reaches('b', 'valid');
    expect(announced()).to.equal('b: Good');
  });

  it('names the focused box of form-level errors by their text', async () => {
    const { host, form, parts } = await setUpWaiting(field('a'), {
      answer: () => errors({ '': ['Closed'] }),
    });
    form.requestSubmit();
    await until(() => host.shadowRoot.activeElement);
    const [box] = parts('form-errors');
    expect([box.getAttribute('role'), ...textOfIds(box, 'aria-labelledby')]).to.deep.equal([
      'group',
      'Closed',
    ]);
  });

  it('describes the summary by the items that have no link', async () => {
    const { form, parts } = await setUpWaiting(field('a'), {
      answer: () => errors({ '': ['Closed', 'Full'], a: ['is taken'] }),
      attributes: 'summary',
    });
    form.requestSubmit();
    await until(() => parts('summary').length);
    expect(textOfIds(parts('summary')[0], 'aria-describedby')).to.deep.equal(['Closed', 'Full']);
  });

  it('announces a held submit once, after the pending delay', async () => {
    const { host, form, announced } = await setUpWaiting(field('a'), {
      answer: manual,
      attributes: 'style="--validated-pending-delay: 100ms"',
    });
    const said = [];
    new MutationObserver(() => said.push(announced())).observe(host.shadowRoot.querySelector('[aria-live]'), {
      childList: true,
    });
    form.requestSubmit();
    expect([host.state, announced()]).to.deep.equal(['held', '']);
    await until(announced);
    await quietSpell();
    expect(said).to.deep.equal(['Checking…']);
  });

  it('leaves no empty status bar in the page', async () => {
    const { host } = await setUp(field('a'));
    expect(host.shadowRoot.querySelector('[aria-live]').hasAttribute('role')).to.equal(false);
  });

  it('announces a refusal in click to edit without changing the description as well', async () => {
    const { url } = serve(() => ({ status: 422, json: { value: 'Ada', errors: ['is reserved'] } }));
    const editable = await fixture(`<validated-editable endpoint="${url}" name="a">Ada</validated-editable>`);
    const find = (selector) => editable.shadowRoot.querySelector(selector);
    editable.edit();
    await sendKeys({ type: 'root' });
    await press('Enter');
    await until(() => editable.state === 'invalid');
    expect(find('[aria-live]').textContent).to.include('is reserved');
    expect(spokenDescription(find('input'))).to.equal('');
    find('input').blur();
    expect(spokenDescription(find('input'))).to.equal('is reserved');
  });
});
