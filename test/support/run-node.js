// Runs the Node tests in the named folders of test/. Node 20 has no globs of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { chromiumOptions } from './chromium.js';

// The packaged Chromium is unpacked on first use, which two processes mustn't do at once.
await chromiumOptions();

const files = process.argv.slice(2).flatMap((folder) =>
  readdirSync(`test/${folder}`)
    .filter((name) => name.endsWith('.test.js') && !name.endsWith('.browser.test.js'))
    .map((name) => `test/${folder}/${name}`),
);
const flags = [
  // Test files run side by side, so V8's background threads would only compete with them.
  '--v8-pool-size=1',
  '--test',
  '--test-concurrency=2',
  '--test-timeout=900000',
  '--test-reporter=./test/support/node-reporter.js',
];
process.exit(spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1);
