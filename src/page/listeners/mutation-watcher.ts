import { isCheckable } from '../../dom/controls.js';
import { changesIn, CONSTRAINTS, REARRANGING, type Changes } from './changes.js';

const WATCHED: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeFilter: [
    ...REARRANGING,
    'novalidate',
    'state',
    'codes',
    'data-validated-state',
    'class',
    'data-validated-room',
    'aria-invalid',
    'aria-describedby',
    ...CONSTRAINTS,
  ],
};

/** React copies what is typed into the `value` attribute at each key, which changes nothing. */
function mirrorsTypedValue({ target, attributeName }: MutationRecord): boolean {
  if (attributeName !== 'value' || !(target instanceof HTMLInputElement) || isCheckable(target)) return false;
  return target.value === target.defaultValue && target.matches(':focus');
}

/** Watches a form's DOM for the changes that come with no event. */
export class MutationWatcher {
  readonly #observer = new MutationObserver((records) => this.#report(records));
  readonly #onChanges: (changes: Changes) => void;
  #target: Element | undefined;
  #isWriting = false;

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
    if (this.#isWriting) return write();
    const earlier = this.#observer.takeRecords();
    this.#isWriting = true;
    try {
      write();
    } finally {
      this.#isWriting = false;
      this.#observer.takeRecords();
    }
    if (earlier.length) queueMicrotask(() => this.#target && this.#report(earlier));
  }

  #report(records: readonly MutationRecord[]): void {
    const relevant = records.filter((record) => !mirrorsTypedValue(record));
    if (relevant.length) this.#onChanges(changesIn(relevant));
  }
}
