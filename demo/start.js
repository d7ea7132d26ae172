import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// `npm ci` builds the package, unless its scripts are turned off.
if (!existsSync(new URL('../dist/validated-form.full.min.js', import.meta.url))) {
  execSync('npm run build', { cwd: new URL('..', import.meta.url), stdio: 'inherit' });
}

const { startDemo } = await import('./server.js');
const { PORT = '8000', DATABASE, REDIS_URL, CHECKS_PER_MINUTE = '600' } = process.env;
if (!/^\d+$/.test(PORT) || Number(PORT) > 65535) {
  console.error(`PORT must be a number up to 65535, not "${PORT}".`);
  process.exit(1);
}

const { url } = await startDemo({
  port: Number(PORT),
  database: DATABASE ?? fileURLToPath(new URL('demo.sqlite', import.meta.url)),
  redisUrl: REDIS_URL,
  checksPerMinute: Number(CHECKS_PER_MINUTE),
});
console.log(`The validated-form demo is at ${url}`);
