// Laravel's own client for Precognition wants only some fields' errors, under names with dots.
import { parseName } from '../../protocol/names.js';
import type { Exchange } from './exchange.js';

/** Gives the key under which the client wants a submitted name's messages, or nothing if it doesn't want them. */
export type KeyFor = (name: string) => string | undefined;

/**
 * Nothing for a check by our own elements, which always send `X-Requested-With` and never name fields. That client's
 * replies have no room for outputs, so with `hasLiveParts` a request is taken for its own only if it names fields.
 */
export function keysForClient(exchange: Exchange<unknown>, hasLiveParts: boolean): KeyFor | undefined {
  const only = exchange.header('precognition-validate-only');
  if (only === undefined) {
    if (hasLiveParts || exchange.header('x-requested-with')) return undefined;
    return /json/i.test(exchange.header('content-type') ?? '')
      ? (name) => stepsOf(name).join('.')
      : (name) => name;
  }

  const wanted = new Set(
    only
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean),
  );
  const patterns = [...wanted].filter((name) => name.includes('*')).map((name) => name.split('.'));
  return (name) => {
    if (wanted.has(name)) return name;
    const steps = stepsOf(name);
    const fits = (pattern: readonly string[]): boolean =>
      pattern.length === steps.length &&
      pattern.every((step, index) => step === '*' || step === steps[index]);
    return wanted.has(steps.join('.')) || patterns.some(fits) ? steps.join('.') : undefined;
  };
}

function stepsOf(name: string): string[] {
  return parseName(name).filter(Boolean);
}

export function withKeys<Value>(
  byName: Readonly<Record<string, Value>>,
  keyFor: KeyFor,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(byName).flatMap(([name, value]) => {
      const key = keyFor(name);
      return key === undefined ? [] : [[key, value]];
    }),
  );
}
