/** Saves a picture of the page, if `SCREENSHOTS` names a folder. */
export async function snap(page, name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({
      path: `${process.env.SCREENSHOTS}/${name.replace(/\W+/g, '-')}.png`,
      fullPage: true,
    });
}

export const settled = (page) =>
  page.waitForSelector('validated-form:not([state=pending], [state=held], [state=idle])');

/** The size of every control, and unless `sizesOnly` its place too. */
export function controlBoxes(page, sizesOnly) {
  return page.$$eval(
    'input, select, textarea',
    (controls, onlySize) =>
      controls.map((control) => {
        const { x, y, width, height } = control.getBoundingClientRect();
        return [control.name, width, height, ...(onlySize ? [] : [x, y])].join(' ');
      }),
    sizesOnly,
  );
}

/**
 * What is wrong with the place of each message: it must be visible, close below all its controls and their choices' labels,
 * and on top of nothing.
 */
export function misplacedMessages(page) {
  return page.$$eval('validated-input [slot=message]', (messages) =>
    messages.flatMap((message) => {
      const box = message.getBoundingClientRect();
      const all = [...document.querySelectorAll('input:not([type=hidden]), select, textarea, label, button')];
      const controls = all.filter((each) =>
        each.getAttribute('aria-describedby')?.split(' ').includes(message.id),
      );
      const own = [
        ...controls,
        ...controls.flatMap(({ labels, type }) => (/radio|checkbox/.test(type) ? [...labels] : [])),
      ].filter((each) => !each.contains(message) && !each.closest('th'));
      const gap = box.top - Math.max(...own.map((each) => each.getBoundingClientRect().bottom));
      const overlaps = (each) => {
        const other = each.getBoundingClientRect();
        return (
          !each.contains(message) &&
          Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1 &&
          Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 1
        );
      };
      const faults = [
        !(box.width && controls.length) && 'is not shown',
        (gap < -1 || gap > 20) && `is ${Math.round(gap)} px below`,
        all.some(overlaps) && 'overlaps',
        message.closest('.field_with_errors') && 'is red on red',
      ];
      return faults.filter(Boolean).map((fault) => `${controls[0]?.name} ${fault}`);
    }),
  );
}

/** The `for` of each message that is shown. */
export const fieldsInError = (page) =>
  page.$$eval('validated-input[state=invalid]', (fields) => fields.map((field) => field.getAttribute('for')));
