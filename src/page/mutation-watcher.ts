import { controlsIn, isControl, type Control } from '../dom/controls.js';
import { fieldOf } from './directory.js';
import type { Field } from '../dom/field.js';

const CONSTRAINTS = ['required', 'pattern', 'min', 'max', 'step', 'minlength', 'maxlength', 'readonly'];

const WATCHED: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeFilter: [
    'disabled',
    'name',
    'form',
    'value',
    'novalidate',
    'state',
    'aria-invalid',
    'aria-describedby',
    ...CONSTRAINTS,
  ],
};

/** What the page has done to a form's DOM. */
export interface Changes {
  /** Fields whose markup was touched, as by a morph, and which must be drawn again. */
  touched: Set<Field>;
  /** Fields whose hidden input was written to, as by a date picker. */
  written: Set<Field>;
  /** Controls have come, gone or changed. */
  rearranged: boolean;
  /** A native constraint has changed. */
  constrained: boolean;
}

function holdsControl(node: Node): boolean {
  return (
    node instanceof HTMLElement &&
    (node instanceof HTMLFormElement || isControl(node) || controlsIn(node).length > 0)
  );
}

/** Watches a form's DOM for the changes that come with no event. */
export class MutationWatcher {
  readonly #observer = new MutationObserver((records) => this.#report(records));
  readonly #onChanges: (changes: Changes) => void;
  #target: Element | undefined;

  constructor(onChanges: (changes: Changes) => void) {
    this.#onChanges = onChanges;
  }

  watch(target: Element | undefined): void {
    if (target === this.#target) return;
    this.#observer.disconnect();
    this.#target = target;
    if (target) this.#observer.observe(target, WATCHED);
  }

  /** Runs `write` without hearing of what it does. */
  unobserved(write: () => void): void {
    const earlier = this.#observer.takeRecords();
    write();
    this.#observer.takeRecords();
    if (earlier.length) queueMicrotask(() => this.#target && this.#report(earlier));
  }

  #report(records: readonly MutationRecord[]): void {
    const changes: Changes = {
      touched: new Set(),
      written: new Set(),
      rearranged: false,
      constrained: false,
    };
    for (const { target, attributeName, addedNodes, removedNodes } of records) {
      const field =
        target instanceof HTMLElement && !(target instanceof HTMLFormElement) ? fieldOf(target) : undefined;
      if (field) changes.touched.add(field);
      if (field && attributeName === 'value' && (target as Control).type === 'hidden')
        changes.written.add(field);
      changes.constrained ||= CONSTRAINTS.includes(attributeName ?? '');
      changes.rearranged ||= attributeName
        ? /^(disabled|name|form|value)$/.test(attributeName) && holdsControl(target)
        : [...addedNodes, ...removedNodes].some(holdsControl);
    }
    this.#onChanges(changes);
  }
}
