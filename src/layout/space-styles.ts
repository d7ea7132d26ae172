// Gives the page's elements their space. An important inline declaration outranks every rule of the page's, in a
// cascade layer too, and adding one makes the browser restyle no other element.
import { findAll, formMember, getAttribute, setAttribute } from '../dom/controls.js';

/** Holds the `style` attribute that the element had, so that a copy of the element can be given it back. */
const ORIGINAL_STYLE = 'data-validated-room';

type Styled = Element & ElementCSSInlineStyle;

/** The page's own `style` attribute, the properties that we have set, and the attribute as we left it. */
const spaces = new WeakMap<Element, { original: string; properties: string[]; left: string | null }>();

/** The elements whose space has changed since the last `finishTransitions`. */
const changed = new Set<Element>();

const SPACE_PROPERTY = /^(margin-bottom|padding-bottom|vertical-align|m(in|ax)-height)$/;

/** A form's control may be named `style`. */
function styleOf(element: Element): CSSStyleDeclaration {
  return element instanceof HTMLFormElement ? formMember(element, 'style') : (element as Styled).style;
}

export function hasSpace(element: Element): boolean {
  const style = styleOf(element);
  const isSet = (property: string): boolean => style.getPropertyPriority(property) !== '';
  return (
    getAttribute(element, ORIGINAL_STYLE) !== null && Boolean(spaces.get(element)?.properties.every(isSet))
  );
}

/** Each declaration is like `margin-bottom:37px`. With none, the element is left as it was. */
export function setSpace(element: Element, declarations: readonly string[] = []): void {
  removeSpace(element);
  changed.add(element);
  if (!declarations.length) return;
  const original = getAttribute(element, 'style') ?? '';
  const pairs = declarations.map((declaration) => declaration.split(':') as [string, string]);
  for (const [property, value] of pairs) styleOf(element).setProperty(property, value, 'important');
  const properties = pairs.map(([property]) => property);
  spaces.set(element, { original, properties, left: getAttribute(element, 'style') });
  setAttribute(element, ORIGINAL_STYLE, original);
}

/** A margin that is still on its way couldn't be measured. The page's other transitions run on. */
export function finishTransitions(root: Element): void {
  if (!changed.size) return;
  for (const animation of (root.getRootNode() as Document).getAnimations()) {
    const { transitionProperty = '', effect } = animation as Partial<CSSTransition>;
    if (SPACE_PROPERTY.test(transitionProperty) && changed.has((effect as KeyframeEffect).target as Element))
      animation.cancel();
  }
  changed.clear();
}

/** Takes the space away from the copies in an element, as in a cloned row or a restored page. */
export function cleanCopiedSpace(root: Element): void {
  for (const element of [root, ...findAll(root, `[${ORIGINAL_STYLE}]`)]) {
    const original = getAttribute(element, ORIGINAL_STYLE);
    if (original === null || spaces.has(element)) continue;
    setStyleText(element, original);
    setAttribute(element, ORIGINAL_STYLE, null);
  }
}

function removeSpace(element: Element): void {
  const space = spaces.get(element);
  if (!space) return;
  spaces.delete(element);
  setAttribute(element, ORIGINAL_STYLE, null);
  if (getAttribute(element, 'style') === space.left) return setStyleText(element, space.original);

  // The page has changed its style since, and that stays.
  const [style, original] = [styleOf(element), document.createElement('div').style];
  original.cssText = space.original;
  for (const property of space.properties.filter((each) => style.getPropertyPriority(each)))
    style.setProperty(property, original.getPropertyValue(property), original.getPropertyPriority(property));
}

/** A strict Content Security Policy forbids setting the attribute, so that is only for a text from the markup. */
function setStyleText(element: Element, text: string): void {
  styleOf(element).cssText = text;
  // Reading it first keeps Chromium from writing an empty attribute later.
  if (getAttribute(element, 'style') !== text || !text) setAttribute(element, 'style', text || null);
}
