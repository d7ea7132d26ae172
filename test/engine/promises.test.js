import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { EngineDriver } from '../promises/engine-driver.js';
import { search } from '../promises/search.js';

// The search runs in a worker, because the test runner traces every promise and would double its time.
if (isMainThread) {
  test('the engine keeps its promises in 20,000 sequences of edits, submits, resets, rows and replies', async () => {
    const [seen] = await once(new Worker(new URL(import.meta.url)), 'message');
    // A search that never got this far would show nothing.
    const { overrides, unwatched, ...others } = seen;
    assert.ok(unwatched > 500, `only ${unwatched} unwatched submits`);
    assert.ok(overrides > 500, `only ${overrides} overrides`);
    for (const [what, count] of Object.entries(others)) assert.ok(count > 4000, `only ${count} ${what}`);
  });
} else {
  parentPort.postMessage(await search(EngineDriver, 20_000));
}
