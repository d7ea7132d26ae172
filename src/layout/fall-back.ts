// Where measuring can't make room for a message, it goes into the flow.
import { contains, matches, parentOf } from '../dom/controls.js';
import { AUTO, type Field } from '../dom/field.js';
import { UNFIT } from '../view/field-markup.js';
import { insertInFlow } from '../view/in-flow.js';
import { Geometry, type Box } from './geometry.js';

/** A message may reach this far, in px, into the box of something else. A line of text is higher than its letters. */
const SLACK = 4;

/** Whether a message is neither cut off nor drawn over anything. */
export function hasRoom(message: Element, geometry: Geometry, root: Element): boolean {
  const box = geometry.box(message);
  const overlaps = ({ left, right }: Box): boolean => left < box.right - SLACK && right > box.left + SLACK;
  // A wrapper may be larger than what it holds.
  const coversPartOf = (parent: Element, except?: Element): boolean =>
    geometry.itemsAcross(parent, box, SLACK).some((item) => {
      const { element } = item;
      if (!overlaps(item) || (element && element === except)) return false;
      return !element || matches(element, 'input,select,textarea,button,img') || coversPartOf(element);
    });
  const cutsOff = (parent: Element): boolean =>
    geometry.clips(parent) &&
    !/auto|scroll/.test(geometry.style(parent).overflowY) &&
    geometry.box(parent).bottom < box.bottom - SLACK;
  const steps = geometry.stepsOut(message, root);
  return !steps.some(([child, parent]) => cutsOff(parent) || coversPartOf(parent, child));
}

/** Puts these fields' messages after their controls, each as far out as it has to go to have room. */
export function moveIntoFlow(fields: readonly Field[], root: Element): void {
  for (const field of fields) {
    field.lacksRoom = true;
    field.element?.setAttribute(AUTO, 'after');
    field.element?.removeAttribute('style');
    field.insertedFor = undefined;
  }
  insertInFlow(fields, root);

  let messages = fields.flatMap(({ element }) => element ?? []);
  while (messages.length) {
    const geometry = new Geometry();
    const moves = messages.flatMap((message) => {
      let parent = parentOf(message);
      while (parent && matches(parentOf(parent) ?? root, UNFIT)) parent = parentOf(parent);
      const canLeave = parent && contains(root, parent) && parent !== root && !matches(parent, 'form');
      return canLeave && !hasRoom(message, geometry, root) ? { message, parent } : [];
    });
    for (const { message, parent } of moves) parent?.after(message);
    messages = moves.map(({ message }) => message);
  }
}
