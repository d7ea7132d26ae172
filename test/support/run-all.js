// Runs the named npm scripts side by side. Both kinds of test spend much of their time waiting.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromiumOptions } from './chromium.js';

// The packaged Chromium is unpacked on first use, which two processes mustn't do at once.
await chromiumOptions();

const run = (script) => once(spawn(`npm run --silent ${script}`, { shell: true, stdio: 'inherit' }), 'exit');
const statuses = await Promise.all(process.argv.slice(2).map(run));
process.exit(statuses.every(([status]) => status === 0) ? 0 : 1);
