// What a verdict leaves on the controls themselves: their state, description and `aria-invalid`.
import { findAll, matches, type Control } from '../../dom/controls.js';
import type { FieldState } from '../../engine/results.js';
import { toggle } from '../../collections/sets.js';
import { editTokens, setAttributes } from '../write.js';
import { OUR_CLASSES, writeClasses } from './class-marks.js';
import { markInnerControl } from './inner-control.js';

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
  /** Whether an `aria-invalid` that came with the page is to stay. */
  keepsServerMark?: boolean;
}

/** With no marks, takes ours away. */
export function markControl(control: Control, marks: Marks = {}): void {
  const { describedBy = [], state = 'idle', invalid = false, keepsServerMark } = marks;
  // A copy of a control that we have marked still names our message.
  if (
    control.hasAttribute('aria-invalid') &&
    !markedByUs.has(control) &&
    control.matches(`[aria-invalid=true]:not([aria-describedby*=${MESSAGE_ID}])`)
  )
    markedByServer.add(control);
  // Links, groups and plain buttons can't be invalid.
  if (invalid && !control.matches('a,fieldset,button:not([role])'))
    setAttributes(control, { 'aria-invalid': 'true' });
  else if (!keepsServerMark || !markedByServer.has(control)) unmarkInvalid(control);
  toggle(markedByUs, control, invalid);
  toggle(marked, control, state !== 'idle');
  setAttributes(control, { [STATE]: state !== 'idle' && state });

  // The page's own descriptions stay. Ours keeps its place among them.
  const stays = (id: string): boolean => describedBy.includes(id) || !isOurId(id);
  editTokens(control, 'aria-describedby', (ids) => [...ids.filter(stays), ...describedBy]);
  if (!invalid) editTokens(control, 'aria-errormessage', (ids) => ids.filter((id) => !isOurId(id)));
  markInnerControl(control, describedBy, invalid);
}

function isOurId(id: string): boolean {
  return id.startsWith(MESSAGE_ID);
}

export function unmarkInvalid(element: Element): void {
  if (element.matches('[aria-invalid=true]')) element.removeAttribute('aria-invalid');
  markedByServer.delete(element);
}

/** Takes our marks off the copies among these controls, as in a cloned row or a restored page. */
export function cleanCopies(root: Element): void {
  const selector = `[aria-describedby*=${MESSAGE_ID}],[${OUR_CLASSES}],[${STATE}]:not([data-output])`;
  const found = findAll(root, selector);
  if (matches(root, selector)) found.push(root);
  for (const element of found) {
    if (!marked.has(element)) markControl(element as Control);
    if (element.hasAttribute(OUR_CLASSES)) writeClasses(element);
  }
}
