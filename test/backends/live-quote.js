import assert from 'node:assert/strict';
import { retype } from '../support/browser.js';

/** Uses a recipe's form with a quantity, a country, its states and a total. */
export async function assertFollowsServer(page) {
  const total = (text) =>
    page.waitForSelector(`[data-output=total]:not([data-validated-state])::-p-text(${text})`);
  await retype(page, '[name*=quantity]', '3');
  await total('36');
  await page.select('[name*=country]', 'USA');
  await page.waitForSelector('option::-p-text(Ohio)');
  await page.select('[name*=state]', 'Ohio');
  await total('36');
  await page.select('[name*=country]', 'Canada');
  await page.waitForSelector('option::-p-text(Ontario)');
  await total('36');
  assert.deepEqual(
    await page.$eval('[name*=state]', ({ value, length, ariaInvalid }) => [value, length, ariaInvalid]),
    ['', 3, null],
  );
  await retype(page, '[name*=quantity]', '0');
  await page.waitForSelector('[name*=quantity][aria-invalid=true]');
  await total('0');
}
