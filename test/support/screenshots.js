// Renews the pictures in docs/images from the demo.
import { mkdirSync } from 'node:fs';
import { startDemo } from '../../demo/server.js';
import { launchChromium } from './chromium.js';

const demo = await startDemo({ port: 0, database: ':memory:' });
const browser = await launchChromium();
const page = await browser.newPage();
mkdirSync('docs/images', { recursive: true });

async function shoot(name, path, width, selector, act, height = Infinity) {
  await page.setViewport({ width, height: 1100, deviceScaleFactor: 1.5 });
  await page.goto(demo.url + path);
  await act();
  await page.waitForFunction(() => !document.querySelector('[state=pending], [state=held]'));
  const box = await (await page.$(selector)).boundingBox();
  await page.screenshot({
    path: `docs/images/${name}.png`,
    clip: { ...box, height: Math.min(box.height, height) },
  });
}

await shoot(
  'signup',
  'signup',
  640,
  'validated-form',
  async () => {
    const typed = {
      username: 'ada',
      email: 'ada@gmial.com',
      password: 'long enough',
      password_confirmation: 'long',
    };
    for (const [name, value] of Object.entries(typed)) await page.type(`#user_${name}`, value);
  },
  332,
);

await shoot('looks', 'styling', 1100, '.columns', async () => {
  for (const look of ['plain', 'parts', 'slots']) {
    await page.type(`#${look}_email`, 'ada@gmial.com');
    await page.type(`#${look}_title`, 'Alien\n');
  }
});

await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
await shoot(
  'phone-dark',
  'recipes/summary',
  390,
  'validated-form',
  () => page.type('#booking_name', 'Ada\n'),
  408,
);

await browser.close();
await demo.stop();
