import { RateLimiterMemory, RateLimiterRedis } from 'rate-limiter-flexible';

/** One budget of asynchronous checks for each address: in this process, or shared through Redis. */
export async function createLimiter(redisUrl, checksPerMinute) {
  const budget = { points: checksPerMinute, duration: 60 };
  const key = (request) => request.socket.remoteAddress;
  if (!redisUrl) return { rateLimiter: { limiter: new RateLimiterMemory(budget), key }, close() {} };

  const { Redis } = await import('ioredis');
  // With no queue, a check fails at once while Redis is away, instead of waiting for it.
  const redis = new Redis(redisUrl, {
    enableOfflineQueue: false,
    lazyConnect: true,
    maxRetriesPerRequest: 0,
  });
  redis.on('error', () => {});
  await redis
    .connect()
    .catch(() => console.error('Redis cannot be reached. Checks are unavailable until it can.'));
  return {
    rateLimiter: { limiter: new RateLimiterRedis({ ...budget, storeClient: redis }), key },
    close: () => redis.disconnect(),
  };
}
