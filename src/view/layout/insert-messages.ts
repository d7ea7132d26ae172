// Puts the elements that `auto` has made into the DOM.
import { contains, parentOf, precedes } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { partsOf } from './field-parts.js';
import { PageSelectors } from './page-selectors.js';
import { slotFor } from './slot.js';
import { Survey } from './survey.js';
import { treePlaceOf, type TreePlace } from './tree-place.js';

/**
 * Puts each of these fields' elements into the DOM, unless it is there and still comes after its field. One whose room
 * has to be made outside a box that clips, as `minHolders` says, leaves that box.
 */
export function insertMessages(
  fields: readonly Field[],
  root: Element,
  minHolders?: ReadonlyMap<Field, Element>,
): void {
  const survey = new Survey();
  const isCutOff = (field: Field): boolean => {
    const holder = minHolders?.get(field);
    if (!holder || !field.element || !contains(holder, field.element)) return false;
    return survey.stepsOut(field.element, holder).some(([, parent]) => survey.clips(parent));
  };
  const lost = fields.filter((field) => !followsField(field) || isCutOff(field));
  if (!lost.length) return;
  const context = { survey, root, selectors: new PageSelectors(root.getRootNode() as Document) };
  const places = lost.map((field) =>
    treePlaceOf(field, () => marginHolderOf(field, root, survey, minHolders?.get(field)), context),
  );
  for (const [index, field] of lost.entries()) insertAt(places[index], field);
}

/** The element whose margin would make room for a field's message. */
function marginHolderOf(
  field: Field,
  root: Element,
  survey: Survey,
  minHolder?: Element,
): Element | undefined {
  const parts = partsOf(field, survey);
  if (!parts.length) return undefined;
  const { holder, pads } = slotFor(field, parts, { survey, root, withMessage: new Set() }, minHolder);
  return pads ? undefined : holder;
}

function insertAt(place: TreePlace | undefined, { element, controls }: Field): void {
  if (!place || !element) return;
  const { parent, next } = place;
  // If it is a message, it may have been moved since the place was chosen.
  const isStillThere = next?.parentNode === parent && next !== element;
  Node.prototype.insertBefore.call(parent, element, isStillThere ? pastWhiteSpace(next) : null);
  insertedFor.set(element, controls.at(-1));
}

/** WebKit no longer draws the white space that follows a message, which would pull the next control closer. */
function pastWhiteSpace(node: Node | null): Node | null {
  const isBlank = node instanceof Text && !node.data.trim();
  return isBlank ? pastWhiteSpace(node.nextSibling) : node;
}

/** The control that each element was put after. */
const insertedFor = new WeakMap<Element, Element | undefined>();

function followsField({ element, controls }: Field): boolean {
  const last = controls.at(-1);
  const parent = element?.isConnected && parentOf(element);
  if (!last || !parent || insertedFor.get(element) !== last) return false;
  return contains(parent, last) && precedes(last, element);
}
