import { PASS, type Rule } from '../rule.js';
import { toText } from '../value.js';

const DAY = /^\d{4}-\d\d-\d\d/;
const TIME = /^T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)?$/;

/** A moment's day as `YYYY-MM-DD`, in UTC; empty if the moment is invalid. */
export function dayOf(moment: Date): string {
  return (moment.toJSON() as string | null)?.slice(0, 10) ?? '';
}

/** A moment in ISO form, which at midnight UTC is its day alone. */
export function momentText(moment: Date): string {
  return (moment.toJSON() as string | null)?.replace('T00:00:00.000Z', '') ?? '';
}

/** Whether a text is `YYYY-MM-DD`, perhaps followed by a time and a zone, and the calendar has that moment. */
export function isDate(text: string): boolean {
  const day = DAY.exec(text)?.[0];
  return (
    day !== undefined && dayOf(new Date(day)) === day && (text === day || TIME.test(text.slice(day.length)))
  );
}

/** The message key for a text that is no date: it is impossible, or it is written some other way. */
export function dateErrorOf(text: string): string {
  return DAY.test(text) ? 'invalid' : 'date_format';
}

/** Wants a day that exists. Emptiness is left to `presence`. */
export const date: Rule = () => (value) =>
  !value || isDate(toText(value)) ? PASS : [{ type: dateErrorOf(toText(value)) }];
