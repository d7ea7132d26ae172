// node test/bench/run.js [figure…] [--peers]
// With no figure it runs them all, beside every peer.
import { cpus } from 'node:os';

const IN_BROWSER = ['load', 'late', 'refuse', 'visit', 'keystroke', 'growth', 'scaling', 'shift', 'requests'];
const FIGURES = [...IN_BROWSER, 'server', 'entries', 'packages', 'size'];
const named = process.argv.slice(2).filter((argument) => argument !== '--peers');
const options = { peers: !named.length || process.argv.includes('--peers') };

const unknown = named.find((name) => !FIGURES.includes(name));
if (unknown) throw new Error(`There is no figure "${unknown}". They are: ${FIGURES.join(', ')}.`);
const wanted = named.length ? named : FIGURES;

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
if (wanted.some((name) => IN_BROWSER.includes(name))) {
  const browser = await import('./browser.js');
  try {
    for (const name of wanted) await browser[name]?.(options);
  } finally {
    await browser.close();
  }
}
for (const name of wanted)
  if (!IN_BROWSER.includes(name)) await (await import(`./${name}.js`)).default(options);
