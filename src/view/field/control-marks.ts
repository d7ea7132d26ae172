// What a verdict leaves on the controls themselves: their state, description, `aria-invalid` and the page's own classes.
import { elementWithId, type Control } from '../../dom/controls.js';
import type { FieldState } from '../../engine/results.js';
import { words } from '../../protocol/names.js';
import { setAttributes } from '../build.js';
import { markInnerControl } from './inner-control.js';

/** Lists the classes that we have added, so that they can be taken off a copy of the control too. */
const OUR_CLASSES = 'data-validated-class';

const STATE = 'data-validated-state';

/** How the id of a message of ours begins. */
export const MESSAGE_ID = 'validated-message-';

/** The controls that we have marked in this page, as against copies of them. */
const marked = new WeakSet<Element>();
/** Those that we have marked as invalid. */
const markedByUs = new WeakSet<Element>();
/** Those whose `aria-invalid` was there before ours. */
const markedByServer = new WeakSet<Element>();

export interface Marks {
  /** The messages' ids. */
  describedBy?: readonly string[] | undefined;
  state?: FieldState;
  invalid?: boolean;
  classes?: readonly string[];
  /** Whether an `aria-invalid` that came with the page is to stay. */
  keepsServerMark?: boolean;
}

export function editTokens(element: Element, attribute: string, edit: (tokens: string[]) => string[]): void {
  const before = words(element.getAttribute(attribute));
  const after = [...new Set(edit(before))].join(' ');
  if (after === before.join(' ')) return;
  if (after) element.setAttribute(attribute, after);
  else element.removeAttribute(attribute);
}

/** With no marks, takes ours away. */
export function markControl(control: Control, marks: Marks = {}): void {
  const { describedBy = [], state = 'idle', invalid = false, classes = [] } = marks;
  noteServerMark(control);
  markInvalid(control, marks);
  if (invalid) markedByUs.add(control);
  else markedByUs.delete(control);
  if (state === 'idle') marked.delete(control);
  else marked.add(control);
  setAttributes(control, { [STATE]: state !== 'idle' && state });

  describe(control, describedBy);
  if (!invalid) editTokens(control, 'aria-errormessage', (ids) => ids.filter((id) => !isOurId(id)));
  if (control.shadowRoot)
    markInnerControl(
      control,
      describedBy.flatMap((id) => elementWithId(id, control) ?? []),
      invalid,
    );
  markClasses(control, classes);
}

function isOurId(id: string): boolean {
  return id.startsWith(MESSAGE_ID);
}

function isMarkedInvalid(element: Element): boolean {
  return element.getAttribute('aria-invalid') === 'true';
}

function noteServerMark(control: Control): void {
  if (!isMarkedInvalid(control) || markedByUs.has(control)) return;
  const isCopyOfOurs = control.matches(`[aria-describedby*=${MESSAGE_ID}]`);
  if (!isCopyOfOurs) markedByServer.add(control);
}

function markInvalid(control: Control, { invalid, keepsServerMark }: Marks): void {
  // Links and plain buttons can't be invalid.
  if (invalid && !control.matches('a,button:not([role])'))
    return setAttributes(control, { 'aria-invalid': 'true' });
  if (keepsServerMark && markedByServer.has(control)) return;
  if (isMarkedInvalid(control)) unmarkInvalid(control);
}

function unmarkInvalid(element: Element): void {
  if (isMarkedInvalid(element)) element.removeAttribute('aria-invalid');
  markedByServer.delete(element);
}

/** The page's own descriptions stay. Ours keeps its place among them. */
function describe(control: Control, messageIds: readonly string[]): void {
  const stays = (id: string): boolean => messageIds.includes(id) || !isOurId(id);
  editTokens(control, 'aria-describedby', (ids) => [...ids.filter(stays), ...messageIds]);
}

function markClasses(control: Control, classes: readonly string[]): void {
  const ours = words(control.getAttribute(OUR_CLASSES));
  if (!ours.length && !classes.length) return;
  const theirs = [...control.classList].filter((name) => !ours.includes(name));
  editTokens(control, 'class', () => [...theirs, ...classes]);
  editTokens(control, OUR_CLASSES, () => classes.filter((name) => !theirs.includes(name)));
}

/** Takes our marks off the copies among these controls, as in a cloned row or a restored page. */
export function cleanCopies(root: Element): void {
  const selector = `[aria-describedby*=${MESSAGE_ID}],[${OUR_CLASSES}],[${STATE}]`;
  const found = [...Element.prototype.querySelectorAll.call(root, selector)];
  if (Element.prototype.matches.call(root, selector)) found.push(root);
  for (const control of found) if (!marked.has(control)) markControl(control as Control);
}

/** Takes away the server's marks: these classes, its `aria-invalid`, and its messages' ids. */
export function removeRenderedMarks(
  element: Element,
  classes: readonly string[],
  ids: ReadonlySet<string>,
): void {
  editTokens(element, 'class', (names) => names.filter((name) => !classes.includes(name)));
  editTokens(element, 'aria-describedby', (tokens) => tokens.filter((id) => !ids.has(id)));
  unmarkInvalid(element);
}
