// The figures that are measured in a browser.
import { setTimeout as sleep } from 'node:timers/promises';
import { BASE, EARLIER, LIBRARIES, PEERS, scriptOf } from './pages.js';
import { figure, printTable, rotated, ROUNDS, Samples, withRatio } from './report.js';
import { counters, origin, version, withPage } from './stage.js';

export { default as scaling } from './scaling.js';
export { close } from './stage.js';

const OURS = ['wrapped', 'auto'];
const LAZY = ['wrapped, by the loader', 'auto, by the loader'];
const KEYS = 40;

const urlOf = (name, count, more = '') => `${origin}/page/${name}?count=${count}&${more}`;

const errorsShown = (page, name, count) =>
  page.waitForFunction(
    (selector, wanted) => document.querySelectorAll(selector).length === wanted,
    { polling: 100, timeout: 120_000 },
    LIBRARIES[name].errors,
    count,
  );

const submit = (page, name, count) =>
  page.evaluate(() => document.querySelector('button').click()).then(() => errorsShown(page, name, count));

/** Each is given a fresh page, and gives what `measure` does. */
const RUNS = {
  load: ({ page, measure }, name, count) => measure(() => page.goto(urlOf(name, count))),

  late: ({ page, measure, frame }, name, count) =>
    measure(async () => {
      await page.goto(urlOf(name, count, 'late=1'));
      await frame();
      await page.addScriptTag(scriptOf(name));
    }),

  async refuse({ page, measure, frame }, name, count) {
    await page.goto(urlOf(name, count)).then(frame);
    return measure(() => submit(page, name, count));
  },

  visit: ({ page, measure, frame }, name, count) =>
    measure(async () => {
      await page.goto(urlOf(name, count)).then(frame);
      await submit(page, name, count);
    }).then(({ allThreads, ...spent }) => ({ ...spent, cpu: allThreads })),

  async keystroke({ page, measure }, name, count) {
    await page.goto(urlOf(name, count));
    await submit(page, name, count);
    await page.type('#f0', 'aa');
    // The wait takes in whatever a library puts off until the typing stops.
    const { script } = await measure(() => page.keyboard.type('a'.repeat(KEYS)).then(() => sleep(700)));
    await errorsShown(page, name, count);
    return { cpu: script / KEYS };
  },

  async reply({ page, measure, frame, heap }, name, count) {
    await page.goto(urlOf(name, count, 'remote=refuse')).then(frame);
    const spent = await measure(() => page.$eval('validated-form', (host) => host.validate().then(() => {})));
    await errorsShown(page, name, count);
    return { ...spent, heap: await heap() };
  },
};

async function sample(run, names, counts) {
  const samples = new Samples();
  for (let round = 0; round < ROUNDS; round++) {
    for (const count of counts) {
      for (const name of rotated(names, round))
        samples.add(`${name} ${count}`, await withPage((tools) => run(tools, name, count)));
    }
  }
  return (name, count, measure = 'cpu') => samples.of(`${name} ${count}`, measure);
}

/** A figure that sets us beside just-validate, and with `peers` beside the others too. */
const comparison =
  (title, run, ours, counts) =>
  async ({ peers }) => {
    const earlier = EARLIER ? OURS.map((name) => `${name}, earlier`) : [];
    const names = [...ours, ...earlier, BASE, ...(peers ? PEERS : [])];
    const of = await sample(run, names, counts);
    const parts = run === RUNS.keystroke ? [] : ['style', 'layout'];
    printTable(
      `${title}: ms in ${version}, median of ${ROUNDS}, and the ratio to ${BASE}`,
      ['', ...counts.map((count) => `${count} fields`), ...parts.map((part) => `of which ${part}`)],
      names.map((name) => [
        name,
        ...counts.map((count) => withRatio(of(name, count), of(BASE, count))),
        ...parts.map((part) => figure(of(name, 1000, part))),
      ]),
    );
  };

export const load = comparison('Loading', RUNS.load, [...OURS, ...LAZY], [10, 1000]);
export const late = comparison('Loading, with the script after the first paint', RUNS.late, OURS, [10, 1000]);
export const refuse = comparison(
  'Refusing a submit',
  RUNS.refuse,
  [...OURS, 'auto, placement="after"'],
  [10, 1000],
);
export const visit = comparison('Loading and refusing, on all threads', RUNS.visit, OURS, [10, 1000]);
export const keystroke = comparison('Script for a keystroke', RUNS.keystroke, OURS, [1000]);

export async function growth() {
  const of = await sample(RUNS.reply, OURS, [100, 1000]);
  printTable(
    'A check with an error for each field: 1,000 fields against 100 (linear is 10×)',
    ['', 'time', 'heap'],
    OURS.map((name) => [
      name,
      ...['cpu', 'heap'].map(
        (measure) => `${(of(name, 1000, measure) / of(name, 100, measure)).toFixed(1)}×`,
      ),
    ]),
  );
}

export async function shift() {
  const shiftOf = (name, query) =>
    withPage(async ({ page, frame }) => {
      await page.setViewport({ width: 390, height: 660 });
      await page.goto(urlOf(name, 10, `late=1&${query}`));
      await page.evaluate(() => {
        // Only what stands below the form counts, since the browser lays the upgraded elements out anew.
        document.body.insertAdjacentHTML('beforeend', `<p>${'Terms and conditions. '.repeat(30)}</p>`);
        window.shift = 0;
        const add = (list) => list.getEntries().forEach(({ value }) => (window.shift += value));
        new PerformanceObserver(add).observe({ type: 'layout-shift' });
      });
      await sleep(600);
      await page.addScriptTag(scriptOf(name));
      await frame().then(frame);
      return figure(await page.evaluate(() => window.shift));
    });
  const rows = [];
  for (const name of OURS) rows.push([name, await shiftOf(name, ''), await shiftOf(name, 'css=1')]);
  printTable(
    'Layout shift of 10 fields above a paragraph, on a phone-sized page, with the script 600 ms late',
    ['', 'alone', 'with validated-form.css'],
    rows,
  );
}

export async function requests() {
  const toSubmit = (checkedFirst) =>
    withPage(async ({ page }) => {
      await page.goto(urlOf('wrapped', 10, 'remote=accept'));
      if (checkedFirst) await page.$eval('validated-form', (host) => host.validate());
      counters.checks = 0;
      await page.$eval(
        'form',
        (form) =>
          new Promise((resolve) => {
            form.addEventListener('submit', (event) => resolve(event.preventDefault()));
            form.requestSubmit();
          }),
      );
      return counters.checks;
    });
  printTable(
    'Requests to submit 10 fields',
    ['prefilled', 'with a current verdict'],
    [[await toSubmit(false), await toSubmit(true)]],
  );
}
