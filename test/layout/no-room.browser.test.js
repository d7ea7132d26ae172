// Layouts in which measuring alone can't make room for a message.
import { expect } from '@open-wc/testing';
import { errors, setUp, sleep } from '../support/harness.js';

const row = (name, style = '') => `<div style="${style}"><label>${name} <input name="${name}"></label></div>`;
const LAYOUTS = {
  'content-visibility: auto': row('a', 'content-visibility:auto') + row('b', 'content-visibility:auto'),
  'content-visibility: auto, of a fixed height': row('a', 'content-visibility:auto;height:24px') + row('b'),
  'grid rows of a fixed height': `<div style="display:grid;grid-auto-rows:28px">${row('a')}${row('b')}</div>`,
  'a grid template of fixed heights': `<div style="display:grid;grid-template-rows:28px 28px">${row('a')}${row('b')}</div>`,
  'a box of no height': `<div><input type="checkbox" name="a" id="a" style="position:absolute;width:20px;height:0;opacity:0">
    <label for="a" style="display:block;padding:8px">Terms</label></div>${row('b')}`,
};

for (const [name, layout] of Object.entries(LAYOUTS)) {
  it(`a message is readable and covers nothing, with ${name}`, async () => {
    const { host, form } = await setUp(layout, {
      attributes: 'auto',
      answer: () => errors({ a: ['is wrong'] }),
    });
    await sleep(100);
    const before = form.offsetHeight;
    await host.validate();
    await sleep(50);
    const text = form.querySelector('validated-input [slot]');
    const { left, top, height } = text.getBoundingClientRect();
    const hits = document.elementsFromPoint(left + 5, top + height / 2);
    expect(hits[0] === text, 'on top').to.equal(true);
    expect(hits.filter((each) => each.matches('input,label,button'))).to.have.length(0);
    host.clear();
    expect(form.offsetHeight).to.equal(before);
  });
}

it('in the flow, a message stays out of a group with a floating label and an add-on', async () => {
  const { host, form } = await setUp(
    `<div style="display:flex"><span id="add-on">@</span><div style="position:relative;flex:1">
       <input name="a" id="a"><label for="a" style="position:absolute;inset:0">Name</label></div></div>`,
    { attributes: 'auto placement="after"', answer: () => errors({ a: ['is wrong'] }) },
  );
  const before = form.querySelector('#add-on').offsetHeight;
  await host.validate();
  expect(form.querySelector('#add-on').offsetHeight).to.equal(before);
});
