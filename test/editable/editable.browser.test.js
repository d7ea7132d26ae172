import { expect, fixture } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import '../../src/editable.ts';
import {
  addMeta,
  centreOf,
  click,
  logged,
  manual,
  press,
  quietSpell,
  record,
  serve,
  sleep,
  stopClock,
  type,
  until,
} from '../support/harness.js';

const stores = ({ body }) => ({ json: { value: JSON.parse(body).value.trim() } });

async function tabPastButtons() {
  for (let count = 0; count < 3; count++) await press('Tab');
}

async function editable({ answer = stores, attributes = '', text = ' Ada ' } = {}) {
  const server = serve(answer);
  const root =
    await fixture(`<div><validated-editable endpoint="${server.url}" name="nickname" label="Nickname" ${attributes}>${text}</validated-editable>
    <p><input id="next"></p></div>`);
  const element = root.firstElementChild;
  await element.updateComplete;
  const part = (name) => element.shadowRoot.querySelector(`[part~=${name}]`);
  return {
    element,
    server,
    part,
    next: root.querySelector('#next'),
    reaches: (state) => until(() => element.getAttribute('state') === state, state),
    announced: () => element.shadowRoot.querySelector('[aria-live]').textContent,
    async draft(value) {
      await click(part('button'));
      await type(part('input'), value);
    },
  };
}

describe('<validated-editable>', () => {
  it('saves by keyboard alone, and shows and announces what is stored', async () => {
    addMeta('csrf-token', 'T');
    const { element, server, part, announced } = await editable();
    const saved = record(element, 'validated-saved');
    part('button').focus();
    await press('Enter');
    await sendKeys({ type: 'Grace ' });
    await press('Enter');
    await until(() => saved.length);
    await quietSpell();
    const [{ method, body, headers }, ...more] = server.requests;
    expect([method, JSON.parse(body), headers['x-csrf-token'], more]).to.deep.equal([
      'PATCH',
      { attribute: 'nickname', value: 'Grace ', previous: 'Ada' },
      'T',
      [],
    ]);
    expect([element.textContent, element.value, element.state, announced()]).to.deep.equal([
      'Grace',
      'Grace',
      'idle',
      'Nickname: Saved',
    ]);
    expect(element.shadowRoot.activeElement === part('button')).to.equal(true);
  });

  for (const [how, leave] of Object.entries({ click, Tab: tabPastButtons })) {
    for (const value of ['Grace', 'Ada']) {
      it(`closes with "${value}" on leaving by ${how}, without taking the focus back`, async () => {
        const { element, draft, next, reaches } = await editable();
        await draft(value);
        await leave(next);
        await reaches('idle');
        expect([element.value, document.activeElement === next]).to.deep.equal([value, true]);
      });
    }
  }

  const dismissals = { Escape: () => press('Escape'), 'the Cancel button': (part) => click(part('cancel')) };
  for (const [how, dismiss] of Object.entries(dismissals)) {
    it(`cancels with ${how}`, async () => {
      const { element, server, draft, part } = await editable();
      await draft('Grace');
      await dismiss(part);
      await quietSpell();
      expect([element.state, element.value, server.requests]).to.deep.equal(['idle', 'Ada', []]);
    });
  }

  it('sends nothing for an unchanged value, or one that a local rule refuses', async () => {
    const { element, server, draft, reaches } = await editable({
      attributes: `rules='{"length":{"minimum":3}}'`,
    });
    await draft('Ada');
    await press('Enter');
    await reaches('idle');
    await draft('A');
    await press('Enter');
    await reaches('invalid');
    expect([element.messages, server.requests]).to.deep.equal([
      ['is too short (minimum is 3 characters)'],
      [],
    ]);
  });

  const failures = {
    invalid: { status: 422, json: { value: 'Ada', errors: ['<b>is taken</b>'] } },
    unavailable: { status: 200, headers: { 'content-type': 'text/html' }, body: '<p>Sign in' },
  };
  for (const [state, reply] of Object.entries(failures)) {
    it(`keeps the draft when the save is ${state}`, async () => {
      const { element, draft, part, reaches, announced } = await editable({ answer: () => reply });
      const failed = record(element, 'validated-save-failed');
      await draft('Grace');
      await press('Enter');
      await reaches(state);
      expect([
        part('input').value,
        element.value,
        failed[0].draft,
        part('error').children.length,
      ]).to.deep.equal(['Grace', 'Ada', 'Grace', 0]);
      expect(announced()).to.equal(`Nickname: ${part('error').textContent}`);
    });
  }

  it('shows both texts in a conflict, and replaces theirs only when told to', async () => {
    const { element, server, draft, part, next, reaches } = await editable({
      answer: () => ({ status: 409, json: { value: 'Theirs' } }),
    });
    await draft('Mine');
    await press('Enter');
    await reaches('conflict');
    expect([part('input').value, part('error').textContent.includes('“Theirs”')]).to.deep.equal([
      'Mine',
      true,
    ]);
    await click(next);
    await quietSpell();
    expect(server.requests).to.have.length(1);
    server.answer = stores;
    await click(part('save'));
    await reaches('idle');
    expect([JSON.parse(server.requests[1].body).previous, element.value]).to.deep.equal(['Theirs', 'Mine']);
  });

  it('sends one request however often Enter is pressed', async () => {
    const { server, draft, reaches } = await editable({ answer: manual });
    await draft('Grace');
    for (const key of ['Enter', 'Enter', 'Escape']) await press(key);
    await (await server.request(0)).reply({ json: { value: 'Grace' } });
    await reaches('idle');
    expect(server.requests).to.have.length(1);
  });

  it('takes several lines, and shows a placeholder while empty', async () => {
    const { element, draft, part, reaches } = await editable({
      attributes: 'multiline placeholder="Say more"',
      text: '',
    });
    expect(part('placeholder').textContent).to.equal('Say more');
    await draft('a');
    await press('Enter');
    await sendKeys({ type: 'b' });
    await click(part('save'));
    await reaches('idle');
    expect([element.value, part('placeholder')]).to.deep.equal(['a\nb', null]);
  });

  it('is as many lines high as its text', async () => {
    const heights = [];
    for (const [attributes, text] of [
      ['', 'a'],
      ['multiline', 'a'],
      ['multiline', 'a\nb'],
    ]) {
      heights.push(
        (await editable({ attributes: `${attributes} style="line-height: 20px"`, text })).part('button')
          .offsetHeight,
      );
    }
    expect(heights).to.deep.equal([20, 20, 40]);
  });

  it("shows the page's own slots", async () => {
    const text = ['placeholder', 'icon', 'save', 'cancel']
      .map((name) => `<b slot="${name}">${name}</b>`)
      .join('');
    const { element } = await editable({ text });
    const visible = () =>
      [...element.children].filter((child) => child.getClientRects().length).map(({ slot }) => slot);
    expect([element.value, visible()]).to.deep.equal(['', ['placeholder', 'icon']]);
    element.edit();
    expect(visible()).to.deep.equal(['save', 'cancel']);
  });

  it('edits its value attribute where the text is only a rendering of it', async () => {
    const { element, part } = await editable({ attributes: 'value="1000"', text: '1,000' });
    element.edit();
    expect(part('input').value).to.equal('1000');
  });

  it('warns once of a missing endpoint', async () => {
    const element = await fixture('<validated-editable name="a">Ada</validated-editable>');
    element.edit();
    expect(logged.splice(0)).to.have.length(1);
  });
});

