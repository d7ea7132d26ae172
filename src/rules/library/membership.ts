import { covers, parseRange } from './range.js';
import { PASS, type Rule, type Scalar } from '../rule.js';
import { isBlank, isList, toText } from '../value.js';

/** Whether a value belongs; `undefined` where that hangs on the type of the server's column. */
type Membership = (value: Scalar | null, final?: boolean) => boolean | undefined;

function ofNumbers(has: (number: number) => boolean, whole: boolean): Membership {
  return (value, final) => {
    if (isBlank(value)) return false;
    const text = toText(value).trim();
    const numeric = /^[+-]?(\d+(\.\d+)?|\.\d+)$/.test(text);
    const belongs = numeric && has(Number(text));
    if (final) return belongs;
    // Rails casts first: "3 cats" is 3, "cats" is 0, and an integer column drops the fraction.
    const cast = parseFloat(text) || 0;
    const agreed = has(cast) === belongs && (!whole || has(parseInt(text, 10) || 0) === belongs);
    // Ruby reads `1_0` and `1d2` as numbers, and doesn't skip white space beyond ASCII.
    return agreed && !/\d[_d]|[^\S\t-\r ]/i.test(toText(value)) ? belongs : undefined;
  };
}

function ofList(members: readonly unknown[]): Membership {
  const set = new Set(members);
  const known = members.filter((member) => member !== null);
  if (known.some((member) => typeof member === 'object')) throw new Error('its list must hold plain values');
  if (known.every((member) => typeof member === 'string'))
    return (value) => set.has(toText(value)) || (value === null && set.has(null));

  const numeric = known.every((member) => typeof member === 'number');
  const boolean = known.every((member) => typeof member === 'boolean');
  const byNumber = ofNumbers((number) => set.has(number), known.every(Number.isInteger));
  return (value, final) => {
    const text = toText(value);
    if (!text) return set.has(null) || set.has('');
    if (numeric) return byNumber(value, final);
    return boolean ? set.has(!/^(0|f|false|off)$/i.test(text)) : known.map(String).includes(text);
  };
}

function readMembers(members: unknown): Membership {
  if (Array.isArray(members)) return ofList(members);
  const range = parseRange(members);
  if (range) return ofNumbers((number) => covers(range, number), !/\d\.\d/.test(String(members)));

  const [, first, dots, last] = /^([a-z])(\.{2,3})([a-z])$/i.exec(String(members)) ?? [];
  if (!first || !last) throw new Error('"in" must be a list, or a range such as "1..5" or "a..f"');
  return (value) => {
    const text = toText(value);
    return text.length === 1 && text >= first && (dots === '..' ? text <= last : text < last);
  };
}

/** The common ground of inclusion and exclusion: every submitted value must belong, or none may. */
export function membership(type: string, wanted: boolean): Rule {
  return (options) => {
    const members = options.in ?? options.within;
    const belongs = readMembers(members);
    const castsBlankToNil =
      options.allow_nil &&
      (parseRange(members) ?? (Array.isArray(members) && typeof members[0] !== 'string'));

    return (value, { final }) => {
      if (castsBlankToNil && isBlank(value)) return PASS;
      const answers = (isList(value) ? value : [value]).map((item) => belongs(item, final));
      if (answers.includes(undefined)) return undefined;
      if (!answers.includes(!wanted)) return PASS;
      // An enum takes a blank for nil, and a string column doesn't.
      if (!final && options.allow_nil && isBlank(value)) return undefined;
      // ActiveModel excludes a list only if all of it is reserved; our server, if any of it is.
      return wanted || final || !answers.includes(wanted) ? [{ type }] : undefined;
    };
  };
}
