import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { freePort, startProcess } from '../support/processes.js';
import { printTable, rotated, ROUNDS, Samples, withRatio } from './report.js';

const NAMES = ['validated-form', 'Fastify with Ajv', 'Hono with zod', 'node:http echo'];
const HEADERS = { 'content-type': 'application/json', 'x-requested-with': 'XMLHttpRequest' };
const bodyOf = (value) =>
  JSON.stringify(Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`field${index}`, value])));
const BODIES = { valid: bodyOf('a fine value'), invalid: bodyOf('no') };
const folder = mkdtempSync(join(tmpdir(), 'bench-'));

/** Writes a script for wrk that posts these bodies in turn. */
function writeScript(name, bodies) {
  const headers = Object.entries(HEADERS).map(([header, value]) => `["${header}"] = "${value}"`);
  const requests = bodies.map((body) => `wrk.format("POST", nil, { ${headers} }, '${body}')`);
  const lines = [
    `function init() requests = { ${requests} }; count = 0 end`,
    'function request() count = count + 1; return requests[count % #requests + 1] end',
  ];
  writeFileSync(join(folder, name), lines.join('\n'));
}

for (const [kind, body] of Object.entries(BODIES)) writeScript(kind, [body]);
writeScript('warm-up', Object.values(BODIES));

async function requestsPerSecond(url, kind) {
  const { stdout } = await promisify(execFile)('wrk', [
    '-t1',
    '-c32',
    '-d1s',
    '-s',
    join(folder, kind),
    url,
  ]).catch((cause) => {
    throw new Error('The server benchmark needs wrk.', { cause });
  });
  assert.doesNotMatch(stdout, /Non-2xx|Socket errors/);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)[1]);
}

/** Each sample has a process of its own. One that idles while the others run can come back much slower. */
async function sample(name) {
  const port = await freePort();
  const script = fileURLToPath(new URL('servers.js', import.meta.url));
  const server = await startProcess(process.execPath, [script, name], { port, env: { PORT: port } });
  const url = `${server.url}/check?model=form`;
  try {
    await requestsPerSecond(url, 'warm-up');
    const rates = {};
    for (const kind of Object.keys(BODIES)) rates[kind] = await requestsPerSecond(url, kind);
    for (const [kind, body] of name.includes('echo') ? [] : Object.entries(BODIES)) {
      const { errors } = await (await fetch(url, { method: 'POST', headers: HEADERS, body })).json();
      assert.equal(Object.keys(errors).length, kind === 'valid' ? 0 : 10, name);
    }
    return rates;
  } finally {
    await server.stop();
  }
}

export default async function server({ peers }) {
  const names = peers ? NAMES : NAMES.slice(0, 2);
  const samples = new Samples();
  for (let round = 0; round < ROUNDS; round++)
    for (const name of rotated(names, round)) samples.add(name, await sample(name));
  rmSync(folder, { recursive: true });

  printTable(
    `A 10-field JSON form: requests a second, median of ${ROUNDS} runs of 1 s, and the ratio to Fastify`,
    ['', ...Object.keys(BODIES)],
    names.map((name) => [
      name,
      ...Object.keys(BODIES).map((kind) => withRatio(samples.of(name, kind), samples.of(NAMES[1], kind))),
    ]),
  );
}
