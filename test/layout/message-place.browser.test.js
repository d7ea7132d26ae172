// A message under `auto` stays with its field, and moves nothing from under a pointer.
import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { messageFaults } from '../layouts/judge.js';
import {
  centreOf,
  description,
  errors,
  fill,
  manual,
  outcome,
  quietSpell,
  setUpWaiting,
  sleep,
  type,
  until,
} from '../support/harness.js';

const auto = (content, options) => setUpWaiting(content, { attributes: 'auto', ...options });
const messagesIn = (host) =>
  [...host.querySelectorAll('validated-input')].filter((each) => each.checkVisibility());
const TAKEN = '<p><input name="a" value="taken"></p>';

describe('a message', () => {
  it('follows its row when an earlier one goes, and when rows change places', async () => {
    const { host, input } = await auto(
      [...'abc']
        .map((name) => `<input style="display: block" name="${name}" value="${name === 'b' ? 'taken' : ''}">`)
        .join(''),
    );
    await host.validate();
    input('c').after(input('b'));
    await sleep();
    expect(messageFaults(host)).to.deep.equal([]);
    input('a').remove();
    await until(() => !messageFaults(host).length);
    expect(messagesIn(host).map(({ previousElementSibling }) => previousElementSibling.name)).to.deep.equal([
      'b',
    ]);
  });

  it('goes and comes back with its label, and is named at form level meanwhile', async () => {
    const page = await auto('<label>Town <input name="a" value="taken"></label>');
    const label = page.form.querySelector('label');
    await page.host.validate();
    label.hidden = true;
    await until(() => !messagesIn(page.host).length);
    await outcome(page);
    expect(page.texts('form-error')).to.deep.equal(['Town: is taken']);
    label.hidden = false;
    await until(() => messagesIn(page.host).length);
    expect(messageFaults(page.host)).to.deep.equal([]);
  });

  for (const [value, expected] of Object.entries({ taken: 'is taken', other: '' })) {
    it(`${expected ? 'stays' : 'goes'} when the field is replaced by one with the value "${value}"`, async () => {
      const { host, form, input } = await auto(TAKEN);
      await host.validate();
      form.firstElementChild.outerHTML = TAKEN.replace('taken', value);
      await quietSpell();
      expect([description(input('a')), messagesIn(host).length]).to.deep.equal([expected, expected ? 1 : 0]);
      expect(messageFaults(host)).to.deep.equal([]);
    });
  }

  it('follows its control in a box that scrolls, and when something above grows', async () => {
    const { host, form } = await auto(
      `<div style="height: 60px; overflow: auto"><div></div>${TAKEN}<p style="height: 200px"></p></div>`,
    );
    await host.validate();
    const scroller = form.firstElementChild;
    scroller.firstElementChild.style.height = '100px';
    scroller.scrollTop = 110;
    expect(messageFaults(host)).to.deep.equal([]);
  });

  it('leaves no room in a copy of its row, and gets it back after a morph', async () => {
    const { host, form } = await auto(`<div>${TAKEN}<p>Below</p></div>`);
    await host.validate();
    const copy = form.appendChild(form.firstElementChild.cloneNode(true));
    copy.querySelector('input').name = 'b';
    form.querySelector('[data-validated-room]').removeAttribute('data-validated-room');
    await until(
      () =>
        form.querySelectorAll('[data-validated-room]').length === 1 &&
        !copy.querySelector('[data-validated-room]'),
    );
    expect(messageFaults(host)).to.deep.equal([]);
  });

  it('gives its room back at once where the page animates margins, so that it never adds up', async () => {
    const { host, input } = await auto(
      '<input name="a" value="taken" style="display: block; transition: all 10s"><p>Below</p>',
    );
    await host.validate();
    const { marginBottom: room } = getComputedStyle(input('a'));
    host.clear();
    expect(getComputedStyle(input('a')).marginBottom).to.equal('0px');
    await host.validate();
    expect(getComputedStyle(input('a')).marginBottom).to.equal(room);
  });

  it('leaves the rooms of the other messages alone when it comes and goes', async () => {
    const { host, form, input } = await auto(
      `${TAKEN}<p><input name="b"></p><p><input name="c" value="taken"></p><p>Below</p>`,
    );
    await host.validate();
    const touched = new Set();
    new MutationObserver((records) => records.forEach(({ target }) => touched.add(target))).observe(form, {
      subtree: true,
      attributeFilter: ['data-validated-room'],
    });
    fill(input('b'), 'taken');
    await until(() => messagesIn(host).length === 3);
    expect(messageFaults(host)).to.deep.equal([]);
    fill(input('b'), 'free');
    await until(() => messagesIn(host).length === 2);
    await quietSpell();
    expect([...touched]).to.deep.equal([input('b').parentElement]);
  });

  it('leaves nothing on a box that scrolls when the last one in it goes, while others stay', async () => {
    const { host, form, input } = await auto(
      `<div style="height: 200px; overflow: auto">${TAKEN}<p><input name="b"></p></div><p><input name="c" value="taken"></p>`,
    );
    await host.validate();
    const scroller = form.firstElementChild;
    expect(getComputedStyle(scroller).position).to.equal('relative');
    fill(input('a'), 'free');
    await until(() => messagesIn(host).length === 1);
    expect(getComputedStyle(scroller).position).to.equal('static');
  });

  it('leaves the space between two controls on a line', async () => {
    const { host, input } = await auto('<input name="a" value="taken"> <input name="b"><p>Below</p>');
    const { left } = input('b').getBoundingClientRect();
    await host.validate();
    expect(input('b').getBoundingClientRect().left).to.equal(left);
  });

  it('keeps a page that is scrolled to its end in place when another comes', async () => {
    const { host, input } = await auto(`<p style="height: 2000px"></p><p><input name="b"></p>${TAKEN}`);
    await host.validate(['a']);
    scrollTo(0, 9000);
    const top = input('b').getBoundingClientRect().top;
    fill(input('b'), 'taken');
    await until(() => messagesIn(host).length === 2);
    expect(input('b').getBoundingClientRect().top).to.be.closeTo(top, 1);
  });

  it("opens a collapsed fieldset of Django's admin at a refusal", async () => {
    const page = await auto(
      `<style>.collapsed p { display: none }</style><fieldset class="collapsed"><a class="collapse-toggle" onclick="parentNode.className = ''">Show</a>${TAKEN}</fieldset>`,
    );
    await outcome(page);
    expect([document.activeElement === page.input('a'), page.texts('form-error')]).to.deep.equal([true, []]);
  });
});

