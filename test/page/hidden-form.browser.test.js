// A form that is hidden while its submit waits is still saved.
import { expect, fixture } from '@open-wc/testing';
import {
  afterTest,
  click,
  errors,
  field,
  manual,
  press,
  quietSpell,
  setUpWaiting,
  type,
  until,
} from '../support/harness.js';

const SAVED = [['name', 'Ada']];

/** A form whose check never answers, in the element that `around` gives. Its value has been typed. */
async function typedIn(around = '<div></div>', options) {
  const page = await setUpWaiting(field('name'), { answer: manual, ...options });
  const outer = await fixture(around);
  outer.append(page.host);
  outer.showModal?.();
  afterTest(() => outer.close?.());
  await type(page.input('name'), 'Ada');
  const sent = async () => {
    await until(() => page.submits.length);
    await quietSpell();
    return page.submits.map(({ entries }) => entries);
  };
  const hold = async () => {
    await click(page.save);
    await until(() => page.host.state === 'held');
  };
  return { ...page, outer, sent, hold };
}

describe('a held submit goes, once and with its values,', () => {
  it('when its own button closes the dialog, which resets the form', async () => {
    const { outer, form, save, sent } = await typedIn('<dialog></dialog>');
    outer.onclose = () => form.reset();
    save.onclick = () => outer.close();
    await click(save);
    expect(await sent()).to.deep.equal([SAVED]);
  });

  it('when Escape closes the dialog, and a view library takes it away', async () => {
    const { outer, hold, sent } = await typedIn('<div role="dialog"></div>');
    outer.onkeydown = () => outer.replaceChildren();
    await hold();
    outer.querySelector('input').focus();
    await press('Escape');
    expect(await sent()).to.deep.equal([SAVED]);
  });

  for (const [how, hide] of Object.entries({
    'is hidden': (outer) => (outer.hidden = true),
    'fades out': (outer) => outer.animate({ opacity: [0.9, 0] }, 60_000),
    'is hidden and then reset': (outer, form) => ((outer.hidden = true), form.reset()),
    'is reset and then hidden': (outer, form) => (form.reset(), (outer.hidden = true)),
  })) {
    for (const attributes of ['', 'when-invalid="block"']) {
      it(`when the form ${how} ${attributes}`, async () => {
        const { outer, form, hold, sent, input } = await typedIn(undefined, { attributes });
        await hold();
        hide(outer, form);
        const { value } = input('name');
        expect([await sent(), input('name').value]).to.deep.equal([[SAVED], value]);
      });
    }
  }

  it('when the hidden form is filled with the next record, which stays', async () => {
    const { outer, form, hold, sent, input } = await typedIn();
    const actions = [];
    form.addEventListener('submit', () => actions.push(new URL(form.action).pathname));
    await hold();
    outer.hidden = true;
    [input('name').value, form.action] = ['Grace', '/save/2'];
    expect([await sent(), actions]).to.deep.equal([[SAVED], ['/save']]);
    expect([input('name').value, new URL(form.action).pathname]).to.deep.equal(['Grace', '/save/2']);
  });

  it("in spite of the server's error, when the form is hidden", async () => {
    const answer = () => errors({ name: ['is taken'] });
    const { outer, save, sent, reaches } = await typedIn(undefined, { answer });
    await reaches('name', 'invalid');
    save.onclick = () => (outer.hidden = true);
    await click(save);
    expect(await sent()).to.deep.equal([SAVED]);
  });
});

describe('a submit stays held', () => {
  it("at a second press of a toolbar's button that has made it", async () => {
    const { host, form, submits } = await typedIn();
    const toolbar = await fixture('<button>Save</button>');
    toolbar.onclick = () => form.requestSubmit();
    await click(toolbar);
    await press('Shift');
    await click(toolbar);
    await quietSpell();
    expect([host.state, submits]).to.deep.equal(['held', []]);
  });

  it('at a press outside the form', async () => {
    const { host, hold, submits } = await typedIn();
    await hold();
    await click(await fixture('<p>Elsewhere</p>'));
    expect([host.state, submits]).to.deep.equal(['held', []]);
  });
});
