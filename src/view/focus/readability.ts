// Whether a person can read something. It is measured, since there is no end to the ways of hiding with CSS.
import { boxOf, flatParentOf, matches } from '../../dom/controls.js';
import { isRendered, withFlatAncestors } from '../../dom/visibility.js';

/** Anything narrower is hidden on purpose, as text for screen readers is. */
const MIN_PX = 3;

const HALF_A_LINE_PX = 8;

type Edge = 'start' | 'end';

const EDGES: Edge[] = ['start', 'end'];

/** Scrolls at once, since each smooth scroll would cancel the one before. */
export function scrollTo(element: Element, block: ScrollLogicalPosition = 'nearest'): void {
  element.scrollIntoView({ block, inline: 'nearest', behavior: 'instant' });
}

/** Whether an element lies beside or above the page, where it may be that no scrolling leads. */
export function mayBeOffPage(element: Element): boolean {
  const { left, right, bottom } = boxOf(element);
  return right <= 0 || left >= innerWidth || bottom + scrollY <= 0;
}

/** Gives a function that scrolls these elements back to where they are now. */
function saveScroll(scrollers: readonly Element[]): () => void {
  const places = scrollers.map((each) => [each, each.scrollTop, each.scrollLeft] as const);
  return () => {
    for (const [each, top, left] of places)
      if (each.scrollTop !== top || each.scrollLeft !== left)
        each.scrollTo({ top, left, behavior: 'instant' });
  };
}

/** A message that is sliding or growing into its place counts as it will be. Gives a function that undoes the skip. */
function skipToEndOfAnimations(elements: readonly Element[]): () => void {
  const running = elements
    .flatMap((element) => element.getAnimations())
    .map((animation) => ({
      animation,
      now: animation.currentTime,
      end: animation.effect?.getComputedTiming().endTime,
    }))
    .filter(({ animation, end }) => animation.playState === 'running' && Number.isFinite(end));
  // Just short of the end, since the browser lets go of an animation that has finished.
  for (const { animation, end } of running) animation.currentTime = Number(end) - 1;
  return () => {
    for (const { animation, now } of running) animation.currentTime = now;
  };
}

/**
 * Whether an element's first and last lines are drawn on the screen once they have been scrolled to. Being covered doesn't count.
 * A box that the person can't scroll may be scrolled to the element's `control`, as the focus would do, but no further.
 */
export function isReadable(element: Element, control = element): boolean {
  if (!isRendered(element, true)) return false;
  const ancestors = withFlatAncestors(element);
  const resumeAnimations = skipToEndOfAnimations(ancestors);
  const restoreAll = saveScroll(ancestors);
  scrollTo(control);
  const isClipping = (each: Element): boolean =>
    !matches(each, 'html,body') && getComputedStyle(each).overflow === 'hidden';
  const restoreClipping = saveScroll(ancestors.filter(isClipping));
  // The browser's hit test knows every kind of clipping, but passes over what takes no pointer events.
  const isNeverHit = getComputedStyle(element).pointerEvents === 'none';
  const isDrawn = (edge: Edge, block: ScrollLogicalPosition): boolean => {
    scrollTo(element, block);
    restoreClipping();
    return someHitAlong(element, edge, (stack) => isNeverHit || stack.some((hit) => element.contains(hit)));
  };
  // In the middle first, clear of any scroll bar. A text that is taller than its box is read in two steps.
  const readable = EDGES.every((edge) => isDrawn(edge, 'center') || isDrawn(edge, edge));
  restoreAll();
  resumeAnimations();
  return readable;
}

/** Whether something else, such as a calendar, is drawn over a part of an element as it now stands. */
export function isCovered(element: Element): boolean {
  return EDGES.some((edge) =>
    someHitAlong(element, edge, ([hit]) => hit && !element.contains(hit) && !hit.contains(element)),
  );
}

/** Tests what lies at three points of an element's first or last line, the topmost first, if that is on the screen. */
function someHitAlong(element: Element, edge: Edge, test: (stack: Element[]) => unknown): boolean {
  const lines = [...element.getClientRects()].filter(
    ({ width, height }) => Math.min(width, height) >= MIN_PX,
  );
  const line = lines.at(edge === 'start' ? 0 : -1);
  if (!line) return false;
  const [left, right] = [Math.max(line.left, 0), Math.min(line.right, innerWidth)];
  const inset = Math.min(line.height / 2, HALF_A_LINE_PX);
  const y = edge === 'start' ? line.top + inset : line.bottom - inset;
  if (right - left < MIN_PX || y < 0 || y > innerHeight) return false;
  const root = element.getRootNode() as Document;
  return [left + 1, (left + right) / 2, right - 1].some((x) => test(root.elementsFromPoint(x, y)));
}

/** Keeps a box that lies below the screen at its lower edge, clear of these elements, until the focus moves. */
export function pinIfBelowScreen(box: Element, clear: readonly Element[]): void {
  box.classList.remove('pinned');
  if (boxOf(box).bottom <= innerHeight + 1) return;
  box.classList.add('pinned');
  for (const element of clear) {
    for (const scroller of withFlatAncestors(flatParentOf(box))) {
      const [own, cover] = [boxOf(element), boxOf(box)];
      if (own.bottom <= cover.top || own.top >= cover.bottom) break;
      scroller.scrollBy({ top: own.bottom - cover.top + 1, behavior: 'instant' });
    }
  }
  addEventListener('focusin', () => box.classList.remove('pinned'), { capture: true, once: true });
}
