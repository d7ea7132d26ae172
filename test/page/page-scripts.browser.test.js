// Whatever the page's scripts do, the person can send the form, and nothing goes that the page alone would stop.
import { expect } from '@open-wc/testing';
import { ValidatedInput } from '../../src/index.ts';
import {
  afterTest,
  click,
  description,
  errors,
  field,
  fill,
  logged,
  manual,
  outcome,
  quietSpell,
  record,
  refusesTaken,
  setUpWaiting,
  sleep,
  type,
  until,
} from '../support/harness.js';

const TAKEN = field('name', '', 'value="taken"');

describe('a held submit', () => {
  const form = `${field('city')}<input name="plain"><button type="button" name="pick" onclick="form.city.value = 'picked'">Pick</button>`;

  for (const [name, event] of [
    ['city', 'change'],
    ['city', 'input'],
    ['plain', 'change'],
  ]) {
    it(`asks for another press when a script changes "${name}" and fires ${event}`, async () => {
      const page = await setUpWaiting(form, { answer: manual });
      await click(page.save);
      const first = await page.server.request(0);
      page.server.answer = refusesTaken;
      page.input(name).value = 'Leeds';
      page.input(name).dispatchEvent(new Event(event, { bubbles: true }));
      await first.reply(errors({}));
      await quietSpell();
      expect([page.submits, page.texts('submit-again').length]).to.deep.equal([[], 1]);
      expect(await outcome(page)).to.equal('sent');
      expect(page.submits[0].entries).to.deep.include([name, 'Leeds']);
    });
  }

  it('is withdrawn by a change that follows a new press, even with no event', async () => {
    const { host, save, input, server, submits } = await setUpWaiting(form, { answer: manual });
    await click(save);
    await click(input('pick'));
    server.answer = refusesTaken;
    await (await server.request(0)).reply(errors({}));
    await quietSpell();
    expect([submits, host.state === 'held']).to.deep.equal([[], false]);
  });

  it('is not withdrawn by a press that changes nothing', async () => {
    const { save, input, server, submits } = await setUpWaiting(form, { answer: manual });
    await click(save);
    await click(input('plain'));
    await (await server.request(0)).reply(errors({}));
    await until(() => submits.length);
  });

  it('goes at the third press although a script never stops changing a field', async () => {
    const page = await setUpWaiting(form, { answer: () => sleep(20).then(() => errors({})) });
    const ticker = setInterval(() => fill(page.input('city'), performance.now()), 5);
    afterTest(() => clearInterval(ticker));
    for (const _ of [1, 2]) {
      await click(page.save);
      await until(() => page.texts('submit-again').length);
    }
    expect(await outcome(page)).to.equal('sent');
  });

  it('still carries the controls that the page disables just after the click', async () => {
    const page = await setUpWaiting(`<fieldset>${field('name', '', 'value="free"')}</fieldset>`, {
      answer: (request) => sleep(30).then(() => refusesTaken(request)),
    });
    const fieldset = page.form.querySelector('fieldset');
    page.save.onclick = () => setTimeout(() => (fieldset.disabled = true));
    await outcome(page);
    expect(page.submits[0].entries).to.deep.equal([['name', 'free']]);
    await until(() => fieldset.disabled);
  });
});

describe('a refusal gives the button back', () => {
  const busy = (button) =>
    Object.assign(button, { disabled: true, className: 'busy', textContent: 'Saving…' });
  const ways = {
    'a moment after the click': ({ target }) => setTimeout(busy, 1, target),
    'well after the refusal': ({ target }) => setTimeout(busy, 150, target),
    'before it submits by script': ({ target }) => busy(target).form.requestSubmit(),
    'by its style': ({ target }) => (target.style.pointerEvents = 'none'),
  };
  for (const [way, onclick] of Object.entries(ways)) {
    for (const [error, content] of Object.entries({ server: TAKEN, local: field('name', '', 'required') })) {
      it(`that the page disables ${way}, at a ${error} error`, async () => {
        const page = await setUpWaiting(content);
        const before = page.save.outerHTML;
        page.save.onclick = (event) => void onclick(event);
        expect(await outcome(page)).to.equal('refused');
        await sleep(200);
        expect(page.save.outerHTML).to.equal(before);
        await type(page.input('name'), 'free');
        expect(await outcome(page)).to.equal('sent');
      });
    }
  }

  it('and so does withdrawing the submit', async () => {
    const { save, input } = await setUpWaiting(TAKEN, { answer: manual });
    save.onclick = () => setTimeout(busy, 1, save);
    await click(save);
    await until(() => save.disabled);
    await type(input('name'), 'f');
    expect(save.disabled).to.equal(false);
  });

  it('but not one that was disabled before, or that the page disables because of the refusal', async () => {
    const page = await setUpWaiting(`${TAKEN}<button name="other" disabled>Other</button>`);
    page.host.addEventListener('validated-refused', () => (page.save.disabled = true));
    await outcome(page);
    await quietSpell();
    expect([page.input('other').disabled, page.save.disabled]).to.deep.equal([true, true]);
  });

  for (const [how, isValid] of Object.entries({
    'checkValidity()': (form) => form.checkValidity(),
    ':valid': (form) => form.matches(':valid'),
  })) {
    it(`on a page that follows ${how}, when editing one field cures another`, async () => {
      const { host, form, input, save, reaches } = await setUpWaiting(field('from') + field('to'), {
        answer: ({ params }) => errors(params.get('to') ? {} : { from: ['needs an end'] }),
      });
      form.addEventListener('input', () => (save.disabled = !isValid(form)));
      await host.validate();
      expect(isValid(form)).to.equal(false);
      await type(input('to'), 'x');
      await reaches('from', 'valid');
      expect(save.disabled).to.equal(false);
    });
  }
});

