import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import 'validated-form/rails';
import { checkValue } from 'validated-form/rules';

async function matches(pattern, value) {
  const { errors, deferred } = await checkValue(value, { format: { with: pattern } }, { label: pattern });
  return deferred ? 'deferred' : errors.length === 0;
}

test('defers a pattern with no exact equivalent, with one warning', async (t) => {
  const warn = t.mock.method(console, 'warn', () => {});
  const patterns = [
    '\\X',
    '(?<a>.)\\g<a>',
    '(?~ab)',
    '(a)?\\1',
    'a\\Kb',
    '(?i)ß',
    '\\p{Age=6.0}',
    '(?(1)a|b)',
    '(?u)\\w',
  ].map((body) => `(?-mix:${body})`);
  for (const pattern of [...patterns, ...patterns])
    assert.equal(await matches(pattern, 'a'), 'deferred', pattern);
  assert.equal(warn.mock.callCount(), patterns.length);
});

test('defers a value whose case folds in more than one way', async () => {
  assert.deepEqual(
    [await matches('(?i-mx:\\Astrasse\\z)', 'STRASSE'), await matches('(?i-mx:\\Astrasse\\z)', 'straße')],
    [true, 'deferred'],
  );
});

test('gives a verdict or defers for any text at all as a pattern', async (t) => {
  t.mock.method(console, 'warn', () => {});
  const body = fc.string({ unit: fc.constantFrom(...'\\()[]{}?*+|^$&-:<>=!#,.ikpuxa1 é'), maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(body, async (source) =>
      [true, false, 'deferred'].includes(await matches(`(?ix-m:${source})`, 'a1')),
    ),
    { seed: 1, numRuns: 2000 },
  );
});
