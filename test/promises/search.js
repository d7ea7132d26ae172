// Searches for a sequence of events that breaks a promise. Time and the network are simulated, so that each run is
// quick and can be replayed from its seed.
import fc from 'fast-check';
import { World } from './world.js';

const index = fc.nat(5);
const value = fc.constantFrom('', 'free', 'free', 'fine', 'taken', 'taken2');
const replyKind = fc.constantFrom('verdict', 'verdict', 'verdict', 'error', 'drop', 'page');
const action = (weight, name, ...details) => ({ weight, arbitrary: fc.tuple(fc.constant(name), ...details) });

const step = fc.oneof(
  action(20, 'edit', index, value),
  action(20, 'reply', index, replyKind),
  action(16, 'submit', fc.constantFrom('save', 'publish'), fc.constantFrom(true, true, false)),
  action(16, 'wait', fc.constantFrom(0, 0, 100, 100, 1100, 5000)),
  action(8, 'blur', index),
  action(4, 'useWidget', index, value),
  action(4, 'script', index, value),
  action(4, 'scriptWithEvent', index, value),
  action(2, 'pressWidget', index),
  action(3, 'repeatSubmit', fc.boolean()),
  action(6, 'turnAway', fc.constantFrom('hide', 'close')),
  ...['reset', 'addRow', 'removeRow', 'validate'].map((name) => action(1, name, index)),
);
const setting = (habits) =>
  fc.record({
    trigger: fc.constantFrom('input', 'input', 'blur', 'submit'),
    blocks: fc.boolean(),
    whenInvalid: fc.constantFrom(undefined, undefined, 'refuse', 'block', 'submit'),
    whenPending: fc.constantFrom(undefined, undefined, 'submit', 'wait'),
    withholds: fc.constantFrom(false, false, true),
    hangsAtEnd: fc.boolean(),
    habits: fc.subarray(habits, { maxLength: Math.min(3, habits.length) }),
  });

/** Rejects with the shortest sequence that breaks a promise. Otherwise counts what the sequences came to. */
export async function search(Driver, numRuns) {
  const seen = { submits: 0, refusals: 0, messages: 0, overrides: 0, unwatched: 0 };
  const steps = fc.array(step, { maxLength: 30, size: 'max' });
  const property = fc.asyncProperty(setting(Driver.habits), steps, async (options, sequence) => {
    const world = new World(Driver, options, seen);
    try {
      for (const [name, ...details] of sequence) await world.act(name, ...details);
      await world.comeToRest(options.hangsAtEnd);
      await world.insist();
    } finally {
      await world.form.end();
    }
  });
  await fc.assert(property, { seed: 20261220, numRuns, includeErrorInReport: true });
  return seen;
}
