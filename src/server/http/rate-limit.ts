import { isRecord } from '../../rules/value.js';
import { Refusal } from '../model/refusal.js';

export interface RateLimiter<Native> {
  /** Any limiter of rate-limiter-flexible. */
  limiter: { consume(key: string, points: number): Promise<unknown> };
  /** Whose budget a request draws on: an account, an address. */
  key: (request: Native) => string | Promise<string>;
}

export function assertRateLimiter(given: unknown): void {
  if (given === undefined) return;
  if (
    !isRecord(given) ||
    typeof given.key !== 'function' ||
    !isRecord(given.limiter) ||
    typeof given.limiter.consume !== 'function'
  ) {
    throw new TypeError(
      'rateLimiter must be { limiter, key }: a rate-limiter-flexible limiter, and a function from a request to its key',
    );
  }
}

/** Charges a request. If the limiter's store is down, checks stop: they are what it guards. */
export async function charge<Native>(
  { limiter, key }: RateLimiter<Native>,
  request: Native,
  points: number,
  report: (error: unknown) => void,
): Promise<void> {
  const whose = await key(request);
  try {
    await limiter.consume(whose, points);
  } catch (outcome) {
    // A union rejects with the outcomes of those of its limiters that did, by their prefixes.
    const waits = (isRecord(outcome) ? [outcome, ...Object.values(outcome)] : []).flatMap((each) =>
      isRecord(each) && typeof each.msBeforeNext === 'number' ? each.msBeforeNext : [],
    );
    if (waits.length) {
      const seconds = Math.max(1, Math.ceil(Math.max(...waits) / 1000));
      throw new Refusal(429, 'Too many checks. Try again later.', { 'retry-after': String(seconds) });
    }
    report(outcome);
    throw new Refusal(503, 'The rate limiter is unavailable.');
  }
}
