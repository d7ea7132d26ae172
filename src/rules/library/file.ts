import type { Failure, Rule } from '../rule.js';
import { isBlank, isFile, toList } from '../value.js';

/** Matches as the `accept` attribute does: `.pdf`, `image/*` or `image/png`. */
function isOfType({ name, type }: File, wanted: string): boolean {
  if (wanted.startsWith('.')) return name.toLowerCase().endsWith(wanted);
  return wanted.endsWith('/*') ? type.startsWith(wanted.slice(0, -1)) : type.split(';')[0] === wanted;
}

function sizeInWords(bytes: number, locale: string): string {
  const [unit, size] = bytes >= 1e6 ? ['megabyte', 1e6] : bytes >= 1e3 ? ['kilobyte', 1e3] : ['byte', 1];
  return (bytes / size).toLocaleString(locale, { style: 'unit', unit, maximumFractionDigits: 2 });
}

/** Wants files of a `type`, between `min_size` and `max_size` bytes each. */
export const file: Rule = ({ min_size: least = 0, max_size: most = Infinity, type }) => {
  if (typeof least !== 'number' || typeof most !== 'number')
    throw new Error('its sizes must be numbers of bytes');
  const types = toList(type).flatMap((list) => String(list).toLowerCase().split(/[ ,]+/));

  return (value, { locale }) => {
    const files = isBlank(value) ? [] : toList(value);
    if (!files.every(isFile)) return [{ type: 'invalid' }];
    const failures: Failure[] = [];
    if (files.some(({ size }) => size < least))
      failures.push({ type: 'file_too_small', count: sizeInWords(least, locale) });
    if (files.some(({ size }) => size > most))
      failures.push({ type: 'file_too_large', count: sizeInWords(most, locale) });
    if (types.length && !files.every((each) => types.some((wanted) => isOfType(each, wanted)))) {
      failures.push({ type: 'file_type', types: types.join(', ') });
    }
    return failures;
  };
};
