// Under show-errors="blur", a field is validated as usual. Only what it shows of a new error is put off.
import { IDLE, toDisplay } from './field-status.js';
import type { FieldId } from '../page.js';
import type { FieldDisplay, FieldIssue } from '../results.js';

export class DeferredErrors {
  /** The fields that the person has edited, and not yet left. */
  readonly editing = new Set<FieldId>();
  /** What each field was last allowed to show. */
  readonly #shown = new WeakMap<FieldId, readonly FieldIssue[]>();

  /** A display less the errors that have to wait. */
  filter(field: FieldId, display: FieldDisplay): FieldDisplay {
    // An error that a pending field still has is about an earlier value, so leaving doesn't bring it out.
    const waits =
      display.message.kind === 'error' && (this.editing.has(field) || display.state === 'pending');
    const result = waits ? withOnly(this.#shown.get(field) ?? [], display) : display;
    this.#shown.set(field, result.issues);
    return result;
  }
}

function withOnly(shown: readonly FieldIssue[], display: FieldDisplay): FieldDisplay {
  const { state, debouncing, trigger } = display;
  // The words of one error may change at each key, as when they count the characters.
  const keyOf = ({ kind, code, message }: FieldIssue): string => `${kind} ${code ?? message}`;
  const issues = display.issues.filter((issue) => shown.map(keyOf).includes(keyOf(issue)));
  if (issues.length)
    return { ...display, issues, message: { kind: 'error', messages: issues.map(({ message }) => message) } };
  if (state !== 'pending') return toDisplay(IDLE, false);
  return { state, debouncing, trigger, issues, message: { kind: 'pending', messages: [] } };
}
