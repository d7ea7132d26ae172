// Making room for a message leaves the page its own styles.
import { expect, fixture } from '@open-wc/testing';
import { messageFaults } from '../layouts/judge.js';
import { afterTest, fill, quietSpell, setUp, until } from '../support/harness.js';

const INPUT = '<input name="a" value="taken">';

async function shown(content) {
  const page = await setUp(content, { attributes: 'auto' });
  await page.host.validate();
  return page;
}

describe('making room', () => {
  it("leaves a control's own transitions running", async () => {
    const { input } = await shown(
      `<style>input { display: block; transition: all 10s } [aria-invalid] { outline-offset: 9px }</style>${INPUT}<p>Below</p>`,
    );
    expect(input('a').hasAttribute('data-validated-room')).to.equal(true);
    expect(
      input('a')
        .getAnimations()
        .map(({ transitionProperty }) => transitionProperty),
    ).to.deep.equal(['outline-offset']);
  });

  it('outranks an important margin in a layer, and adds no style rule', async () => {
    const { host } = await shown(
      `<style>@layer utilities { input, p { display: block; margin: 0 !important } }</style>${INPUT}<p>Below</p>`,
    );
    expect([messageFaults(host), document.adoptedStyleSheets.length]).to.deep.equal([[], 0]);
  });

  it("gives the page's inline style back, with what the page has changed since", async () => {
    const { host, input } = await shown(
      '<input name="a" value="taken" style="display: block; margin-bottom: 3px"><p>Below</p>',
    );
    input('a').style.color = 'blue';
    host.clear();
    expect(input('a').style.cssText).to.equal('display: block; margin-bottom: 3px; color: blue;');
  });

  it("raises no error in the page's ResizeObserver", async () => {
    const { host, server, input } = await shown(`${INPUT}<p>Below</p>`);
    server.answer = () => ({ json: { errors: { a: ['is not right '.repeat(12)] } } });
    fill(input('a'), 'x');
    await until(() => host.state === 'invalid');
    const observer = new ResizeObserver(() => {});
    observer.observe(document.body);
    afterTest(() => observer.disconnect());
    await quietSpell();
    host.style.width = '200px';
    await quietSpell();
    expect(messageFaults(host)).to.deep.equal([]);
  });
});

describe('a message', () => {
  it('follows its control when an image beside it has loaded', async () => {
    const { host, form } = await shown(`<div style="height: 90px"><img> ${INPUT}</div><p>Below</p>`);
    await quietSpell();
    form.querySelector('img').src =
      'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="300" height="9"/>';
    await until(() => form.querySelector('img').width === 300);
    await until(() => !messageFaults(host).length);
  });

  it('follows its control in a row that is scrolled sideways', async () => {
    const { host, form, input } = await shown(
      `<div style="display: flex; overflow-x: auto; width: 400px"><b style="flex: 0 0 250px">A</b>${INPUT}<b style="flex: 0 0 600px">B</b></div>`,
    );
    await quietSpell();
    form.firstElementChild.scrollLeft = 240;
    const leftOf = (element) => Math.round(element.getBoundingClientRect().left);
    await until(() => leftOf(host.querySelector('validated-input')) === leftOf(input('a')));
  });

  it('starts at the right on a right-to-left page, under a control that runs from left to right', async () => {
    const { host, input } = await shown(
      '<div dir="rtl"><input name="a" value="taken" style="direction: ltr; width: 400px"><p>Below</p></div>',
    );
    const rightOf = (element) => element.getBoundingClientRect().right;
    expect(rightOf(host.querySelector('validated-input'))).to.be.closeTo(rightOf(input('a')), 2);
  });

  for (const style of ['overflow: hidden', 'overflow: hidden; position: relative', 'contain: paint']) {
    for (const height of ['', 'height: 40px']) {
      it(`is not cut off by a row with ${style}; ${height}`, async () => {
        await fixture('<style>.line { display: flex; gap: 8px }</style>');
        const { host } = await shown(
          `<div style="${style}; ${height}; padding: 4px; border: 1px solid"><div><div class="line"><label>Name</label>${INPUT}</div></div></div><p>Below</p>`,
        );
        expect(messageFaults(host)).to.deep.equal([]);
      });
    }
  }
});
