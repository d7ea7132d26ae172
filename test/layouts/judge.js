// Judges a page by the browser's own geometry. It imports nothing, so that a test in Node can hand it to a page.

/** Whether the page overlaps itself, as a crowded row may. There is then no right place for a message. */
export function isCrowded(root) {
  const overflows = (element) => element.scrollWidth > element.clientWidth + 1 && element.clientWidth > 0;
  return [...root.querySelectorAll('form, div, p, td, label, fieldset')].some(overflows);
}

/** The sideways place and the size of every control. */
export function controlGeometry(root) {
  return [...root.querySelectorAll('input, select, textarea, button')].map((control) => {
    const { left, width, height } = control.getBoundingClientRect();
    return { name: control.name || control.textContent, left, width, height };
  });
}

export function movedControls(before, after) {
  return before.flatMap((was, index) =>
    ['left', 'width', 'height']
      .filter((side) => Math.abs(was[side] - after[index][side]) > 1)
      .map((side) => `${was.name}: ${side} went from ${was[side]} to ${after[index][side]}`),
  );
}

/** What is wrong with each message: it must stand right under its own field, cover nothing and come into view. */
export function messageFaults(root) {
  const boxOf = (element) => element.getBoundingClientRect();
  const overlap = (a, b, margin = 1.5) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > margin &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > margin;
  const messages = [...root.querySelectorAll('validated-input:not([hidden])')];
  const textBoxOf = (message) => boxOf(message.shadowRoot.querySelector('[part~=message]'));
  const isDrawn = (element) => element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

  const obstacles = [...root.querySelectorAll('input, select, textarea, button')]
    .filter(isDrawn)
    .map((each) => [each.name || each.textContent, boxOf(each)]);
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    if (
      !text.data.trim() ||
      text.parentElement.closest('validated-input, style, select') ||
      !isDrawn(text.parentElement)
    )
      continue;
    const range = new Range();
    range.selectNode(text);
    // What follows a box that scrolls isn't covered by what lies deep inside that box.
    if (text.parentElement.closest('form'))
      for (const box of range.getClientRects()) obstacles.push([`"${text.data.trim()}"`, box]);
  }

  const faults = messages.flatMap((message) => {
    const name = message.getAttribute('for');
    const box = textBoxOf(message);
    const controls = name
      .split(' ')
      .flatMap((each) => [...root.querySelectorAll(`[name="${each}"]:not([type=hidden])`)]);
    const own = controls
      .flatMap((control) => [control, ...(/checkbox|radio/.test(control.type) ? control.labels : [])])
      .filter(isDrawn)
      .map(boxOf);
    const gap = box.top - Math.max(...own.map(({ bottom }) => bottom));
    // A frame that is drawn around a borderless control is that control to the eye.
    const frame = controls[0].closest('[data-frame]');
    const isUnderFrame = frame && Math.abs(box.top - boxOf(frame).bottom) < 8;
    const others = messages
      .filter((other) => other !== message)
      .map((other) => [`the message of ${other.getAttribute('for')}`, textBoxOf(other)]);
    return [
      (gap < -1 || (gap > 20 && !isUnderFrame)) && `is ${Math.round(gap)} px below its field`,
      ![...own, ...(frame ? [boxOf(frame)] : [])].some(
        ({ left, right }) => left < box.right && right > box.left,
      ) && 'is beside its field',
      ...[...obstacles, ...others]
        .filter(([, other]) => overlap(box, other))
        .map(([what]) => `covers ${what}`),
    ]
      .filter(Boolean)
      .map((fault) => `${name} ${fault}`);
  });

  const isShownAt = (message, x, y) => {
    const hit = document.elementFromPoint(x, y);
    // A scroll bar that takes no room is hit, though it is drawn only while the box scrolls.
    const isOverlayBar =
      hit?.contains(message) &&
      hit.scrollHeight > hit.clientHeight &&
      getComputedStyle(hit).overflowY !== 'visible' &&
      hit.offsetWidth === hit.clientWidth;
    return message.contains(hit) || isOverlayBar;
  };
  for (const message of messages) {
    message.scrollIntoView({ block: 'center', behavior: 'instant' });
    // A person can't scroll a box whose overflow is hidden.
    for (let box = message.parentElement; box !== document.body; box = box.parentElement)
      if (getComputedStyle(box).overflowY === 'hidden') box.scrollTop = 0;
    const { left, right, top, bottom, height } = textBoxOf(message);
    const rows = height > 100 ? [(top + bottom) / 2] : [top + 2, bottom - 2];
    const points = [left + 2, right - 2].flatMap((x) => rows.map((y) => [x, y]));
    if (!points.every(([x, y]) => isShownAt(message, x, y)))
      faults.push(`${message.getAttribute('for')} is not in view`);
  }
  return faults;
}
