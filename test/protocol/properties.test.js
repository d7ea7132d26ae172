import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Locator } from '../../dist/protocol/locate.js';
import { parseName } from '../../dist/protocol/names.js';
import { readReply } from '../../dist/protocol/read-reply.js';
import { encodeBody } from '../../dist/protocol/request-body.js';

const check = (property, numRuns = 3000) => fc.assert(property, { seed: 20261220, numRuns });
const word = fc.stringMatching(/^[a-z]{1,6}$/);
const path = fc
  .tuple(word, fc.array(fc.oneof(word, fc.nat(99).map(String)), { maxLength: 4 }))
  .map(([head, rest]) => [head, ...rest]);
const bracketed = ([head, ...rest]) => head + rest.map((step) => `[${step}]`).join('');
const anyName = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'ab0.[]()i-_') }),
  fc.constantFrom('__proto__[x]', 'constructor.prototype.x'),
);

test('reads a path back from each of its spellings', () => {
  check(
    fc.property(path, (steps) => {
      const mixed = steps
        .map((step, index) => (/\d/.test(step) ? `[${step}]` : index ? `.${step}` : step))
        .join('');
      for (const name of [bracketed(steps), steps.join('.'), mixed]) assert.deepEqual(parseName(name), steps);
    }),
  );
});

test('makes JSON of any names, and pollutes nothing', () => {
  check(
    fc.property(fc.array(fc.tuple(anyName, fc.string())), (entries) => {
      assert.equal(
        Object.getPrototypeOf(JSON.parse(encodeBody(entries, 'json', new Set()))),
        Object.prototype,
      );
      assert.equal({}.x, undefined);
    }),
  );
});

test('places a dotted, prefixless key on its own control or on none', () => {
  const leaves = fc.uniqueArray(path, { minLength: 1, selector: String });
  check(
    fc.property(leaves, fc.nat(), (paths, pick) => {
      const locator = new Locator(
        paths.map((steps, owner) => ({ name: bracketed(['m0', ...steps]), owner, submits: true })),
        ['m0'],
      );
      const wanted = pick % paths.length;
      assert.equal(locator.locate({ path: paths[wanted], message: '' }, 'key'), wanted);
      assert.ok(
        [wanted, undefined].includes(locator.locate({ path: paths[wanted], message: '' }, undefined)),
      );
    }),
  );
});

const NAMES = ['email', 'message', 'items[0][qty]', 'items[7][qty]', 'tags[]'];
const locator = new Locator(
  NAMES.map((name) => ({ name, owner: name, submits: true })),
  [],
);
const form = { isField: (steps) => locator.isField(steps), wasSent: (text) => text === 'x' };
const KEYS =
  'errors error message detail path loc field keys params source pointer children constraints property properties items inner data status email qty type toString __proto__ 0'.split(
    ' ',
  );
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom(null, true, false, 0, 422, '', 'x', 'email', '/a%', '#/%', '[1]', '{"errors":["a"]}'),
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie('json'), { maxKeys: 4 }),
  ),
}));

function read(status, body) {
  try {
    return readReply(status, JSON.parse(JSON.stringify(body)), form);
  } catch (error) {
    // The reader says "no verdict" with a plain Error. Anything else is a crash.
    if (error.constructor !== Error) throw error;
    return undefined;
  }
}

test('any JSON at all gives a verdict or none, and a failure is never valid', () => {
  check(
    fc.property(fc.constantFrom(200, 400, 422), fc.oneof(json, fc.jsonValue()), (status, body) => {
      const verdict = read(status, body);
      if (status !== 200 && verdict) assert.ok(verdict.errors.length > 0);
      for (const issue of verdict?.errors ?? []) {
        assert.ok(typeof issue.message === 'string' && issue.path.every((step) => typeof step === 'string'));
        assert.ok([undefined, ...NAMES].includes(locator.locate(issue, undefined)));
      }
    }),
    30_000,
  );
});

test('drops no message of a map or a list of issues, whatever the keys', () => {
  const key = fc.oneof(fc.constantFrom(...KEYS), path.map(bracketed));
  check(
    fc.property(
      fc.uniqueArray(key, { minLength: 1, maxLength: 4 }),
      fc.constantFrom(200, 422),
      (keys, status) => {
        const pairs = keys.map((name, index) => [name, `message ${index}`]);
        for (const errors of [
          Object.fromEntries(pairs.map(([name, text]) => [name, [text]])),
          pairs.map(([field, message]) => ({ field, message })),
        ]) {
          assert.deepEqual(
            read(status, { errors })
              .errors.map(({ message }) => message)
              .sort(),
            pairs.map(([, text]) => text),
          );
        }
      },
    ),
    10_000,
  );
});

test('gives no verdict on a reply nested past all reason', () => {
  assert.throws(
    () => readReply(422, JSON.parse(`${'{"a":'.repeat(5000)}"no"${'}'.repeat(5000)}`), form),
    /too deeply/,
  );
});
