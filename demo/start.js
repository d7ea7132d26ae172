// Builds the package and serves the demo. An edit to src/ builds it again and restarts the server.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { fileURLToPath } from 'node:url';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
let server;
let timer;
let restarted = Promise.resolve();

function build() {
  const args = [pathOf('../.config/build.mjs'), '--if-stale'];
  return spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;
}

async function restart() {
  if (server) {
    server.removeAllListeners('exit').kill();
    await once(server, 'exit');
    server = undefined;
  }
  if (build()) server = fork(pathOf('serve.js')).on('exit', (status) => process.exit(status ?? 1));
  else console.error('The build failed. The demo starts when src/ is fixed.');
}

await restart();
watch(pathOf('../src'), { recursive: true }, () => {
  // An editor may write a file in several steps.
  clearTimeout(timer);
  timer = setTimeout(() => (restarted = restarted.then(restart)), 100);
});
