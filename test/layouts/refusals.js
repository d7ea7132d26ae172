// Seeded forms whose fields are hidden, clipped or squeezed in the ways that pages do, and a judge of what is painted.
import fc from 'fast-check';

const pick = (...choices) => fc.constantFrom(...choices);

const HARMLESS = [
  '',
  'width: 140px',
  'margin-top: 900px',
  'max-height: 60px; overflow-y: scroll',
  'opacity: 0.5',
];
const HIDING = [
  'display: none',
  'visibility: hidden',
  'opacity: 0',
  'height: 0; overflow: hidden',
  'position: absolute; left: -9999px',
  // Only Chromium's IntersectionObserver takes a clip path into account.
  /Chrome/.test(navigator.userAgent) ? 'clip-path: inset(50%)' : 'display: none',
  'transform: scale(0)',
];
/** These leave the control in sight, and may cut off what is put below it. */
const CLIPPING = [
  'overflow: hidden',
  'overflow: clip; position: relative',
  'height: 24px; overflow: hidden',
  'height: 24px; overflow: hidden; position: relative',
  'contain: paint',
  'display: flex; overflow: hidden',
];

export const hidings = pick(...HARMLESS, ...HARMLESS, ...HIDING);

export const refusals = fc.record({
  auto: fc.boolean(),
  modal: pick(false, false, true),
  fields: fc
    .array(fc.record({ style: pick(...HARMLESS, ...HIDING, ...CLIPPING), words: pick(0, 1, 1, 8) }), {
      minLength: 1,
      maxLength: 4,
    })
    .filter((fields) => fields.some(({ words }) => words)),
});

/** Gives the page's markup, and each field's error by name. */
export function pageOf({ auto, modal, fields }) {
  const errors = {};
  const rows = fields.map(({ style, words }, index) => {
    if (words) errors[`f${index}`] = `Error ${index} ${'and so on '.repeat(words)}`.trim();
    const input = `<input name="f${index}" size="8">`;
    return `<div style="${style}">${auto ? input : `<validated-input>${input}</validated-input>`}</div>`;
  });
  const content = `${rows.join('')}<button>Save</button>`;
  const form = `<form>${modal ? `<dialog style="width: 300px">${content}</dialog>` : content}</form>`;
  return { errors, markup: `<validated-form ${auto ? 'auto' : ''}>${form}</validated-form>` };
}

function* elementsWith(text, parent) {
  for (const node of [...(parent.shadowRoot?.childNodes ?? []), ...parent.childNodes]) {
    if (node instanceof Text && node.data.includes(text)) yield parent;
    else if (node instanceof Element && !node.matches('[aria-live]')) yield* elementsWith(text, node);
  }
}

const drawnParentOf = (element) =>
  element.assignedSlot ?? element.parentElement ?? element.getRootNode().host;

/** Scrolls as a person can, which leaves out a box with hidden overflow. */
function scrollAsPerson(element) {
  const fixed = [];
  for (let each = element; each; each = drawnParentOf(each))
    if (getComputedStyle(each).overflow === 'hidden') fixed.push([each, each.scrollTop]);
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  for (const [each, top] of fixed) each.scrollTop = top;
}

async function isPainted(element) {
  if (!element.checkVisibility({ visibilityProperty: true, opacityProperty: true })) return false;
  // Behind a modal's backdrop.
  let inModal = !document.querySelector(':modal');
  for (let each = element; each; each = drawnParentOf(each)) inModal ||= each.matches(':modal');
  if (!inModal) return false;
  scrollAsPerson(element);
  const { intersectionRect } = await new Promise((resolve) => {
    const observer = new IntersectionObserver(([entry]) => (observer.disconnect(), resolve(entry)));
    observer.observe(element);
  });
  return intersectionRect.width > 10 && intersectionRect.height > 10;
}

/** In how many places a person can read a text, by the word of an IntersectionObserver. */
export async function timesPainted(root, text) {
  let count = 0;
  for (const element of elementsWith(text, root)) count += await isPainted(element);
  return count;
}
