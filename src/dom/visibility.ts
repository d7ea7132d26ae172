// Whether the browser draws an element. Whether a person can also read it is in `view/readability.ts`.
import { flatParentOf } from './controls.js';

/** It has a box, and isn't `visibility: hidden`. With `opaque`, it mustn't be transparent either, nor fading out. */
export function isRendered(element: Element, opaque = false): boolean {
  // Safari has the method from 17.4 on. Chrome 120 and Firefox 121 know its option only by this older name.
  // https://developer.mozilla.org/docs/Web/API/Element/checkVisibility#browser_compatibility
  const hasBox =
    (element as Partial<Element>).checkVisibility?.({ checkVisibilityCSS: true }) ??
    (element.getClientRects().length > 0 && getComputedStyle(element).visibility === 'visible');
  return hasBox && !(opaque && withFlatAncestors(element).some(endsTransparent));
}

export function withFlatAncestors(element: Element | undefined): Element[] {
  return element ? [element, ...withFlatAncestors(flatParentOf(element))] : [];
}

function endsTransparent(element: Element): boolean {
  const { opacity } = getComputedStyle(element);
  if (opacity === '1') return false;
  const frames = element.getAnimations().flatMap(({ effect }) => (effect as KeyframeEffect).getKeyframes());
  const steps = frames.flatMap((frame) => frame.opacity ?? []).map(Number);
  // An animation that stays at 0 is only a delay. WebKit keeps the one of our pending mark for a frame too long.
  return steps.length ? steps.at(-1) === 0 && steps.some(Boolean) : opacity === '0';
}
