import type { DateFault } from '../rules/rule.js';

const NAMED_PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'];
const PART_FORMS = [/^\d{4}$/, /^(0[1-9]|1[0-2])$/, /^(0[1-9]|[12]\d|3[01])$/];

/** Which part of a date a name holds, from 0 for the year: `born(1i)` or `born[year]`. Otherwise -1. */
export function datePartOf(name: string): number {
  const [, number, word = ''] = /\(([1-6])i\)\]?$|(?:^|[[.])([a-z]+)\]?$/.exec(name) ?? [];
  return number ? Number(number) - 1 : NAMED_PARTS.indexOf(word);
}

/** Django's `born_day`, GOV.UK's `born-day`, and `born[day]`. */
export const DATE_PART_ENDING = /([-_.[])(day|month|year)(\]?)$/;

/** Whether a name such as `born_day` stands beside its two other parts. By itself, `release_year` is a number. */
export function isOneOfThreeParts(name: string, names: ReadonlySet<string>): boolean {
  const hasPart = (part: string): boolean => names.has(name.replace(DATE_PART_ENDING, `$1${part}$3`));
  return DATE_PART_ENDING.test(name) && ['day', 'month', 'year'].every(hasPart);
}

/**
 * Joins the parts, indexed as by `datePartOf`, to `YYYY-MM-DD`, with a time if there is one. As in Rails, a
 * date that lacks its year, month or day is blank. One whose form has no day control is the 1st.
 */
export function joinDateParts(parts: readonly (string | undefined)[]): string {
  const padded = Array.from(parts, padPart);
  const [year, month = '01', day = '01', ...clock] = padded;
  const time = clock.some(Boolean) ? clock.map((part) => part || '00').join(':') : '';
  if (year === undefined) return padded.includes('') ? '' : time || `--${month}-${day}`;
  const date = [year, month, day];
  if (date.includes('')) return '';
  return [date.join('-'), time].filter(Boolean).join('T');
}

/** The first part, from the day to the year, that is missing or else wrong. None if all of them are empty. */
export function findDateFault(parts: readonly (string | undefined)[]): DateFault | undefined {
  const given = [2, 1, 0].flatMap((index) => {
    const text = padPart(parts[index]);
    return text === undefined ? [] : { part: NAMED_PARTS[index] ?? '', text, form: PART_FORMS[index] };
  });
  if (given.every(({ text }) => !text)) return undefined;
  const faulty = given.find(({ text }) => !text) ?? given.find(({ text, form }) => !form?.test(text));
  return faulty && { part: faulty.part, problem: faulty.text ? 'invalid' : 'missing' };
}

/** A blank part stays blank, and a missing one stays missing. */
function padPart(part: string | undefined): string | undefined {
  const text = part?.trim();
  return text ? text.padStart(2, '0') : text;
}
