// Under `auto`, messages fit any layout. The browser's geometry is the judge.
import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import fc from 'fast-check';
import { layouts, render } from '../layouts/generate.js';
import { controlGeometry, isCrowded, messageFaults, movedControls } from '../layouts/judge.js';
import { afterTest } from '../support/harness.js';

const RUNS = 150;
const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));

async function resize(width) {
  await executeServerCommand('resize', { width, height: 600 });
  // A real window may refuse to be that narrow.
  document.body.style.maxWidth = `${width - 30}px`;
  await frame();
}

/** Runs `judge` on a generated page, with a function that gives the faults of its messages. */
async function withLayout(layout, judge) {
  const { markup, errors } = render(layout);
  const root = document.body.appendChild(document.createElement('div'));
  try {
    root.innerHTML = markup;
    root.querySelector('dialog')?.showModal();
    for (const box of root.querySelectorAll('[type=checkbox]')) box.checked = true;
    if (!isCrowded(root)) await judge(root, root.querySelector('validated-form'), errors);
  } finally {
    root.remove();
  }
}

const matchesOf = (root, selectors) =>
  selectors.map(
    (selector) => root.querySelectorAll(`:is(${selector}):not(validated-input, validated-input *)`).length,
  );

/** The edges of every control and message, from the form's own corner. */
function placesIn(root) {
  const corner = root.querySelector('form').getBoundingClientRect();
  const messages = [...root.querySelectorAll('validated-input:not([hidden])')].sort((a, b) =>
    a.getAttribute('for').localeCompare(b.getAttribute('for')),
  );
  return [...root.querySelectorAll('input, select, textarea, button'), ...messages].flatMap((element) => {
    const { top, left, width, height } = element.getBoundingClientRect();
    return [top - corner.top, left - corner.left, width, height];
  });
}

describe('a generated layout', () => {
  function prepare(test) {
    test.timeout(120_000);
    // A scroll bar that comes with a longer page would move everything, with or without us.
    document.documentElement.style.overflowY = 'scroll';
    afterTest(() => (document.documentElement.style.overflowY = ''));
    afterTest(() => resize(800).then(() => (document.body.style.maxWidth = '')));
  }

  for (const [device, width, depth] of [
    ['a phone', 375, 1],
    ['a desktop', 1200, 2],
  ]) {
    it(`holds with messages on ${device}, and is as it was after a reset`, async function () {
      prepare(this);
      await resize(width);
      let shown = 0;
      const property = fc.asyncProperty(layouts(depth), (layout) =>
        withLayout(layout, (root, host, errors) => {
          const [markup, geometry, matches] = [
            host.innerHTML,
            controlGeometry(root),
            matchesOf(root, layout.selectors),
          ];
          host.setErrors({ errors });
          expect(root.querySelectorAll('validated-input')).to.have.length(Object.keys(errors).length);
          shown += Object.keys(errors).length;
          expect(
            [...movedControls(geometry, controlGeometry(root)), ...messageFaults(root)].join('; '),
          ).to.equal('');
          expect(matchesOf(root, layout.selectors)).to.deep.equal(matches);
          host.clear();
          expect(host.innerHTML).to.equal(markup);
        }),
      );
      await fc.assert(property, { seed: 20261221, numRuns: RUNS, includeErrorInReport: true });
      expect(shown).to.be.above(RUNS * 2);
    });
  }

  it('is the same whether its messages came, grew and went one by one, or came at once', async function () {
    prepare(this);
    await resize(1200);
    const toggles = fc.array(fc.nat(), { minLength: 3, maxLength: 10 });
    const property = fc.asyncProperty(layouts(2, 6), toggles, (layout, picks) =>
      withLayout(layout, async (root, host, errors) => {
        const names = Object.keys(errors);
        if (!names.length) return;
        const shown = {};
        const before = controlGeometry(root);
        for (const pick of picks) {
          const name = names[pick % names.length];
          // A message comes, and then either goes or gets longer.
          if (!shown[name]) shown[name] = errors[name][0];
          else shown[name] = pick % 7 < 3 ? `${shown[name]} and so on and on` : '';
          for (const control of root.querySelectorAll(`[name=${name}]`))
            control.setCustomValidity(shown[name]);
          await host.validate([name]);
        }
        await frame().then(frame);
        const oneByOne = placesIn(root);
        expect(movedControls(before, controlGeometry(root)).join('; ')).to.equal('');

        host.clear();
        await host.validate(names);
        const atOnce = placesIn(root);
        expect(oneByOne).to.have.length(atOnce.length);
        for (const [index, place] of atOnce.entries()) expect(oneByOne[index]).to.be.closeTo(place, 2);
      }),
    );
    await fc.assert(property, { seed: 20261224, numRuns: RUNS * 3, includeErrorInReport: true });
  });

  it('holds when the form is resized while its messages show', async function () {
    prepare(this);
    await resize(1200);
    const property = fc.asyncProperty(layouts(1), (layout) =>
      withLayout({ ...layout, surroundings: 'none' }, async (root, host, errors) => {
        root.style.width = '360px';
        if (isCrowded(root)) return;
        const geometry = controlGeometry(root);
        root.style.width = '';
        host.setErrors({ errors });
        await frame();
        root.style.width = '360px';
        await frame().then(frame);
        expect(
          [...movedControls(geometry, controlGeometry(root)), ...messageFaults(root)].join('; '),
        ).to.equal('');
      }),
    );
    await fc.assert(property, { seed: 20261221, numRuns: 30, includeErrorInReport: true });
  });
});
