// The first half of a double click may move the page. The second half must not press what has come under the pointer.
import { isDoubleClick } from '../dom/double-click.js';

const REST_OF_PRESS = ['mousedown', 'pointerup', 'mouseup', 'click', 'dblclick'];

interface Press {
  event: PointerEvent;
  target: Element;
  hasPageMoved: boolean;
}

/** The last press that was let through. */
let first: Press | undefined;
let last: PointerEvent | undefined;
let swallowing: AbortController | undefined;

/** Call it when drawing or scrolling may have moved the page. */
export function notePageMoved(): void {
  if (first) first.hasPageMoved = true;
}

/** Call it in the capture phase of each `pointerdown`, with the control that it is on, if any. */
export function guardPress(event: PointerEvent, target = event.composedPath()[0] as Element): void {
  if (event === last) return;
  last = event;
  swallowing?.abort();
  const isElsewhere = first?.target.isConnected && first.target !== target;
  if (!first?.hasPageMoved || !isElsewhere || !isDoubleClick(first.event, event)) {
    first = { event, target, hasPageMoved: false };
    return;
  }
  // A third click is no better aimed.
  first.event = event;
  event.stopImmediatePropagation();
  swallowing = new AbortController();
  const options = { capture: true, signal: swallowing.signal };
  for (const type of REST_OF_PRESS) addEventListener(type, swallow, options);
  addEventListener('keydown', () => swallowing?.abort(), options);
}

/** A click from a script, or from a screen reader, has no count. */
function swallow(event: Event): void {
  if (event.type === 'click' && !(event as MouseEvent).detail) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}
