// Two rules, on generated schemas: only a form's text is converted, and the user's functions see only what was sent.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { defineModel } from 'validated-form/server';
import { dataFor, descriptions, entriesOf, LIBRARIES } from './generated-schemas.js';

const SEARCH = { seed: 20261221, numRuns: 1000, includeErrorInReport: true };
const ALL = ['optional', 'nullable', 'refined', 'transformed', 'prepared', 'forgiving'];
const TYPED = fc.constantFrom(null, 0, 5, true, false);

const asJson = (data) => JSON.parse(JSON.stringify(data));
const unique = (list) => [...new Set(list)].sort();

function textsIn(value) {
  if (typeof value === 'string') return [value.replaceAll('\r\n', '\n')];
  return value && typeof value === 'object' ? Object.values(value).flatMap(textsIn) : [];
}

for (const [name, { build, parse }] of Object.entries(LIBRARIES)) {
  const wrappers = name === 'arktype' ? ['nullable', 'refined', 'transformed'] : ALL;
  const cases = (stray) =>
    descriptions({ wrappers }).chain((description) =>
      fc.tuple(fc.constant(description), fieldsFor(description, stray)),
    );

  test(`${name}: typed data gets the library's own errors and values`, async () => {
    const seen = { valid: 0, invalid: 0 };
    const property = fc.asyncProperty(cases(TYPED), async ([description, fields]) => {
      // An id beside the fields shows that this is data, even where all of them hold text.
      const withId = { kind: 'object', fields: { ...description.fields, id: { kind: 'number' } } };
      const data = asJson({ ...fields, id: 1 });
      const schema = build(withId);
      const own = parse(schema, structuredClone(data));
      const { valid, values, errors, base } = await defineModel('m', schema).validate(data);
      seen[valid ? 'valid' : 'invalid']++;
      assert.equal(valid, !own.issues);
      if (valid) return assert.deepEqual(values, own.value);
      const messages = [...Object.values(errors).flat(), ...(base ?? [])];
      assert.deepEqual(unique(messages), unique(own.issues.map(([, message]) => message)));
      // A list of plain values is one control, so an item's error is keyed by the list.
      const keys = Object.keys(errors).map((key) => key.match(/\w+/g).join());
      for (const [path] of own.issues) {
        const holders = [path.join(), path.join().replace(/,\d$/, '')];
        assert.ok(
          holders.some((holder) => keys.includes(holder)),
          `${path} among ${keys.join(' ')}`,
        );
      }
    });
    await fc.assert(property, SEARCH);
    assert.ok(seen.valid > 100 && seen.invalid > 100, JSON.stringify(seen));
  });

  test(`${name}: the user's functions are called on nothing but what was sent`, async () => {
    let calls = 0;
    const property = fc.asyncProperty(cases(), fc.boolean(), async ([description, fields], asForm) => {
      const given = [];
      const schema = build(description, (value) => given.push(value));
      // arktype itself tries a function on both booleans as it builds.
      given.length = 0;
      const model = defineModel('m', schema);
      assert.deepEqual(given, []);
      await model.validate(asForm ? new URLSearchParams(entriesOf(fields)) : asJson(fields));
      calls += given.length;
      const sent = ['', 'fallback', ...entriesOf(fields).map(([, text]) => text)];
      assert.deepEqual(
        textsIn(given).filter((text) => !sent.includes(text)),
        [],
      );
    });
    await fc.assert(property, SEARCH);
    assert.ok(calls > 100, `${calls} calls`);
  });
}

function fieldsFor({ fields }, stray) {
  const entries = Object.entries(fields).map(([key, field]) => [key, dataFor(field, stray)]);
  return fc.record(Object.fromEntries(entries), { noNullPrototype: true });
}
