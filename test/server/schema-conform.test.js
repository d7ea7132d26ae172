// Conform reads a form's text for zod and valibot too. Where the two differ, it is in one of the ways named here.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseWithValibot } from '@conform-to/valibot';
import { parseWithZod } from '@conform-to/zod/v4';
import fc from 'fast-check';
import { defineModel } from 'validated-form/server';
import { dataFor, descriptions, LIBRARIES } from './generated-schemas.js';

const CONFORM = { 'zod 4': parseWithZod, valibot: parseWithValibot };

/** Named as Conform wants them. Every control is filled in: the empty ones are compared below. */
function entriesOf(data, name = '') {
  if (data === undefined) return [];
  if (typeof data !== 'object')
    return [[name, typeof data === 'boolean' ? 'on' : String(data).replace('\n', '\r\n')]];
  const nameOf = (key) => (Array.isArray(data) ? `${name}[${key}]` : name ? `${name}.${key}` : key);
  return Object.entries(data).flatMap(([key, value]) => entriesOf(value, nameOf(key)));
}

const isFilled = (data) =>
  data !== null &&
  data !== undefined &&
  (typeof data !== 'object' || (Object.keys(data).length > 0 && Object.values(data).every(isFilled)));

async function both(library, description, entries) {
  const schema = LIBRARIES[library].build(description);
  const theirs = CONFORM[library](new URLSearchParams(entries), { schema });
  const ours = await defineModel('m', schema).validate(new URLSearchParams(entries));
  return [ours.valid ? ours.values : 'invalid', theirs.status === 'success' ? theirs.value : 'invalid'];
}

for (const library of Object.keys(CONFORM)) {
  test(`${library}: a filled form gets the verdict and the values that Conform gives`, async () => {
    const groups = ['array', 'object', 'tuple'];
    const cases = descriptions({
      wrappers: ['optional', 'nullable', 'refined', 'transformed'],
      groups,
    }).chain((description) => fc.tuple(fc.constant(description), dataFor(description).filter(isFilled)));
    let valid = 0;
    const property = fc.asyncProperty(cases, async ([description, data]) => {
      const [ours, theirs] = await both(library, description, entriesOf(data));
      assert.deepEqual(ours, theirs);
      if (ours !== 'invalid') valid++;
    });
    await fc.assert(property, { seed: 20261221, numRuns: 1000, includeErrorInReport: true });
    assert.ok(valid > 100, `${valid} valid`);
  });

  const text = { kind: 'text' };
  for (const [why, a, sent, value] of [
    ['an empty text is a text', text, 'a=', ''],
    ['an emptied control clears a nullable value', { kind: 'nullable', of: text }, 'a=', null],
    ['an unticked box is false', { kind: 'boolean' }, '', false],
    ['a box may have any value', { kind: 'boolean' }, 'a=1', true],
  ]) {
    test(`${library}: where Conform refuses, ${why}`, async () => {
      assert.deepEqual(await both(library, { kind: 'object', fields: { a } }, sent), [
        { a: value },
        'invalid',
      ]);
    });
  }
}
