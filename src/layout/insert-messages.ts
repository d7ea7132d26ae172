// Puts the elements that `auto` has made into the DOM.
import { contains, parentOf, precedes } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { partsOf } from './field-parts.js';
import { PageSelectors } from './page-selectors.js';
import { placementFor } from './placement.js';
import { Geometry } from './geometry.js';
import { domPositionOf, type DomPosition } from './dom-position.js';

/**
 * Puts each of these fields' elements into the DOM, unless it is there and still comes after its field. One whose space
 * has to be made outside a box that clips, as `minOwners` says, leaves that box.
 */
export function insertMessages(
  fields: readonly Field[],
  root: Element,
  minOwners?: ReadonlyMap<Field, Element>,
): void {
  const geometry = new Geometry();
  const isCutOff = (field: Field): boolean => {
    const owner = minOwners?.get(field);
    if (!owner || !field.element || !contains(owner, field.element)) return false;
    return geometry.stepsOut(field.element, owner).some(([, parent]) => geometry.clips(parent));
  };
  const lost = fields.filter((field) => !followsField(field) || isCutOff(field));
  if (!lost.length) return;
  const context = { geometry, root, selectors: new PageSelectors(root.getRootNode() as Document) };
  const places = lost.map((field) =>
    domPositionOf(field, () => marginOwnerOf(field, root, geometry, minOwners?.get(field)), context),
  );
  for (const [index, field] of lost.entries()) insertAt(places[index], field);
}

/** The element whose margin would make space for a field's message. */
function marginOwnerOf(
  field: Field,
  root: Element,
  geometry: Geometry,
  minOwner?: Element,
): Element | undefined {
  const parts = partsOf(field, geometry);
  if (!parts.length) return undefined;
  const { owner, pads } = placementFor(field, parts, { geometry, root, withMessage: new Set() }, minOwner);
  return pads ? undefined : owner;
}

function insertAt(place: DomPosition | undefined, { element, controls }: Field): void {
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
