import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../support/chromium.js';
import { LIBRARIES, pageFor } from './pages.js';
import { figure, printTable, rotated, ROUNDS, Samples, withRatio } from './report.js';

const OURS = 'validated-form';
const BASE = 'just-validate';
const KEYS = 40;
const names = process.env.LIBRARIES?.split(',') ?? Object.keys(LIBRARIES);
let checks = 0;

const server = createServer(async (request, response) => {
  const { pathname, searchParams: query } = new URL(request.url, 'http://127.0.0.1');
  const [, kind, name] = pathname.split('/');
  if (kind === 'script')
    return response.setHeader('content-type', 'text/javascript; charset=utf-8').end(LIBRARIES[name].script);
  if (kind === 'page')
    return response
      .setHeader('content-type', 'text/html')
      .end(pageFor(name, Number(query.get('count')), Object.fromEntries(query)));
  checks++;
  const sent = [...new URLSearchParams(await text(request)).keys()];
  response.end(
    JSON.stringify({
      errors: Object.fromEntries(kind === 'refuse' ? sent.map((key) => [key, ['is taken']]) : []),
    }),
  );
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const origin = `http://127.0.0.1:${server.address().port}`;
const browser = await launchChromium({ protocolTimeout: 300_000 });

/** A fresh page, with a way to measure the main thread's CPU time over a piece of work and the frame after it. */
async function withPage(use) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  // The renderer process of this origin is started before anything is measured.
  await page.goto(`${origin}/page/${BASE}?count=0&late=1`);
  const session = await page.createCDPSession();
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const metrics = async () =>
    Object.fromEntries(
      (await session.send('Performance.getMetrics')).metrics.map(({ name, value }) => [name, value]),
    );
  const frame = () =>
    page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));

  async function measure(work) {
    const before = await metrics();
    await work();
    await frame();
    const after = await metrics();
    const spent = (name) => (after[name] - before[name]) * 1000;
    return {
      cpu: spent('ThreadTime'),
      style: spent('RecalcStyleDuration'),
      layout: spent('LayoutDuration'),
      script: spent('ScriptDuration'),
    };
  }
  const heap = () =>
    session
      .send('HeapProfiler.collectGarbage')
      .then(metrics)
      .then(({ JSHeapUsedSize }) => JSHeapUsedSize / 1024);
  try {
    return await use({ page, measure, frame, heap });
  } finally {
    await context.close();
  }
}

const errorsShown = (page, name, count) =>
  page.waitForFunction(
    (selector, wanted) => document.querySelectorAll(selector).length === wanted,
    { polling: 100, timeout: 120_000 },
    LIBRARIES[name].errors,
    count,
  );

function localRun(name, count) {
  return withPage(async ({ page, measure, heap }) => {
    const load = await measure(() => page.goto(`${origin}/page/${name}?count=${count}`));
    const refusal = await measure(() =>
      page
        .evaluate(() => document.querySelector('button').click())
        .then(() => errorsShown(page, name, count)),
    );
    await page.focus('#f0');
    await page.keyboard.type('aa');
    await sleep(700);
    // The wait takes in whatever a library puts off until the typing stops.
    const typing = await measure(() =>
      page.keyboard.type('a'.repeat(KEYS), { delay: 20 }).then(() => sleep(700)),
    );
    await errorsShown(page, name, count);
    const parts = (prefix, { style, layout }) => ({ [`${prefix}Style`]: style, [`${prefix}Layout`]: layout });
    return {
      load: load.cpu,
      refusal: refusal.cpu,
      key: typing.script / KEYS,
      heap: await heap(),
      ...parts('load', load),
      ...parts('refusal', refusal),
    };
  });
}

function lateRun(name, count) {
  return withPage(async ({ page, measure, frame }) => {
    const { cpu } = await measure(async () => {
      await page.goto(`${origin}/page/${name}?count=${count}&late=1`);
      await frame();
      await page.addScriptTag({
        url: `/script/${name}`,
        type: LIBRARIES[name].module ? 'module' : undefined,
      });
    });
    return { late: cpu };
  });
}

function replyRun(count) {
  return withPage(async ({ page, measure }) => {
    await page.goto(`${origin}/page/${OURS}?count=${count}&remote=refuse`);
    const { cpu } = await measure(() => page.$eval(OURS, (host) => host.validate().then(() => {})));
    await errorsShown(page, OURS, count);
    return { reply: cpu };
  });
}

function requestsToSubmit(checkedFirst) {
  return withPage(async ({ page }) => {
    await page.goto(`${origin}/page/${OURS}?count=10&remote=accept`);
    if (checkedFirst) await page.$eval(OURS, (host) => host.validate());
    checks = 0;
    await page.$eval(
      'form',
      (form) =>
        new Promise((resolve) => {
          form.addEventListener('submit', (event) => resolve(event.preventDefault()));
          form.requestSubmit();
        }),
    );
    return checks;
  });
}

const samples = new Samples();
for (let round = 0; round < ROUNDS; round++) {
  for (const name of rotated(names, round))
    samples.add(`${name} 1000`, { ...(await localRun(name, 1000)), ...(await lateRun(name, 1000)) });
  samples.add(`${OURS} 100`, await localRun(OURS, 100));
  for (const count of [100, 1000]) samples.add(`${OURS} ${count}`, await replyRun(count));
}

const at1000 = (name, measure) => samples.of(`${name} 1000`, measure);
printTable(
  `${await browser.version()}, 1,000 fields: main-thread CPU in ms, median of ${ROUNDS}, and the ratio to ${BASE}`,
  ['', 'load', 'load, script after first paint', 'script per keystroke', 'refusing a submit'],
  names.map((name) => [
    name,
    ...['load', 'late', 'key', 'refusal'].map((measure) =>
      withRatio(at1000(name, measure), at1000(BASE, measure)),
    ),
  ]),
);
printTable(
  'Of which style and layout',
  ['', 'load: style', 'load: layout', 'refusing: style', 'refusing: layout'],
  [OURS, BASE].map((name) => [
    name,
    ...['loadStyle', 'loadLayout', 'refusalStyle', 'refusalLayout'].map((measure) =>
      figure(at1000(name, measure)),
    ),
  ]),
);
printTable(
  `${OURS}: 1,000 fields against 100 (linear is 10×)`,
  ['load', 'refusing a submit', 'a check with an error for each', 'heap', 'keystroke'],
  [
    ['load', 'refusal', 'reply', 'heap', 'key'].map(
      (measure) => `${(at1000(OURS, measure) / samples.of(`${OURS} 100`, measure)).toFixed(2)}×`,
    ),
  ],
);
printTable(
  'Requests to submit 10 fields',
  ['prefilled', 'with a current verdict'],
  [[await requestsToSubmit(false), await requestsToSubmit(true)]],
);

await browser.close();
server.close().closeAllConnections();
