import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decide } from '../../dist/engine/submit/decide.js';

const NOTHING_KNOWN = {
  hasLocalError: false,
  checkErrors: 'none',
  verdict: 'missing',
  refusals: 0,
  isExempt: false,
  canWait: true,
};
const DEFAULTS = { whenPending: 'submit', whenInvalid: 'refuse', blocks: false };

const INVALID = { checkErrors: 'certain', verdict: 'given' };
const DOUBTFUL = { checkErrors: 'doubtful', verdict: 'given' };
const WAIT = { whenPending: 'wait' };
const BLOCK = { whenInvalid: 'block', blocks: true, ...WAIT };

for (const [decision, what, known, settings] of [
  ['pass', 'nothing is known', {}],
  ['pass', 'the verdict is valid', { verdict: 'given' }],
  ['pass', 'the check has failed', { verdict: 'failed' }],
  ['refuse', 'a local rule is broken', { hasLocalError: true }],
  [
    'refuse',
    'a local rule is broken, whatever else holds',
    { hasLocalError: true, refusals: 9, isExempt: true },
    { whenInvalid: 'submit', ...WAIT },
  ],
  ['refuse', 'the verdict has an error', INVALID],
  ['refuse', 'an error is on show', { checkErrors: 'certain' }],
  ['refuse', 'it has been refused once', { ...INVALID, refusals: 1 }],
  ['pass', 'it has been refused twice', { ...INVALID, refusals: 2 }],
  ['refuse', 'an error is doubtful', DOUBTFUL],
  ['pass', 'a doubtful error has refused it once', { ...DOUBTFUL, refusals: 1 }],
  ['pass', 'the form is hidden', { ...INVALID, isExempt: true }, BLOCK],
  ['pass', "the server's errors never refuse", INVALID, { whenInvalid: 'submit' }],
  ['pass', 'there is nothing to wait for', {}, { whenInvalid: 'submit', ...WAIT }],
  ['refuse', 'errors block, however often', { ...INVALID, refusals: 9 }, BLOCK],
  ['pass', 'errors block, but these are doubtful', { ...DOUBTFUL, refusals: 1 }, BLOCK],
  ['wait', 'the form waits, with no verdict', {}, WAIT],
  ['wait', 'the form waits, and an edit may have cured its error', { checkErrors: 'certain' }, WAIT],
  ['wait', 'the form waits, and an earlier check has failed', { verdict: 'failed' }, BLOCK],
  ['pass', 'the form waits, and has a valid verdict', { verdict: 'given' }, WAIT],
  ['refuse', 'the form waits, and has an invalid verdict', INVALID, WAIT],
  ['pass', 'its own check has failed', { verdict: 'failed', canWait: false }, WAIT],
  ['refuse', 'its own check has failed, and outages block', { verdict: 'failed', canWait: false }, BLOCK],
  ['pass', 'outages block, but no check can be had', { canWait: false }, BLOCK],
]) {
  test(`a submit is to ${decision} when ${what}`, () => {
    assert.equal(decide({ ...NOTHING_KNOWN, ...known }, { ...DEFAULTS, ...settings }), decision);
  });
}
