const ATTEMPTS = 10;

/** Runs in the page. If the next press lands beside the element, its whole click is cancelled. */
function cancelMiss(element) {
  const done = new AbortController();
  const aim = { missed: false, stop: () => done.abort() };
  const options = { capture: true, signal: done.signal };
  const view = element.ownerDocument.defaultView;
  view.addEventListener('pointerdown', (event) => (aim.missed = !event.composedPath().includes(element)), {
    ...options,
    once: true,
  });
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
    const cancel = (event) => {
      if (!aim.missed) return;
      event.stopImmediatePropagation();
      // A cancelled pointerdown would skip the mousedown, and with it the chance to keep the focus where it is.
      if (type !== 'pointerdown') event.preventDefault();
    };
    view.addEventListener(type, cancel, options);
  }
  return aim;
}

/**
 * Clicks a selector's element, or a handle's, with the real mouse. Puppeteer measures an element and presses some time
 * later, when a message that came or went may have moved it. Such a miss is tried again. A click that is lost after
 * the press is not: that would be our fault.
 */
export async function click(page, target, options) {
  const element = typeof target === 'string' ? await page.$(target) : target;
  if (!element) throw new Error(`Nothing to click at ${target}`);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const aim = await element.evaluateHandle(cancelMiss);
    await element.click(options);
    const missed = await aim
      .evaluate((state) => (state.stop(), state.missed))
      // The page has gone, so the click was no miss.
      .catch(() => false);
    if (!missed) return;
  }
  throw new Error(`Something covers ${target}`);
}
