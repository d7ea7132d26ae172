import type { Value } from '../rule.js';
import { isList, toList } from '../value.js';

export type Normalizer = (text: string) => string;

/** The time to put combining marks in order grows with the square of their number. No language needs this many. */
const HEAP_OF_MARKS = /([\p{M}\uff9e\uff9f]{64,})/u;

const normalizerTo =
  (form: string) =>
  (text: string): string =>
    text
      .split(HEAP_OF_MARKS)
      .map((part, index) => (index % 2 ? part : part.normalize(form)))
      .join('');

const STEPS = {
  trim: (text: string) => text.trim(),
  squish: (text: string) => text.replace(/\s+/g, ' ').trim(),
  lowercase: (text: string) => text.toLowerCase(),
  uppercase: (text: string) => text.toUpperCase(),
  nfc: normalizerTo('NFC'),
  nfkc: normalizerTo('NFKC'),
};

export type NormalizeStep = keyof typeof STEPS;

/** Joins the named steps of `normalize`. Throws for an unknown one. */
export function readNormalizer(names: unknown): Normalizer {
  const steps = toList(names).map((given) => {
    const name = String(given);
    if (Object.hasOwn(STEPS, name)) return STEPS[name as NormalizeStep];
    throw new Error(`"${name}" is no step; the steps are ${Object.keys(STEPS).join(', ')}`);
  });
  return (text) => steps.reduce((result, step) => step(result), text);
}

/** A list loses the items that come to nothing, as it does those that were sent empty. */
export function normalizeValue(value: Value, normalize: Normalizer): Value {
  if (!isList(value)) return typeof value === 'string' ? normalize(value) : value;
  return value
    .map((item) => (typeof item === 'string' ? normalize(item) : item))
    .filter((item) => item !== '');
}
