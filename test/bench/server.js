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

for (const [kind, body] of Object.entries(BODIES)) {
  const headers = Object.entries(HEADERS).map(([name, value]) => `wrk.headers["${name}"] = "${value}"`);
  writeFileSync(join(folder, kind), ['wrk.method = "POST"', `wrk.body = '${body}'`, ...headers].join('\n'));
}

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

export default async function server({ peers }) {
  const names = peers ? NAMES : NAMES.slice(0, 2);
  const servers = [];
  for (const name of names) {
    const port = await freePort();
    const server = await startProcess(
      process.execPath,
      [fileURLToPath(new URL('servers.js', import.meta.url)), name],
      { port, env: { PORT: port } },
    );
    const url = `${server.url}/check?model=form`;
    for (const [kind, body] of Object.entries(BODIES)) {
      const { errors } = await (await fetch(url, { method: 'POST', headers: HEADERS, body })).json();
      if (!name.includes('echo')) assert.equal(Object.keys(errors).length, kind === 'valid' ? 0 : 10, name);
      await requestsPerSecond(url, kind);
    }
    servers.push({ ...server, name, url });
  }

  const samples = new Samples();
  for (let round = 0; round < ROUNDS; round++) {
    for (const kind of Object.keys(BODIES)) {
      for (const { name, url } of rotated(servers, round))
        samples.add(name, { [kind]: await requestsPerSecond(url, kind) });
    }
  }
  await Promise.all(servers.map(({ stop }) => stop()));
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