describe('a refusal can be read', () => {
  const hidings = [
    'position: absolute; left: -9999px',
    'position: absolute; top: -9999px',
    'position: fixed; left: 100%',
    'opacity: 0',
    'height: 0; overflow: hidden',
    'position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)',
    'transform: scale(0.001)',
  ];
  for (const style of hidings) {
    for (const [kind, markup] of Object.entries({
      wrapped: field('website', '', 'value="taken"'),
      auto: '<label>website <input name="website" value="taken"></label>',
    })) {
      it(`where a ${kind} field is hidden by ${style}`, async () => {
        const page = await setUpWaiting(`<div style="${style}">${markup}</div>`, { attributes: 'auto' });
        await outcome(page);
        expect(page.texts('form-error')).to.deep.equal(['website: is taken']);
        expect(page.host.shadowRoot.activeElement?.part.value).to.equal('form-errors');
      });
    }
  }

  it('and the focus goes to the first error that is in sight', async () => {
    const page = await setUpWaiting(
      `<div style="${hidings[0]}">${field('website', '', 'value="taken"')}</div>${TAKEN}`,
    );
    await outcome(page);
    expect([page.texts('form-error'), document.activeElement.name]).to.deep.equal([
      ['website: is taken'],
      'name',
    ]);
  });
});

describe("a design system's input that isn't form-associated", () => {
  customElements.define(
    'scripted-input',
    class extends HTMLElement {
      #input = this.attachShadow({ mode: 'open', delegatesFocus: true }).appendChild(
        document.createElement('input'),
      );
      get value() {
        return this.#input.value;
      }
      connectedCallback() {
        const form = this.closest('form');
        form.addEventListener('formdata', ({ formData }) =>
          formData.append(this.getAttribute('name'), this.value),
        );
        form.addEventListener('submit', (event) => {
          if (form.noValidate || this.value) return;
          event.preventDefault();
          event.stopImmediatePropagation();
        });
      }
    },
  );
  const content = '<scripted-input name="nick"></scripted-input>';

  it('still stops a submit in its own listener', async () => {
    const { form, save, server, submits } = await setUpWaiting(content);
    await click(save);
    await server.request(0);
    await quietSpell();
    expect([submits, form.noValidate]).to.deep.equal([[], true]);
  });

  it('is a field under auto', async () => {
    const { host } = await setUpWaiting(content, { attributes: 'auto' });
    const control = host.querySelector('scripted-input');
    const inner = control.shadowRoot.firstChild;
    await type(inner, 'taken');
    await until(() => description(control) === 'is taken');
    expect(inner.ariaInvalid).to.equal('true');
    if ('ariaDescribedByElements' in inner)
      expect(inner.ariaDescribedByElements[0].textContent).to.equal('is taken');
    host.clear();
    expect(inner.getAttributeNames()).to.deep.equal([]);
  });
});

describe("a user's callback that throws", () => {
  it('in renderMessage() leaves the submit refused, with the plain text', async () => {
    customElements.define(
      'broken-input',
      class extends ValidatedInput {
        renderMessage() {
          throw new Error('oops');
        }
      },
    );
    const page = await setUpWaiting('<broken-input><input name="a" required></broken-input>');
    expect(await outcome(page)).to.equal('refused');
    expect([page.submits, description(page.input('a')) !== '']).to.deep.equal([[], true]);
    expect(logged.splice(0).join()).to.match(/renderMessage\(\) failed.*oops/);
  });

  it('is not what checkValidity() becomes inside a formdata listener', async () => {
    const page = await setUpWaiting(TAKEN);
    const results = record(page.host, 'validated-result');
    page.form.addEventListener('formdata', () => page.form.checkValidity());
    expect(await outcome(page)).to.equal('refused');
    expect([new FormData(page.form).get('name'), results.length]).to.deep.equal(['taken', 1]);
    await type(page.input('name'), 'free');
    expect(await outcome(page)).to.equal('sent');
  });
});
