// Puts the elements that `auto` has made into the DOM.
import { contains } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { isBesideControls } from '../view/field-markup.js';
import { partsOf } from './field-parts.js';
import { PageSelectors } from './page-selectors.js';
import { placementFor } from './placement.js';
import { Geometry } from './geometry.js';
import { domPositionOf } from './dom-position.js';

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
  const lost = fields.filter((field) => {
    const { element } = field;
    if (!element || !isBesideControls(field, 'after')) return true;
    const owner = minOwners?.get(field);
    return (
      owner &&
      contains(owner, element) &&
      geometry.stepsOut(element, owner).some(([, parent]) => geometry.clips(parent))
    );
  });
  if (!lost.length) return;

  const selectors = new PageSelectors(root.getRootNode() as Document);
  const positions = lost.map((field) => {
    const findMarginOwner = (): Element | undefined => {
      const parts = partsOf(field, geometry);
      const placement =
        parts[0] &&
        placementFor(field, parts, { geometry, root, withMessage: new Set() }, minOwners?.get(field));
      return placement?.pads ? undefined : placement?.owner;
    };
    return domPositionOf(field, findMarginOwner, { geometry, root, selectors });
  });
  for (const [index, field] of lost.entries()) {
    const position = positions[index];
    if (!position || !field.element) continue;
    // If it is a message, it may have been moved since the position was chosen.
    let next =
      position.next?.parentNode === position.parent && position.next !== field.element ? position.next : null;
    // WebKit doesn't draw the white space that follows a message, which would pull the next control closer.
    // A related bug: https://bugs.webkit.org/show_bug.cgi?id=247683
    while (next instanceof Text && !next.data.trim()) next = next.nextSibling;
    Node.prototype.insertBefore.call(position.parent, field.element, next);
    field.insertedFor = field.controls.at(-1);
  }
}
