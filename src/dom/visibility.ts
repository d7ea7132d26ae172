// Whether the browser draws an element. Whether a person can also read it is in `view/sight.ts`.
import { flatParentOf } from './controls.js';

/** It has a box, and isn't `visibility: hidden`. With `opaque`, it mustn't be transparent either, nor fading out. */
export function isRendered(element: Element, opaque = false): boolean {
  const hasBox =
    (element as Partial<Element>).checkVisibility?.({ visibilityProperty: true }) ??
    element.getClientRects().length > 0;
  return hasBox && !(opaque && withFlatAncestors(element).some(endsTransparent));
}

export function withFlatAncestors(element: Element | undefined): Element[] {
  return element ? [element, ...withFlatAncestors(flatParentOf(element))] : [];
}

function endsTransparent(element: Element): boolean {
  const { opacity } = getComputedStyle(element);
  if (opacity === '1') return false;
  const lastFrames = element
    .getAnimations()
    .map(({ effect }) => (effect as KeyframeEffect).getKeyframes().at(-1));
  const ending = lastFrames.findLast((frame) => frame?.opacity !== undefined)?.opacity ?? opacity;
  return Number(ending) === 0;
}
