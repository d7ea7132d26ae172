// Gives the page's elements their room by an attribute and a style sheet of our own. Unlike an inline style, that
// leaves the page's `style` attribute alone, and outranks a utility class such as Bootstrap's `mb-3`.

/** Lists an element's declarations as words, such as `margin-bottom:37px`. */
const ROOM = 'data-validated-room';

let sheet: CSSStyleSheet | undefined;
const declared = new Set<string>();

/** The elements that have the attribute from us, as against copies of them. */
const styled = new WeakSet<Element>();

function addRule(rule: string): void {
  sheet?.insertRule(`@layer validated-form-room { ${rule} }`);
}

export function adoptRoomSheet(root: Document | ShadowRoot): void {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    // A margin that is still on its way couldn't be measured.
    addRule(`[${ROOM}] { transition: none !important }`);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

export function hasRoom(element: Element): boolean {
  return Element.prototype.hasAttribute.call(element, ROOM);
}

export function setRoom(element: Element, declarations: readonly string[]): void {
  for (const declaration of declarations.filter((each) => !declared.has(each))) {
    declared.add(declaration);
    addRule(`[${ROOM}~="${declaration}"] { ${declaration} !important }`);
  }
  styled.add(element);
  Element.prototype.setAttribute.call(element, ROOM, declarations.join(' '));
}

/** Takes the attribute away from elements whose room has been emptied. */
export function removeRooms(elements: readonly Element[]): void {
  // While the attribute is there, nothing is animated. The browser has to see the room go before that ends.
  for (const element of elements) getComputedStyle(element).getPropertyValue('margin-bottom');
  elements.forEach(removeAttribute);
}

/** Takes the room away from the copies in an element, as in a cloned row or a restored page. */
export function cleanCopiedRoom(root: Element): void {
  for (const element of [root, ...Element.prototype.querySelectorAll.call(root, `[${ROOM}]`)])
    if (!styled.has(element)) removeAttribute(element);
}

function removeAttribute(element: Element): void {
  styled.delete(element);
  Element.prototype.removeAttribute.call(element, ROOM);
}
