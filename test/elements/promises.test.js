import { expect } from '@open-wc/testing';
import { ElementDriver } from '../promises/element-driver.js';
import { search } from '../promises/search.js';
import { logged } from './harness.js';

describe('the promises', () => {
  it('hold under any interleaving of edits, submits, resets, rows and replies', async function () {
    this.timeout(120_000);
    const seen = await search(ElementDriver, 400);
    expect(logged.splice(0).filter((line) => !line.includes('the reply is a page'))).to.deep.equal([]);
    // A search that never got this far would show nothing.
    for (const count of Object.values(seen)) expect(count).to.be.above(100);
  });
});
