// node test/bench/run.js [browser] [server] [entries] [size]
import { cpus } from 'node:os';

const PARTS = ['browser', 'server', 'entries', 'size'];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : PARTS;

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of wanted) {
  if (!PARTS.includes(part)) throw new Error(`The parts are ${PARTS.join(', ')}.`);
  await import(`./${part}.js`);
}
