// As much of node:test as the handlers' tests use. A test that needs Node's own server is passed over.
const tests = [];

class NeedsNode extends Error {}

function needsNode() {
  throw new NeedsNode();
}

export const test = (name, body) => tests.push([name, body]);

export {
  needsNode as listen,
  needsNode as checkForm,
  needsNode as createUpdateListener,
  needsNode as createValidationListener,
};

/** Stands in for Express, whose parsers are made as the tests are declared. */
export default Object.assign(
  () => needsNode(),
  Object.fromEntries(['json', 'urlencoded', 'text', 'raw'].map((name) => [name, () => {}])),
);

function mockFunction(implementation = () => {}) {
  const calls = [];
  const mock = (...args) => {
    calls.push({ arguments: args });
    return implementation(...args);
  };
  return Object.assign(mock, {
    mock: { calls, callCount: () => calls.length, resetCalls: () => calls.splice(0) },
  });
}

function newContext(cleanups) {
  const method = (owner, name, implementation) => {
    const original = owner[name];
    cleanups.push(() => (owner[name] = original));
    return (owner[name] = mockFunction(implementation));
  };
  return { mock: { fn: mockFunction, method }, after: (cleanup) => cleanups.push(cleanup) };
}

export async function runAll() {
  const result = { passed: 0, failures: [] };
  for (const [name, body] of tests) {
    const cleanups = [];
    try {
      await body(newContext(cleanups));
      result.passed++;
    } catch (error) {
      if (!(error instanceof NeedsNode)) result.failures.push(`${name}: ${error.message}`);
    }
    for (const cleanup of cleanups) await cleanup();
  }
  return result;
}