describe('a press lands where it was aimed', () => {
  async function pending() {
    await sendMouse({ type: 'move', position: [1, 1] });
    const page = await auto('<p><input name="a"></p><p><input type="checkbox" name="box"></p>', {
      answer: manual,
    });
    await type(page.input('a'), 't');
    const request = await page.server.request(0);
    const top = () => page.input('box').getBoundingClientRect().top;
    return { ...page, top, before: top(), answer: () => request.reply(errors({ a: ['no'] })) };
  }

  it('nothing moves under a finger, until its click', async () => {
    const { host, input, top, before, answer } = await pending();
    const touch = (type) =>
      input('box').dispatchEvent(new PointerEvent(type, { bubbles: true, pointerType: 'touch' }));
    touch('pointerdown');
    await answer();
    await until(() => host.state === 'invalid');
    touch('pointerup');
    await sleep(20);
    expect(top()).to.equal(before);
    input('box').click();
    expect(top()).to.be.above(before);
  });

  it('nothing moves for a second under a pointer that has come to a control', async () => {
    const { host, input, top, before, answer } = await pending();
    const start = performance.now();
    await sendMouse({ type: 'move', position: centreOf(input('box')) });
    await answer();
    await until(() => host.state === 'invalid');
    await until(() => top() > before);
    expect(performance.now() - start).to.be.at.least(990);
  });

  it('a refused submit shows at once', async () => {
    const page = await auto(TAKEN);
    await outcome(page);
    expect(description(page.input('a'))).to.equal('is taken');
  });
});

describe("a page that Symfony's default theme sent back", () => {
  const content = `<div id="task"><ul><li>Whole</li></ul><div><label for="t">Title</label><ul><li>Old</li></ul><input id="t" name="task[title]"></div></div>`;

  for (const [name, left] of [
    ['task', null],
    ['other', ['Whole', 'Old']],
  ]) {
    it(`${left ? 'keeps' : 'loses'} its bare lists in a form named "${name}"`, async () => {
      const { host, form, input } = await auto(content, { formAttributes: `name="${name}"` });
      fill(input('task[title]'), 'free');
      await until(() => host.getAttribute('state') === 'valid');
      expect(form.innerText.match(/Whole|Old/g)).to.deep.equal(left);
    });
  }
});
