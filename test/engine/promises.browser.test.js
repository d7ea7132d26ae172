import { expect } from '@open-wc/testing';
import { ElementDriver } from '../promises/element-driver.js';
import { search } from '../promises/search.js';
import { logged } from '../support/harness.js';

describe('the promises', () => {
  it('hold under any interleaving of edits, submits, resets, rows, replies and page scripts', async function () {
    this.timeout(120_000);
    const seen = await search(ElementDriver, 400);
    expect(
      logged.splice(0).filter((line) => !/the reply is a page|thrown on purpose/.test(line)),
    ).to.deep.equal([]);
    // A search that never got this far would show nothing.
    const { overrides, unwatched, ...others } = seen;
    for (const count of Object.values(others)) expect(count).to.be.above(100);
    expect(Math.min(overrides, unwatched)).to.be.above(10);
  });
});
