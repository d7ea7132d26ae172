import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

if (!existsSync(new URL('../dist/server/index.js', import.meta.url))) {
  console.error('The package is not built. Run: npm run build');
  process.exit(1);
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
