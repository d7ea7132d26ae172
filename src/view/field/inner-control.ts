// A design system's input draws a native one in its shadow root. That has the focus, so a screen reader reads its marks.
import { elementWithId, innerControlOf, type Control } from '../../dom/controls.js';
import { setAttributes } from '../write.js';

/** The attributes that an inner control had before we marked it. */
const originals = new WeakMap<Element, Record<string, string | undefined>>();

/** With no message, takes our marks away. */
export function markInnerControl(control: Control, messageIds: readonly string[], invalid: boolean): void {
  const inner = innerControlOf(control);
  if (!inner) return;
  const earlier = originals.get(inner);
  if (earlier) setAttributes(inner, earlier);
  originals.delete(inner);
  const messages = messageIds.flatMap((id) => elementWithId(id, control) ?? []);
  if (!messages.length) return;

  const valueOf = (name: string): string | undefined => inner.getAttribute(name) ?? undefined;
  originals.set(inner, {
    'aria-invalid': valueOf('aria-invalid'),
    'aria-describedby': valueOf('aria-describedby'),
  });
  if (invalid) inner.setAttribute('aria-invalid', 'true');
  // An id can't be named from inside a shadow root, but the element itself can.
  // https://html.spec.whatwg.org/multipage/common-dom-interfaces.html#attr-associated-elements
  if ('ariaDescribedByElements' in inner)
    inner.ariaDescribedByElements = [...(inner.ariaDescribedByElements ?? []), ...messages];
}
