// The package's main entry requires Node's cluster module, which a bundle for other runtimes can't hold.
export { default as RateLimiterMemory } from 'rate-limiter-flexible/lib/RateLimiterMemory.js';
