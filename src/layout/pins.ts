// The space is planned so that no control moves sideways or changes its size. Where the browser comes to another
// result, as in rows that are aligned by their baselines, the control is pinned to what it had.
import { boxOf, findAll } from '../dom/controls.js';
import { TOLERANCE, type Geometry } from './geometry.js';

export type Correction = [element: Element, declaration: string];

/** Call it before any space is made. The function that it gives is for afterwards. */
export function noteControls(root: Element, geometry: Geometry): () => Correction[] {
  const controls = findAll(root, 'input,select,textarea,button');
  const boxes = controls.map(geometry.box);
  return () =>
    controls.flatMap((control, index) => {
      const [before, now] = [boxes[index] as DOMRect, boxOf(control)];
      const pins: Correction[] = [];
      const growth = now.height - before.height;
      if (Math.abs(growth) > TOLERANCE / 2) {
        const scale = now.height / (control as HTMLElement).offsetHeight || 1;
        const height = (parseFloat(getComputedStyle(control).height) - growth / scale).toFixed(1);
        pins.push([control, `min-height:${height}px`], [control, `max-height:${height}px`]);
      }
      const float =
        Math.abs(now.left - before.left) > before.width / 2 + TOLERANCE && floatAround(control, geometry);
      // It began a line, and has caught on a float above that has grown a fraction more than its neighbour.
      if (float) pins.push([float, 'clear:both']);
      return pins;
    });
}

/** The nearest float around an element, if that was the first of its line. */
function floatAround(element: Element, geometry: Geometry): Element | undefined {
  const parent = geometry.parentOf(element);
  if (!parent) return undefined;
  if (geometry.style(element).float === 'none') return floatAround(parent, geometry);
  const previous = element.previousElementSibling;
  return previous && geometry.box(previous).bottom <= geometry.box(element).top + TOLERANCE
    ? element
    : undefined;
}
