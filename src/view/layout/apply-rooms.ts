import { noteAlignment } from './alignment.js';
import { nextPageElement } from './page-selectors.js';
import { noteControls } from './pins.js';
import { setRoom } from './room-styles.js';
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
  const styles = new Map<Element, string[]>(Array.from(scrollers, (each) => [each, ['position:relative']]));
  const alignments = new Map<Element, () => number>();
  for (const [element, room] of rooms) {
    styles.set(element, [...(styles.get(element) ?? []), ...declarationsFor(element, room, survey)]);
    const alignment = room.margin > 0 && noteAlignment(element, survey);
    if (alignment) alignments.set(element, alignment);
  }

  const apply = (element: Element, ...more: string[]): void =>
    setRoom(element, [...(styles.get(element) ?? []), ...more]);
  for (const element of styles.keys())
    apply(element, ...(alignments.has(element) ? ['vertical-align:0px'] : []));

  const lifts = Array.from(alignments, ([element, alignment]) => [element, alignment()] as const);
  for (const [element, lift] of lifts) {
    styles.get(element)?.push(`vertical-align:${lift}px`);
    if (lift) apply(element);
  }

  for (const [element, declarations] of findPins()) {
    styles.set(element, [...(styles.get(element) ?? []), ...declarations]);
    apply(element);
  }
  return [...styles.keys()];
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
  const parent = survey.parentOf(element);
  const isStacked =
    parent && !/flex|grid/.test(survey.display(parent)) && survey.style(element).float === 'none';
  const next = nextPageElement(element);
  if (!isStacked || !next || [element, next].some((each) => survey.display(each).startsWith('inline')))
    return own;
  return Math.max(own, parseFloat(survey.style(next).marginTop) || 0);
}

/** An element's bottom margin, or that of a last child which ends where it does. */
function marginThrough(element: Element, survey: Survey): number {
  const own = parseFloat(survey.style(element).marginBottom);
  const last = survey.itemsAtBottom(element).find((child) => survey.display(child) === 'block');
  return last ? Math.max(own, marginThrough(last, survey)) : own;
}
