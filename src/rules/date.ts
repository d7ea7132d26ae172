import { PASS, type Rule } from './rule.js';
import { toText } from './value.js';

/** A moment's day as `YYYY-MM-DD`, in UTC; empty if the moment is invalid. */
export function dayOf(moment: Date): string {
  return (moment.toJSON() as string | null)?.slice(0, 10) ?? '';
}

/** Whether a text starts with `YYYY-MM-DD`, perhaps followed by a time, and the calendar has that moment. */
export function isDate(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d(?=$|T([01]\d|2[0-3])(:[0-5]\d){1,2}$)/.exec(text)?.[0];
  return day !== undefined && dayOf(new Date(day)) === day;
}

/** Wants a day that exists. Emptiness is for `presence` to judge. */
export const date: Rule = () => (value) => (!value || isDate(toText(value)) ? PASS : [{ type: 'invalid' }]);
