// Searches for a sequence of events that breaks one of the five promises. Time and the network are simulated, so
// that each run is quick and can be replayed from its seed; the elements and the DOM are real.
import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { sleep } from './harness.js';
import { World } from './world.js';

const index = fc.nat(5);
const value = fc.constantFrom('', 'free', 'free', 'fine', 'taken', 'taken2');
const reply = fc.tuple(
  fc.constant('reply'),
  index,
  fc.constantFrom('verdict', 'verdict', 'verdict', 'error', 'drop', 'page'),
);

const step = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constant('edit'), index, value) },
  { weight: 5, arbitrary: reply },
  { weight: 4, arbitrary: fc.tuple(fc.constant('submit'), fc.constantFrom('save', 'publish')) },
  { weight: 4, arbitrary: fc.tuple(fc.constant('wait'), fc.constantFrom(0, 0, 100, 100, 1100, 5000)) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('blur'), index) },
  fc.tuple(fc.constant('script'), index, value),
  fc.tuple(fc.constantFrom('reset', 'addRow', 'removeRow', 'validate'), index),
);
const setting = fc.record({
  trigger: fc.constantFrom('input', 'input', 'blur', 'submit'),
  blocks: fc.boolean(),
  hangsAtEnd: fc.boolean(),
});

describe('the five promises', () => {
  it('hold under any interleaving of edits, submits, resets, rows and replies', async function () {
    this.timeout(120_000);
    const seen = { submits: 0, refusals: 0, messages: 0 };
    const property = fc.asyncProperty(
      setting,
      fc.array(step, { maxLength: 30, size: 'max' }),
      async (options, steps) => {
        const world = new World(options, seen);
        try {
          for (const [action, ...details] of steps) await world.act(action, ...details);
          await world.comeToRest(options.hangsAtEnd);
        } finally {
          world.end();
          await sleep();
        }
      },
    );
    await fc.assert(property, { seed: 20261220, numRuns: 800, includeErrorInReport: true });
    // A search that never got this far would show nothing.
    for (const count of Object.values(seen)) expect(count).to.be.above(200);
  });
});
