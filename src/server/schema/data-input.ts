// Reads values that already have their types, as in JSON. They reach the schema as they are.
import { isDate } from '../../rules/library/date.js';
import { isRecord } from '../../rules/value.js';
import { isPlainObject, isSparse } from '../model/submission.js';
import type { Place } from '../model/place.js';
import { memberForValue } from './choose-member.js';
import type { Faults } from './faults.js';
import { convert, isEmpty, readEmpty } from './read-scalar.js';
import { UNKNOWN, type Shape } from './shape.js';

/** Keys as only a form spells them: `movie[title]`, `born(1i)`, `cast_attributes`. */
const FORM_KEY = /[[.(]|_attributes$|^_destroy$/;

export class DataInput {
  /** Whether it has met a text or a key that makes sense only as a form's, such as `"5"` for a number. */
  sawForm = false;
  readonly #faults: Faults;
  readonly #fills: boolean;

  /** With `fills`, an unticked box and an empty list are supplied where the schema can't do without them. */
  constructor(faults: Faults, fills: boolean) {
    this.#faults = faults;
    this.#fills = fills;
  }

  /** `isCertain` is whether nothing around this spot can change the value, or excuse an error in it. */
  read(value: unknown, given: Shape, place: Place, isCertain: boolean): unknown {
    const shape = given.choose?.(value) ?? given;
    if (shape.converts) return value;
    const certain = isCertain && !shape.forgives;
    if (typeof value === 'string') return this.#text(value, shape, place, certain);
    if (!Array.isArray(value) && !isPlainObject(value)) return value;

    const member = shape.members ? memberForData(value, shape.members) : shape;
    if (!member || member.converts) return value;
    if (Array.isArray(value))
      return member.type === 'array' ? this.#array(value, member, place, certain) : value;
    this.sawForm ||= member.type === 'array';
    return member.type === 'object' ? this.#object(value, member, place, certain) : value;
  }

  #text(text: string, shape: Shape, place: Place, isCertain: boolean): unknown {
    const all = shape.members ?? [shape];
    if (all.some((member) => takesText(member, text))) {
      const isLeftEmpty =
        text === '' && (shape.optional || shape.nullable) && all.every(({ refusesEmpty }) => refusesEmpty);
      if (!isLeftEmpty) return isCertain ? this.#faults.withholdIfTooLong(text, shape, place) : text;
    }
    const member = shape.members ? memberForValue(text, shape.members) : shape;
    if (isEmpty(text, member)) {
      this.sawForm = true;
      return readEmpty(text, shape);
    }
    // JSON has no way but text for these two.
    if (member.type === 'date') return isDate(text.trim()) ? convert(text, member) : text;
    const converted = convert(text, member);
    this.sawForm ||= member.type !== 'bigint' && converted !== text;
    return member.coerces ? text : converted;
  }

  #array(items: unknown[], { places, items: rest, isSet }: Shape, place: Place, isCertain: boolean): unknown {
    if (isSparse(items)) {
      this.sawForm = true;
      return items;
    }
    const read = items.map((item, index) =>
      this.read(item, (places?.[index] ?? rest)?.() ?? UNKNOWN, place.within(String(index)), isCertain),
    );
    return isSet ? new Set(read) : read;
  }

  #object(
    object: Record<string, unknown>,
    { properties, rest }: Shape,
    place: Place,
    isCertain: boolean,
  ): unknown {
    const read: Record<string, unknown> = {};
    for (const key of Object.keys(object).filter((each) => each !== '__proto__')) {
      const shape = (properties?.get(key) ?? rest)?.();
      this.sawForm ||= !shape && FORM_KEY.test(key);
      read[key] = this.read(object[key], shape ?? UNKNOWN, place.within(key), isCertain);
    }
    for (const [key, lazy] of this.#fills ? (properties ?? []) : []) {
      if (Object.hasOwn(read, key)) continue;
      const { type, optional, forgives, converts } = lazy();
      if (optional || forgives || converts) continue;
      if (type === 'boolean') read[key] = false;
      if (type === 'array' && !lazy().places && !lazy().isSet) read[key] = [];
    }
    return read;
  }
}

function takesText({ type, literals, converts, coerces }: Shape, text: string): boolean {
  if (literals) return literals.includes(text);
  // Coercion would take an empty text for 0, and "false" for true.
  return (
    type === 'string' ||
    type === 'unknown' ||
    Boolean(converts) ||
    Boolean(coerces && type !== 'boolean' && text.trim())
  );
}

/** The member that the value is meant for, if only one can be. */
function memberForData(value: object, members: readonly Shape[]): Shape | undefined {
  const hasTags = ({ properties }: Shape): boolean =>
    [...(properties ?? [])].every(([key, lazy]) => {
      const { literals } = lazy();
      return (
        !literals ||
        !isRecord(value) ||
        !Object.hasOwn(value, key) ||
        (literals as unknown[]).includes(value[key])
      );
    });
  const type = Array.isArray(value) ? 'array' : 'object';
  const [only, other] = members.filter(
    (member) => member.type === 'unknown' || member.converts || (member.type === type && hasTags(member)),
  );
  return other ? undefined : only;
}
