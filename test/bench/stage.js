// The server of the benchmark's pages, and the browser that is measured on them.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { launchChromium } from '../support/chromium.js';
import { BASE, fileFor, pageFor } from './pages.js';

export const counters = { checks: 0 };

const server = createServer(async (request, response) => {
  const { pathname, searchParams: query } = new URL(request.url, 'http://127.0.0.1');
  const [, kind, name] = pathname.split('/');
  if (kind === 'file') {
    const type = name.endsWith('.css') ? 'text/css' : 'text/javascript';
    return response.setHeader('content-type', `${type}; charset=utf-8`).end(fileFor(name));
  }
  if (kind === 'page')
    return response
      .setHeader('content-type', 'text/html')
      .end(pageFor(decodeURIComponent(name), Number(query.get('count')), Object.fromEntries(query)));
  counters.checks++;
  const sent = [...new URLSearchParams(await text(request)).keys()];
  response.end(
    JSON.stringify({
      errors: Object.fromEntries(kind === 'refuse' ? sent.map((key) => [key, ['is taken']]) : []),
    }),
  );
}).listen(0, '127.0.0.1');
await once(server, 'listening');
export const origin = `http://127.0.0.1:${server.address().port}`;
const browser = await launchChromium({ protocolTimeout: 300_000 });

export const version = await browser.version();

export async function close() {
  await browser.close();
  server.close().closeAllConnections();
}

/** A fresh page, with a way to measure the main thread's CPU time over a piece of work and the frame after it. */
export async function withPage(use) {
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
      // It counts in steps of 10 ms.
      allThreads: spent('ProcessTime'),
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
