import assert from 'node:assert/strict';
import { test } from 'node:test';
import { memoize } from '../../dist/collections/maps.js';

test('a search that finds nothing is not made again', () => {
  const asked = [];
  const find = memoize((key) => void asked.push(key));
  for (const key of 'aab') find(key);
  assert.deepEqual(asked, ['a', 'b']);
});
