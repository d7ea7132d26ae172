// On generated schemas: a form's text gives what the library makes of the same data as JSON.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { defineModel } from 'validated-form/server';
import { z } from 'zod';
import { descriptions, entriesOf, leafData, LIBRARIES } from './generated-schemas.js';

const SEARCH = { seed: 20261225, numRuns: 1500, includeErrorInReport: true };
const WRAPPERS = [
  'optional',
  'nullable',
  'refined',
  'transformed',
  'nullish',
  'readonly',
  'branded',
  'lazy',
  'piped',
  'required',
  'intersected',
  'forgiving',
  'defaulted',
];
const RECORD_KEYS = [
  'k',
  '1',
  '20',
  'example.com',
  'a b',
  'x',
  'x_attributes',
  'constructor',
  'day',
  'month',
  'year',
  'Zoë',
];

/** Data that a form can say without ambiguity: it has no empty group, and no text that spells a number. */
function dataFor({ kind, of, parts, fields }) {
  const text = fc.constantFrom('x', 'hello', ' padded ', 'ada@example.org', 'long enough');
  const keyed = (keys, make) =>
    fc.record(Object.fromEntries(keys.map((key) => [key, make(key)])), { noNullPrototype: true });
  const own = {
    ...leafData(text),
    array: () => fc.array(dataFor(of), { minLength: 1, maxLength: 3 }),
    record: () =>
      fc
        .subarray(RECORD_KEYS, { minLength: 1, maxLength: 3 })
        .chain((keys) => keyed(keys, () => dataFor(of))),
    object: () => keyed(Object.keys(fields), (key) => dataFor(fields[key])),
    tuple: () => fc.tuple(...parts.map(dataFor)),
    union: () => text,
  };
  return own[kind]?.() ?? dataFor(of);
}

/** An unticked box sends nothing, which only an object or a tuple with something else in it can do without. */
function asForm(data, description, mayOmit = false) {
  const { kind, of, parts, fields } = description;
  if (typeof data !== 'object') return data === false && !(mayOmit && kind === 'boolean') ? '0' : data;
  if (of && kind !== 'array' && kind !== 'record') return asForm(data, of);
  const hasText = Object.values(data).some((value) => typeof value === 'string');
  const entries = Object.entries(data).map(([key, value]) => [
    key,
    asForm(value, of ?? (fields ?? parts)[key], !of && hasText),
  ]);
  return Object.fromEntries(entries);
}

/** As a body parser leaves the entries. */
function nested(entries) {
  const root = {};
  for (const [name, text] of entries) {
    const steps = name.match(/[^[\]]+/g);
    const parent = steps
      .slice(0, -1)
      .reduce((node, step) => (Object.hasOwn(node, step) ? node[step] : (node[step] = {})), root);
    parent[steps.at(-1)] = text;
  }
  return root;
}

/** Rows of fields keep the order in which they are sent, since a person may have dragged them into it. */
function hasRows({ kind, of, parts = [], fields = {} }, isInArray = false) {
  if (isInArray && ['object', 'record'].includes(kind)) return true;
  if (of) return hasRows(of, kind === 'array' || (isInArray && kind !== 'record'));
  return [...parts, ...Object.values(fields)].some((each) => hasRows(each));
}

/** The libraries themselves throw for some schemas, such as a union whose members overlap and transform. */
function attempt(make) {
  try {
    return make();
  } catch {
    return undefined;
  }
}

const unique = (list) => [...new Set(list)].sort();

for (const [name, { build, parse }] of Object.entries(LIBRARIES)) {
  const wrappers = name === 'arktype' ? ['nullable', 'refined', 'transformed', 'branded'] : WRAPPERS;

  test(`${name}: a form gives what the same data gives as JSON, in whatever order it is sent`, async () => {
    const seen = { valid: 0, invalid: 0 };
    const cases = descriptions({ wrappers }).chain((description) =>
      dataFor(description).chain((data) => {
        const entries = entriesOf(asForm(data, description));
        return fc.tuple(
          fc.constant({ description, data }),
          hasRows(description)
            ? fc.constant(entries)
            : fc.shuffledSubarray(entries, { minLength: entries.length }),
        );
      }),
    );
    const property = fc.asyncProperty(cases, async ([{ description, data }, entries]) => {
      const schema = attempt(() => build(description));
      const own = schema && attempt(() => parse(schema, structuredClone(data)));
      fc.pre(own !== undefined);
      seen[own.issues ? 'invalid' : 'valid']++;
      for (const input of [new URLSearchParams(entries), nested(entries)]) {
        const { values, errors } = await defineModel('m', schema).validate(input);
        assert.deepEqual(
          unique(Object.values(errors).flat()),
          unique(own.issues?.map(([, message]) => message) ?? []),
        );
        if (!own.issues) assert.deepEqual(values, own.value);
      }
    });
    await fc.assert(property, SEARCH);
    assert.ok(seen.valid > 100 && seen.invalid > 100, JSON.stringify(seen));
  });
}

test('a declared name may have a dot in it', async () => {
  const model = defineModel('m', z.object({ 'page.size': z.number().max(9) }));
  assert.deepEqual((await model.validate(new URLSearchParams('page.size=5'))).values, { 'page.size': 5 });
  assert.deepEqual(Object.keys((await model.validate({ 'page.size': '50' })).errors), ['page.size']);
});

test("an item's error is under its own name, in whatever order it was sent", async () => {
  const model = defineModel('m', z.object({ at: z.array(z.number().max(1)) }));
  assert.deepEqual(Object.keys((await model.validate(new URLSearchParams('at[1]=2&at[0]=1'))).errors), [
    'at[1]',
  ]);
});
