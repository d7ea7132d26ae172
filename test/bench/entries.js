import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createValidationHandler, defineModel } from '../../dist/server/index.js';
import { figure, printTable, ROUNDS, Samples } from './report.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');
const heapUsed = () => (collectGarbage(), process.memoryUsage().heapUsed);

// The model's own check runs last, when the request holds the most.
let atPeak;
const model = defineModel(
  'm',
  { rows: { rows: { name: { length: { minimum: 3 } } } } },
  { validate: () => void atPeak?.() },
);
const handler = createValidationHandler({ models: [model] });

const entriesOf = (count) => Array.from({ length: count }, (_, index) => [`m[rows][${index}][name]`, 'x']);
const ENCODINGS = {
  urlencoded: (count) => new Response(new URLSearchParams(entriesOf(count))),
  JSON: (count) => Response.json({ m: { rows: Array(count).fill({ name: 'x' }) } }),
  multipart: (count) =>
    new Response(entriesOf(count).reduce((body, entry) => (body.append(...entry), body), new FormData())),
};

async function run(encoded, count) {
  const headers = { 'content-type': encoded.headers.get('content-type'), 'x-requested-with': 'bench' };
  const body = await encoded.arrayBuffer();
  const check = () => handler(new Request('http://127.0.0.1/', { method: 'POST', headers, body }));
  const before = heapUsed();
  let memory;
  atPeak = () => (memory = (heapUsed() - before) / 1024);
  assert.equal(Object.keys((await (await check()).json()).errors).length, count);
  atPeak = undefined;

  // The same number of entries in all, so that both sizes pay for their garbage.
  const repeats = 30_000 / count;
  const started = performance.now();
  for (let repeat = 0; repeat < repeats; repeat++) await check();
  return { time: (performance.now() - started) / repeats, memory };
}

export default async function entries() {
  const samples = new Samples();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, encode] of Object.entries(ENCODINGS)) {
      for (const count of [1000, 10_000]) samples.add(`${name} ${count}`, await run(encode(count), count));
    }
  }

  const growth = (name, measure) => {
    const [small, large] = [1000, 10_000].map((count) => samples.of(`${name} ${count}`, measure));
    return `${figure(small)} → ${figure(large)} (${(large / small).toFixed(1)}×)`;
  };
  printTable(
    `One check of 1,000 → 10,000 entries, each an invalid row: median of ${ROUNDS} (linear is 10×)`,
    ['', 'time, ms', 'heap held, KiB'],
    Object.keys(ENCODINGS).map((name) => [name, growth(name, 'time'), growth(name, 'memory')]),
  );
}
