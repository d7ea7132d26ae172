// Seeded layouts of a form, from flex, grid, floats, tables and inline content, in the boxes that pages put around them.
import fc from 'fast-check';

const pick = (...choices) => fc.constantFrom(...choices);

/** Each gives a field's markup from its name. */
const FIELDS = {
  bare: (name) => `<input name="${name}" style="flex: 1; min-width: 0; max-width: 100%">`,
  stacked: (name) =>
    `<div><label for="${name}" class="block">Label</label><input id="${name}" name="${name}" class="wide"></div>`,
  hinted: (name) =>
    `<div><label class="block">Label <input name="${name}" class="wide"></label><small>A hint below</small></div>`,
  wrappingLabel: (name) =>
    `<label class="block">Label <input name="${name}" class="wide" style="margin-bottom: 16px"><small class="block">A hint</small></label>`,
  inline: (name) =>
    `<p><label for="${name}">Label</label> <input id="${name}" name="${name}" size="6"> kg</p>`,
  lines: (name) => `<div>Label<br><input name="${name}" size="6"><br>A hint</div>`,
  column: (name) =>
    `<div style="display: flex; flex-direction: column; gap: 4px"><label>Label</label><select name="${name}" style="flex: 1"><option></option></select></div>`,
  group: (name) =>
    `<div style="display: flex"><span style="border: 1px solid">@</span><input name="${name}" style="flex: 1; min-width: 0"><button type="button">Go</button></div>`,
  framed: (name) =>
    `<div data-frame style="display: flex; align-items: center; border: 1px solid; padding: 6px; overflow: hidden">$<input name="${name}" style="flex: 1; min-width: 0; border: 0"></div>`,
  icon: (name) =>
    `<div style="position: relative"><input name="${name}" class="wide"><i style="position: absolute; top: 50%; inset-inline-end: 4px; width: 8px; height: 2px; background: gray"></i></div>`,
  area: (name) => `<div><textarea name="${name}" rows="3" class="wide"></textarea></div>`,
  box: (name) =>
    `<div><input type="checkbox" id="${name}" name="${name}"><label for="${name}">I agree</label><div class="panel">More</div></div>`,
  radios: (name) =>
    `<fieldset style="min-width: 0"><legend>Size</legend><label><input type="radio" name="${name}">S</label> <label><input type="radio" name="${name}">M</label></fieldset>`,
  labelLeft: (name) =>
    `<div style="display: flow-root"><label style="float: inline-start; width: 30%">Label</label><input name="${name}" style="width: 60%; box-sizing: border-box"></div>`,
  loose: (name) => `<label for="${name}">Label</label> <input id="${name}" name="${name}" size="8"> `,
  looseBox: (name) => `<div><input type="checkbox" name="${name}"> Words<br>A hint</div>`,
  middle: (name) =>
    `<div><input name="${name}" size="5" style="vertical-align: middle; height: 36px"> Unit<br>A hint</div>`,
  bar: (name) =>
    `<div style="display: flex; height: 70px; padding: 20px 0; box-sizing: border-box; background: #eee"><input name="${name}" style="flex: 1; min-width: 0"></div>`,
  fixedHeight: (name) =>
    `<div style="display: flex; height: 44px"><input name="${name}" style="flex: 1; min-width: 0"></div>`,
};

const each = (children, wrap) => children.map(wrap).join('');

/** Each lays out its children's markup. `align` is for the cross axis. */
const CONTAINERS = {
  stack: (children) => `<div>${children.join('')}</div>`,
  spaced: (children) => `<div class="spaced">${children.join('')}</div>`,
  flex: (children, align) => `<div class="flex" style="align-items: ${align}">${children.join('')}</div>`,
  wrap: (children, align) =>
    `<div class="flex wrap" style="align-items: ${align}">${children.join('')}</div>`,
  grid: (children, align) => `<div class="grid" style="align-items: ${align}">${children.join('')}</div>`,
  floats: (children) =>
    `<div style="display: flow-root">${each(children, (child) => `<div class="float">${child}</div>`)}</div>`,
  cleared: (children) =>
    `<div style="clear: both">${each(children, (child) => `<div class="float">${child}</div>`)}</div><hr style="clear: both">`,
  baseline: (children) =>
    `<div>${each(children, (child) => `<div class="inline-block" style="vertical-align: baseline">${child}</div>`)}</div>`,
  spanning: (children) =>
    `<div class="grid"><textarea style="grid-row: span ${children.length}"></textarea>${each(children, (child) => `<div>${child}</div>`)}</div>`,
  inlineBlocks: (children) =>
    `<div>${each(children, (child) => `<div class="inline-block">${child}</div>`)}</div>`,
  table: (children) =>
    `<table style="width: 100%; table-layout: fixed"><tr>${each(children, (child) => `<td>${child}</td>`)}</tr></table>`,
  card: (children) =>
    `<div style="border: 1px solid; padding: 8px; overflow: hidden">${children.join('')}</div>`,
};

