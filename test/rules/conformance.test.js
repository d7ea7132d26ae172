import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import 'validated-form/rails';
import { checkValue } from 'validated-form/rules';

const cases = readFileSync(new URL('../fixtures/activemodel.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test('agrees with every recorded ActiveModel verdict, and defers at most 2%', async (t) => {
  const wrong = [];
  let deferrals = 0;
  for (const { id, rules, value, other, errors: expected } of cases) {
    const { errors, deferred } = await checkValue(value, rules, { label: 'Field', confirmation: other });
    const spelled = (list) => list.map((error) => JSON.stringify(error));
    const right = deferred
      ? spelled(errors).every((error) => spelled(expected).includes(error))
      : spelled(errors).join() === spelled(expected).join();
    if (!right) wrong.push(JSON.stringify({ id, rules, value, errors, expected }));
    deferrals += deferred;
  }
  t.diagnostic(`${cases.length} cases, ${wrong.length} wrong, ${deferrals} deferred`);
  assert.equal(cases.length, 1500);
  assert.deepEqual(wrong, []);
  assert.ok(deferrals <= cases.length * 0.02, `${deferrals} deferred`);
});
