import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Debian's packages belong to Debian's own Python. */
export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(true) ?? socket.destroy()).on('error', () =>
      resolve(false),
    );
  });
}

/** Starts a server in a process group of its own, and waits until it listens on loopback. */
export async function startProcess(command, args, { port, env, cwd }) {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, PYTHONDONTWRITEBYTECODE: 1, ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  let running = true;
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const ended = new Promise((resolve) =>
    child.on('exit', resolve).on('error', (error) => resolve((output += error.message))),
  );
  ended.then(() => (running = false));

  const kill = () => running && process.kill(-child.pid, 'SIGTERM');
  process.on('exit', kill);
  const stop = async () => {
    kill();
    await ended;
    process.off('exit', kill);
  };
  for (let tries = 0; !(await isListening(port)); tries++) {
    if (!running || tries > 600) {
      await stop();
      throw new Error(`${command} did not start:\n${output}`);
    }
    await sleep(100);
  }
  return { url: `http://127.0.0.1:${port}`, stop, output: () => output };
}