const SURROUNDINGS = {
  none: (form) => form,
  scroller: (form) => `<div style="max-height: 150px; overflow-y: scroll">${form}</div>`,
  dialog: (form) => `<dialog style="width: 85%; overflow-y: scroll">${form}</dialog>`,
  transformed: (form) => `<div style="transform: translateX(4px) scale(0.9)">${form}</div>`,
  shrunk: (form) => `<div style="width: fit-content; max-width: 100%; margin: auto">${form}</div>`,
  centred: (form) => `<div style="text-align: center; max-width: 600px; margin: auto">${form}</div>`,
};

const BASE = `
  .block { display: block } .wide { display: block; width: 100%; box-sizing: border-box }
  .flex { display: flex; gap: 8px } .flex > * { flex: 1; min-width: 0 } .wrap { flex-wrap: wrap } .wrap > * { flex: 1 1 40% }
  .grid { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8px }
  .float { float: inline-start; width: 48%; margin: 1px } .inline-block { display: inline-block; width: 48%; vertical-align: top }
  .panel { display: none } input { transition: all 1s; box-sizing: border-box; max-width: 100% }`;

/** The page's selectors that an added element could upset. */
export const SELECTORS = [
  ':checked + label + .panel',
  '.spaced > * + *',
  '.flex > :last-child',
  '.grid > :nth-child(even)',
  'form > :last-child',
  '.wide:only-child',
];

const field = fc.record({ kind: pick(...Object.keys(FIELDS)), words: pick(0, 2, 2, 6, 16) });
const container = (child) =>
  fc.record({
    container: pick(...Object.keys(CONTAINERS)),
    align: pick('stretch', 'stretch', 'center', 'end', 'baseline'),
    children: fc.array(child, { minLength: 2, maxLength: 3 }),
  });

/** `depth` is how many containers may lie inside each other. */
export const layouts = (depth, maxRows = 3) =>
  fc.record({
    rows: fc.array(fc.oneof(field, container(depth > 1 ? fc.oneof(field, field, container(field)) : field)), {
      minLength: 1,
      maxLength: maxRows,
    }),
    formClass: pick('', '', '', 'flex', 'flex wrap', 'grid', 'spaced'),
    surroundings: pick('none', ...Object.keys(SURROUNDINGS)),
    dir: pick('ltr', 'ltr', 'rtl'),
    selectors: fc.subarray(SELECTORS),
  });

/** Gives the page's markup, and each field's error by name. */
export function render({ rows, formClass, surroundings, dir, selectors }) {
  const errors = {};
  let count = 0;
  const markupOf = ({ kind, words, container: name, children, align }) => {
    if (children) return CONTAINERS[name](children.map(markupOf), align);
    count++;
    if (words)
      errors[`f${count}`] = [
        `f${count} ${'is not right '.repeat(words).split(' ').slice(0, words).join(' ')}`,
      ];
    return FIELDS[kind](`f${count}`);
  };
  const form = `<validated-form auto><form class="${formClass}">${rows.map(markupOf).join('')}<p><button>Save</button></p></form></validated-form>`;
  const css = BASE + selectors.map((selector) => `${selector} { outline-color: red }`).join('\n');
  return {
    errors,
    markup: `<div dir="${dir}"><style>${css}</style>${SURROUNDINGS[surroundings](form)}<p>After</p></div>`,
  };
}
