import { noteAlignment } from './alignment.js';
import { nextPageElement } from './page-selectors.js';
import { noteControls } from './pins.js';
import { finishTransitions, setSpace } from './space-styles.js';
import type { Space } from './space-plan.js';
import type { Geometry } from './geometry.js';

/** Gives elements their space, and `scrollers` a position. Tells which elements it has styled. */
export function applySpace(
  spaces: ReadonlyMap<Element, Space>,
  scrollers: ReadonlySet<Element>,
  geometry: Geometry,
  root: Element,
): Element[] {
  const findPins = spaces.size ? noteControls(root, geometry) : () => [];
  const alignments = noteAlignments(spaces, geometry);
  const styles = new Map<Element, string[]>();
  const add = (element: Element, declarations: readonly string[]): void => {
    styles.set(element, [...(styles.get(element) ?? []), ...declarations]);
  };
  const apply = (element: Element, ...more: string[]): void =>
    setSpace(element, [...(styles.get(element) as string[]), ...more]);

  for (const element of scrollers) add(element, ['position:relative']);
  for (const [element, space] of spaces) add(element, declarationsFor(element, space, geometry));
  for (const element of styles.keys())
    apply(element, ...(alignments.has(element) ? ['vertical-align:0px'] : []));
  finishTransitions(root);

  const lifts = Array.from(alignments, ([element, findLift]) => [element, findLift()] as const);
  for (const [element, lift] of lifts) {
    add(element, [`vertical-align:${lift}px`]);
    if (lift) apply(element);
  }
  finishTransitions(root);

  for (const [element, declarations] of findPins()) {
    add(element, declarations);
    apply(element);
  }
  finishTransitions(root);
  return [...styles.keys()];
}

function noteAlignments(spaces: ReadonlyMap<Element, Space>, geometry: Geometry): Map<Element, () => number> {
  const alignments = new Map<Element, () => number>();
  for (const [element, { margin }] of spaces) {
    const findLift = margin > 0 ? noteAlignment(element, geometry) : undefined;
    if (findLift) alignments.set(element, findLift);
  }
  return alignments;
}

function declarationsFor(element: Element, { margin, padding }: Space, geometry: Geometry): string[] {
  const scale = geometry.scaleOf(element);
  const px = (own: number, more: number): string => `${Math.round((own + more / scale) * 100) / 100}px`;
  const declarations: string[] = [];
  if (margin) declarations.push(`margin-bottom:${px(spaceBelow(element, geometry), margin)}`);
  if (padding)
    declarations.push(`padding-bottom:${px(parseFloat(geometry.style(element).paddingBottom), padding)}`);
  return declarations;
}

/** Margins that touch collapse into the largest, so the space is added to the space that is really there. */
function spaceBelow(element: Element, geometry: Geometry): number {
  const own = marginThrough(element, geometry);
  const next = nextPageElement(element);
  if (!next || !marginsCollapse(element, next, geometry)) return own;
  return Math.max(own, parseFloat(geometry.style(next).marginTop) || 0);
}

function marginsCollapse(element: Element, next: Element, geometry: Geometry): boolean {
  const parent = geometry.parentOf(element);
  if (!parent || geometry.isFlexOrGrid(parent)) return false;
  return geometry.style(element).float === 'none' && ![element, next].some((each) => geometry.isOnLine(each));
}

/** An element's bottom margin, or that of a last child which ends where it does. */
function marginThrough(element: Element, geometry: Geometry): number {
  const own = parseFloat(geometry.style(element).marginBottom);
  const last = geometry.itemsAtBottom(element).find((child) => geometry.display(child) === 'block');
  return last ? Math.max(own, marginThrough(last, geometry)) : own;
}