describe('<validated-editable> and an impatient person', () => {
  const conflict = () => ({ status: 409, json: { value: 'Theirs' } });

  for (const [way, save] of Object.entries({
    Enter: () => press('Enter'),
    click: (part) => click(part('save')),
  })) {
    it(`overwrites nothing at a second ${way} that comes with the conflict`, async () => {
      const { server, draft, part, reaches } = await editable({ answer: conflict });
      await draft('Mine');
      const clock = stopClock();
      await save(part);
      await reaches('conflict');
      await save(part);
      await quietSpell();
      expect(server.requests).to.have.length(1);
      clock.skip(1000);
      await save(part);
      await server.request(1);
    });
  }

  it('lets a click below it land, though it closes', async () => {
    const { element, part, next, reaches } = await editable({ attributes: 'multiline' });
    const clicks = record(next, 'click');
    await click(part('button'));
    await sleep(600);
    await click(next);
    await reaches('idle');
    expect([clicks.length, element.value]).to.deep.equal([1, 'Ada']);
  });

  it('lets a slow click below it land, though its save has ended meanwhile', async () => {
    const { element, draft, next, reaches } = await editable({ attributes: 'multiline' });
    const clicks = record(next, 'click');
    await draft('Grace');
    await sleep(600);
    await sendMouse({ type: 'move', position: centreOf(next) });
    await sendMouse({ type: 'down' });
    await until(() => element.value === 'Grace');
    await quietSpell();
    await sendMouse({ type: 'up' });
    await reaches('idle');
    expect(clicks).to.have.length(1);
  });

  it('lets Tab reach Cancel, without saving on the way', async () => {
    const { element, draft, server, reaches } = await editable();
    await draft('Grace');
    for (const key of ['Tab', 'Tab', 'Enter']) await press(key);
    await reaches('idle');
    expect([element.value, server.requests]).to.deep.equal(['Ada', []]);
  });

  it('leaves alone the key that ends a composition in Safari', async () => {
    const { element, draft, part } = await editable();
    await draft('Grace');
    for (const key of ['Enter', 'Escape'])
      part('input').dispatchEvent(new KeyboardEvent('keydown', { key, keyCode: 229, bubbles: true }));
    expect(element.state).to.equal('editing');
  });

  it('has something to click when its value is only spaces', async () => {
    const { part } = await editable({ attributes: 'value="  "', text: '' });
    expect(part('button').textContent).to.equal('Not set');
  });

  it('stores the old value again after a save whose reply was lost', async () => {
    let stored = 'Ada';
    const answer = ({ body }) => {
      const { value, previous } = JSON.parse(body);
      if (previous !== stored) return { status: 409, json: { value: stored } };
      stored = value;
      return value === 'Grace' ? { status: 502 } : { json: { value } };
    };
    const { element, draft, part, reaches } = await editable({ answer });
    await draft('Grace');
    await press('Enter');
    await reaches('unavailable');
    await type(part('input'), 'Ada');
    await press('Enter');
    await reaches('idle');
    expect([element.value, stored]).to.deep.equal(['Ada', 'Ada']);
  });

  it('still saves nothing on leaving when a refusal has come between', async () => {
    const { server, draft, part, next, reaches } = await editable({ answer: conflict });
    await draft('Mine');
    await press('Enter');
    await reaches('conflict');
    server.answer = () => ({ status: 422, json: { value: 'Theirs', errors: ['is too short'] } });
    await type(part('input'), 'M');
    await press('Enter');
    await reaches('invalid');
    await type(part('input'), 'Mine again');
    await click(next);
    await quietSpell();
    expect([server.requests.length, part('error').textContent.includes('Theirs')]).to.deep.equal([2, true]);
  });
});
