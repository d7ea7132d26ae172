import { isDate } from '../../rules/library/date.js';
import { normalizeValue } from '../../rules/library/normalize.js';
import type { DateFault, Scalar, Value } from '../../rules/rule.js';
import { toText } from '../../rules/value.js';
import type { Values } from './declarations.js';
import type { Field } from './fields.js';
import type { Place } from './place.js';

/** One declared field as it was submitted. */
export interface Reading {
  field: Field;
  place: Place;
  /** What its rules validate. Rows count as a list with an item for each. */
  value: Value;
  sent: boolean;
  /** Sent in a shape that the field cannot have, or as part of a date. */
  malformed: boolean;
  dateFault?: DateFault | undefined;
  nested: readonly Group[];
}

/** A model's top level, one of its groups, or one row. */
export interface Group {
  place: Place;
  readings: Reading[];
  values: Values;
}

const NONE: readonly Group[] = [];

export function normalized({ normalize }: Field, value: Value): Value {
  return normalize ? normalizeValue(value, normalize) : value;
}

function isSingle({ children }: Field, key: string): boolean {
  return children.some(({ attribute, kind }) => attribute === key && !/list|rows|group/.test(kind));
}

function readField(field: Field, parent: Place, values: Values): Reading {
  const { attribute, kind } = field;
  const nests = kind === 'rows' || kind === 'group';
  const place = nests ? parent.nested(attribute) : parent.at(attribute);
  const reading: Reading = {
    field,
    place,
    value: null,
    sent: place.sent !== undefined,
    malformed: false,
    nested: NONE,
  };

  if (kind === 'rows') {
    reading.nested = place.rowsOf((key) => isSingle(field, key)).map((row) => readGroup(field.children, row));
    reading.value = reading.nested.map((): Scalar => true);
    values[attribute] = reading.nested.map((row) => row.values);
  } else if (kind === 'group') {
    const group = readGroup(field.children, place);
    reading.nested = [group];
    reading.value = reading.sent || null;
    values[attribute] = group.values;
  } else if (kind === 'list') {
    values[attribute] = reading.value = normalized(field, place.list);
  } else {
    const date = parent.dateAt(attribute);
    reading.value = normalized(field, date?.value ?? place.last);
    reading.sent ||= date !== undefined;
    reading.dateFault = date?.fault;
    reading.malformed = date
      ? date.incomplete || (/^(?!--\d).*-/s.test(date.value) && !isDate(toText(reading.value)))
      : Boolean(place.sent?.bracketed);
    values[attribute] = reading.value ?? '';
  }
  return reading;
}

/** Reads the declared fields, and nothing else. */
export function readGroup(fields: readonly Field[], place: Place): Group {
  const values: Values = {};
  return { place, values, readings: fields.map((field) => readField(field, place, values)) };
}

/** Its values, less those of the fields that weren't sent, and so weren't validated. */
export function sentValuesOf({ readings, values }: Group): Values {
  const valueOf = ({ field: { kind, attribute }, nested }: Reading): unknown => {
    if (kind === 'rows') return nested.map(sentValuesOf);
    return kind === 'group' && nested[0] ? sentValuesOf(nested[0]) : values[attribute];
  };
  return Object.fromEntries(
    readings.filter(({ sent }) => sent).map((each) => [each.field.attribute, valueOf(each)]),
  );
}
