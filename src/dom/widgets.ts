// A widget, such as a rich-text editor or a searchable select, hides a control and stands in for it.
import { controlsIn, isCheckable, isControl, isEnabled, isHidden, nameOf, type Control } from './controls.js';
import { isRendered } from './visibility.js';

export const EDITORS = 'iframe,[contenteditable]:not([contenteditable=false])';

/** What the person may operate in a widget, the likeliest first. */
const OPERABLE = [
  EDITORS,
  'input:not([type=hidden],[type=button],[type=submit],[type=reset]),textarea',
  '[role=combobox]',
];

export interface Widget {
  /** The element that holds it all, beside the control or around it. */
  root: Element;
  /** The element that takes the focus and the keys. */
  input: HTMLElement;
}

/** Asking for `style` makes an object for each element, so the attribute is tested first. */
export function isStyledAway(control: Control): boolean {
  return control.hasAttribute('style') && control.style.display === 'none';
}

/** Whether a control has been put out of reach while its surroundings haven't. It causes no layout. */
export function isConcealed(control: Control): boolean {
  if (isCheckable(control) || control.type === 'file') return false;
  if (isHidden(control) || isStyledAway(control)) return true;
  if (control.matches('[hidden],[aria-hidden=true],[tabindex^="-"]')) return true;
  // An editor's textarea may be hidden by a class.
  const { localName, parentElement: parent } = control;
  return localName === 'textarea' && parent !== null && !isRendered(control) && isRendered(parent);
}

/** A control's siblings on one side, the nearest first, up to the one that holds another control. */
export function neighbours(control: Element, side: 'next' | 'previous'): { own: Element[]; other?: Control } {
  const own: Element[] = [];
  // A widget is never far away, and a form may have a thousand hidden inputs in a row.
  for (
    let next = control[`${side}ElementSibling`];
    next && own.length < 6;
    next = next[`${side}ElementSibling`]
  ) {
    const controls = isControl(next as Control) ? [next as Control] : controlsIn(next);
    // An editor's toolbar may hold a named input for a link, which it keeps disabled and out of sight.
    const other = controls.find(
      (each) => nameOf(each) && !isHidden(each) && (each === next || isEnabled(each) || isRendered(each)),
    );
    if (other) return { own, other };
    own.push(next);
  }
  return { own };
}

export function widgetOf(control: Control): Widget | undefined {
  if (!nameOf(control) || !isConcealed(control)) return undefined;
  for (const side of ['next', 'previous'] as const) {
    const { own } = neighbours(control, side);
    for (const selector of OPERABLE) {
      for (const root of own) {
        const candidates = [root, ...root.querySelectorAll(selector)].filter((each) =>
          each.matches(selector),
        );
        // A closed list may hold a search box. In a closed tab, nothing at all is visible.
        const input = candidates.find((each) => isRendered(each) || !isRendered(root));
        if (input) return { root, input: input as HTMLElement };
      }
    }
  }
  const root = control.closest<HTMLElement>('[role=combobox],[role=listbox]');
  return root ? { root, input: root } : undefined;
}

/** The body of a frame of this origin. */
export function frameBody(element: Element): HTMLElement | undefined {
  return (element as Partial<HTMLIFrameElement>).contentDocument?.body;
}
