import { fileURLToPath } from 'node:url';
import { startDemo } from './server.js';

// The server must not outlive start.js, however that ends.
process.on('disconnect', () => process.exit());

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
