// How costs grow: each figure is a larger case against a smaller one, in the same run.
import { setTimeout as sleep } from 'node:timers/promises';
import { figure, median, printTable, ROUNDS } from './report.js';
import { origin, withPage } from './stage.js';

const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');
const control = (index, more = '') => `<label>Field ${index} <input name="f${index}" ${more}></label>`;
const form = (content, attributes) =>
  `<validated-form ${attributes}><form method="post"><button>Save</button>${content}</form></validated-form>`;
const KEYS = 'a'.repeat(40);

async function show({ page, frame }, markup, file = 'validated-form.min.js') {
  await page.evaluate((html) => (document.body.innerHTML = html), markup);
  await frame();
  if (file) await page.addScriptTag({ url: `${origin}/file/${file}`, type: 'module' });
  await frame();
}

async function typing({ page, measure }, selector) {
  await page.type(selector, 'aa');
  await sleep(700);
  return (await measure(() => page.keyboard.type(KEYS, { delay: 5 }).then(() => sleep(700)))).cpu;
}

const typingOutside = (file) => async (tools, count) => {
  const forms = repeat(count, (index) => form(control(index), 'auto endpoint="/accept"'));
  await show(tools, `<input id="search" name="q">${forms}`, file);
  return typing(tools, '#search');
};

/** A row of a form whose fields share a parent, with or without an error. */
const RENDERINGS = {
  "Django's as_p": (id, error) =>
    `${error && `<ul class="errorlist" id="${id}_error"><li>${error}</li></ul>`}<p><label for="${id}">${id}</label>
    <input id="${id}" name="${id}" ${error && `aria-invalid="true" aria-describedby="${id}_error"`}></p>`,
  'a flat form': (id, error) =>
    `<label for="${id}">${id}</label><input id="${id}" name="${id}"><span class="error">* ${error}</span><br>`,
};

const readingHtml = (row) => async (tools, count) => {
  const formWith = (error) =>
    form(
      repeat(count, (index) => row(`rows-${index}-name`, error)),
      '',
    );
  await show(
    tools,
    formWith('').replace('<validated-form', '<validated-form auto endpoint="/x" reply="html"'),
  );
  const read = async (html, wanted) => {
    window.fetch = async () => new Response(html, { headers: { 'content-type': 'text/html' } });
    const { fields } = await document.querySelector('validated-form').validate();
    if (Object.keys(fields).length !== wanted) throw new Error('Not every error found its field');
  };
  return (await tools.measure(() => tools.page.evaluate(read, formWith('is taken'), count))).cpu;
};

/** One reply that fills an output in each row, and changes each row of a region. */
async function following(tools, count) {
  const rows = (note) =>
    `<div id="rows">${repeat(count, (index) => `<p><input name="rows[${index}][a]"> ${note} <b data-output="rows[${index}][sum]"></b></p>`)}</div>`;
  await show(tools, form(rows('old'), 'auto endpoint="/x" update="#rows"'));
  const refresh = async (body) => {
    window.fetch = async () => Response.json(body);
    await document.querySelector('validated-form').refresh();
    if (!/new 1$/.test(document.querySelector('#rows').textContent))
      throw new Error('The last row has not followed');
  };
  const body = { html: rows('new'), outputs: { rows: Array(count).fill({ sum: 1 }) } };
  return (await tools.measure(() => tools.page.evaluate(refresh, body))).cpu;
}

async function validatingEach(tools, count) {
  const field = (index) => `<validated-input>${control(index, 'required')}</validated-input>`;
  await show(tools, form(repeat(count, field), 'endpoint="/accept"'));
  const validateAll = (fields) => Promise.all(fields.map((each) => each.validate())).then(() => {});
  return (await tools.measure(() => tools.page.$$eval('validated-input', validateAll))).cpu;
}

/** For each figure: the two cases, and how to measure one. */
export const CASES = {
  'outputs and a region of 1,000 rows, against 100': [1000, 100, following],
  "calling each field's validate() at once, 500 against 50": [500, 50, validatingEach],
  'heap after filling 400 fields, against 100': [
    400,
    100,
    async (tools, count) => {
      await show(
        tools,
        form(
          repeat(count, (index) => `<validated-input>${control(index)}</validated-input>`),
          'endpoint="/accept" debounce="0"',
        ),
      );
      await tools.page.$$eval('input', async (inputs) => {
        for (const input of inputs) {
          input.value = 'filled';
          input.dispatchEvent(new InputEvent('input', { bubbles: true, inputType: 'insertText' }));
          while (input.closest('validated-input').state !== 'valid')
            await new Promise((resolve) => setTimeout(resolve));
        }
      });
      return tools.heap();
    },
  ],

  'loading 5,000 fields with error, against 500': [
    5000,
    500,
    async (tools, count) => {
      const markup = form(
        repeat(count, (index) => `<validated-input error="is taken">${control(index)}</validated-input>`),
        'endpoint="/accept"',
      );
      return (await tools.measure(() => show(tools, markup))).cpu;
    },
  ],

  'refusing 800 fields in one positioned box, against 100': [
    800,
    100,
    async (tools, count) => {
      const fields = repeat(count, (index) => `<input name="f${index}" required style="display:block">`);
      await show(tools, form(`<div style="position:relative">${fields}</div>`, 'auto'));
      return (
        await tools.measure(() => tools.page.$eval('button', (button) => button.click()).then(tools.frame))
      ).cpu;
    },
  ],

  ...Object.fromEntries(
    Object.entries(RENDERINGS).map(([name, row]) => [
      `reading 1,500 errors from ${name}, against 150`,
      [1500, 150, readingHtml(row)],
    ]),
  ),

  'typing outside 200 forms, against one': [200, 1, typingOutside('validated-form.min.js')],
  'the same with no script, which is the browser’s own share': [200, 1, typingOutside('')],

  '500 unrelated mutations under the loader, against no script': [
    'validated-form.lazy.js',
    '',
    async (tools, file) => {
      await show(
        tools,
        `<p id="clock"></p>${form(
          repeat(1000, (index) => `<div>${control(index)}</div>`),
          'auto',
        )}`,
        file,
      );
      const mutate = async (clock) => {
        for (let tick = 0; tick < 500; tick++) {
          clock.replaceChildren(Object.assign(document.createElement('b'), { textContent: tick }));
          await Promise.resolve();
        }
      };
      return (await tools.measure(() => tools.page.$eval('#clock', mutate))).cpu;
    },
  ],

  'typing among 1,000 fields where a script mirrors value, against none': [
    true,
    false,
    async (tools, mirrors) => {
      await show(
        tools,
        form(
          repeat(1000, (index) => `<div>${control(index, 'required')}</div>`),
          'auto',
        ),
      );
      if (mirrors)
        await tools.page.evaluate(() =>
          addEventListener('input', ({ target }) => target.setAttribute('value', target.value)),
        );
      return typing(tools, '[name=f0]');
    },
  ],
};

export default async function scaling() {
  const rows = [];
  for (const [title, [large, small, run]] of Object.entries(CASES)) {
    if (!title.includes(process.env.CASE ?? '')) continue;
    const samples = [[], []];
    for (let round = 0; round < ROUNDS; round++)
      for (const [index, size] of [large, small].entries())
        samples[index].push(await withPage((tools) => run(tools, size)));
    const [more, less] = samples.map(median);
    rows.push([title, figure(more), figure(less), `${(more / less).toFixed(1)}×`]);
  }
  printTable(
    `Growth: ms of CPU or KiB of heap, median of ${ROUNDS}`,
    ['', 'larger', 'smaller', 'ratio'],
    rows,
  );
}
