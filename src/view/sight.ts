// Whether a person can read something. It is measured, since there is no end to the ways of hiding with CSS.
import { flatParentOf, isVisible } from '../dom/controls.js';

/** Anything narrower is hidden on purpose, as text for screen readers is. */
const MIN_PX = 3;

/** Scrolls at once, since each smooth scroll would cancel the one before. */
export function scrollTo(element: Element, block: ScrollLogicalPosition = 'nearest'): void {
  element.scrollIntoView({ block, inline: 'nearest', behavior: 'instant' });
}

/** Whether an element lies beside or above the page, where it may be that no scrolling leads. */
export function mayBeOffPage(element: Element): boolean {
  const { left, right, bottom } = element.getBoundingClientRect();
  return right <= 0 || left >= innerWidth || bottom + scrollY <= 0;
}

/** What is fading in doesn't count, though it starts with no opacity. */
function isTransparent(element: Element): boolean {
  for (let each: Element | null | undefined = element; each; each = flatParentOf(each)) {
    const isAtRest = each.getAnimations().every(({ playState }) => playState !== 'running');
    if (isAtRest && getComputedStyle(each).opacity === '0') return true;
  }
  return false;
}

/** Scrolls to an element, and tells whether any of it is then drawn on the screen. Being covered doesn't count. */
export function comesIntoSight(element: Element): boolean {
  if (!isVisible(element) || isTransparent(element)) return false;
  scrollTo(element);
  const box = element.getBoundingClientRect();
  const [left, right] = [Math.max(box.left, 0), Math.min(box.right, innerWidth)];
  const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, innerHeight)];
  if (right - left < MIN_PX || bottom - top < MIN_PX) return false;
  // The browser's hit test knows every kind of clipping, but passes over what takes no pointer events.
  if (getComputedStyle(element).pointerEvents === 'none') return true;
  const root = element.getRootNode() as Document;
  const y = (top + bottom) / 2;
  return [left + 1, (left + right) / 2, right - 1].some((x) =>
    root.elementsFromPoint(x, y).some((hit) => element.contains(hit)),
  );
}

/** Keeps a box that lies below the screen at its lower edge, clear of these elements, until the focus moves. */
export function pinIfBelowScreen(box: Element, clear: readonly Element[]): void {
  box.classList.remove('pinned');
  if (box.getBoundingClientRect().bottom <= innerHeight + 1) return;
  box.classList.add('pinned');
  for (const element of clear) uncover(element, box);
  addEventListener('focusin', () => box.classList.remove('pinned'), { capture: true, once: true });
}

function uncover(element: Element, cover: Element): void {
  for (let scroller = flatParentOf(cover); scroller; scroller = flatParentOf(scroller)) {
    const [box, above] = [element.getBoundingClientRect(), cover.getBoundingClientRect()];
    if (box.bottom <= above.top || box.top >= above.bottom) return;
    scroller.scrollBy({ top: box.bottom - above.top + 1, behavior: 'instant' });
  }
}
