import { spawnSync } from 'node:child_process';

const run = (engine) =>
  spawnSync('npx', ['web-test-runner', ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, BROWSER_ENGINE: engine },
  }).status;

process.exit(['chromium', 'firefox', 'webkit'].map(run).some((status) => status !== 0) ? 1 : 0);
