import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import 'validated-form/rails';
import { checkValue } from 'validated-form/rules';
import { kinds } from './activemodel-cases.js';

const seed = Number(process.env.SEED ?? 20261220);
const runs = Number(process.env.RUNS ?? 1000);
const oracle = fileURLToPath(new URL('activemodel_oracle.rb', import.meta.url));

for (const [kind, arbitrary] of Object.entries(kinds)) {
  test(`never contradicts ActiveModel on random cases: ${kind}`, async (t) => {
    t.mock.method(console, 'warn', () => {});
    const numRuns = runs * ({ format: 8, numericality: 3 }[kind] ?? 1);
    const cases = fc.sample(arbitrary, { seed, numRuns });
    const input = cases.map((each) => JSON.stringify(each)).join('\n');
    const env = { ...process.env, LANG: 'C.UTF-8' };
    const verdicts = execFileSync('ruby', [oracle], { input, env, encoding: 'utf8', maxBuffer: 2 ** 28 })
      .trim()
      .split('\n');

    const wrong = [];
    let decided = 0;
    for (const [index, { rules, value, other, column }] of cases.entries()) {
      if (verdicts[index] === 'null') continue;
      const { errors, deferred } = await checkValue(value, rules, { label: 'Field', confirmation: other });
      if (deferred) continue;
      decided++;
      if (JSON.stringify(errors) !== JSON.stringify(JSON.parse(verdicts[index]))) {
        wrong.push(`${JSON.stringify({ rules, value, column, errors })} but Ruby says ${verdicts[index]}`);
      }
    }
    t.diagnostic(`seed ${seed}: ${decided} of ${numRuns} decided, ${wrong.length} wrong`);
    assert.deepEqual(wrong.sort((a, b) => a.length - b.length).slice(0, 12), []);
    assert.ok(decided > numRuns / 2, 'most cases must be decided, or this test shows little');
  });
}
