import { noteAlignment } from './alignment.js';
import { nextPageElement } from './page-selectors.js';
import { noteControls } from './pins.js';
import { finishTransitions, setRoom } from './room-styles.js';
import type { Room } from './room.js';
import type { Survey } from './survey.js';

/** Gives elements their room, and `scrollers` a position. Tells which elements it has styled. */
export function applyRooms(
  rooms: ReadonlyMap<Element, Room>,
  scrollers: ReadonlySet<Element>,
  survey: Survey,
  root: Element,
): Element[] {
  const findPins = rooms.size ? noteControls(root, survey) : () => [];
  const alignments = noteAlignments(rooms, survey);
  const styles = new Map<Element, string[]>();
  const add = (element: Element, declarations: readonly string[]): void => {
    styles.set(element, [...(styles.get(element) ?? []), ...declarations]);
  };
  const apply = (element: Element, ...more: string[]): void =>
    setRoom(element, [...(styles.get(element) as string[]), ...more]);

  for (const element of scrollers) add(element, ['position:relative']);
  for (const [element, room] of rooms) add(element, declarationsFor(element, room, survey));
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

function noteAlignments(rooms: ReadonlyMap<Element, Room>, survey: Survey): Map<Element, () => number> {
  const alignments = new Map<Element, () => number>();
  for (const [element, { margin }] of rooms) {
    const findLift = margin > 0 ? noteAlignment(element, survey) : undefined;
    if (findLift) alignments.set(element, findLift);
  }
  return alignments;
}

function declarationsFor(element: Element, { margin, padding }: Room, survey: Survey): string[] {
  const scale = survey.scaleOf(element);
  const px = (own: number, more: number): string => `${Math.round((own + more / scale) * 100) / 100}px`;
  const declarations: string[] = [];
  if (margin) declarations.push(`margin-bottom:${px(spaceBelow(element, survey), margin)}`);
  if (padding)
    declarations.push(`padding-bottom:${px(parseFloat(survey.style(element).paddingBottom), padding)}`);
  return declarations;
}

/** Margins that touch collapse into the largest, so the room is added to the space that is really there. */
function spaceBelow(element: Element, survey: Survey): number {
  const own = marginThrough(element, survey);
  const next = nextPageElement(element);
  if (!next || !marginsCollapse(element, next, survey)) return own;
  return Math.max(own, parseFloat(survey.style(next).marginTop) || 0);
}

function marginsCollapse(element: Element, next: Element, survey: Survey): boolean {
  const parent = survey.parentOf(element);
  if (!parent || survey.isFlexOrGrid(parent)) return false;
  return survey.style(element).float === 'none' && ![element, next].some((each) => survey.isOnLine(each));
}

/** An element's bottom margin, or that of a last child which ends where it does. */
function marginThrough(element: Element, survey: Survey): number {
  const own = parseFloat(survey.style(element).marginBottom);
  const last = survey.itemsAtBottom(element).find((child) => survey.display(child) === 'block');
  return last ? Math.max(own, marginThrough(last, survey)) : own;
}
