import { controlsIn, isCheckable, isControl, type Control } from '../../dom/controls.js';
import { fieldsByElement } from '../../dom/field.js';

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
    'class',
    'data-validated-ignore',
    'data-validated-room',
    'aria-invalid',
    'aria-describedby',
    ...CONSTRAINTS,
  ],
};

/** What the page has done to a form's DOM. */
export interface Changes {
  /** Elements that were changed, as by a morph, and whose fields may have to be drawn again. */
  touched: Set<Element>;
  added: Element[];
  /** Hidden inputs that were written to, as by a date picker. */
  written: Set<Element>;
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
    const changes: Changes = {
      touched: new Set(),
      added: [],
      written: new Set(),
      rearranged: false,
      constrained: false,
    };
    const news = records.filter((record) => !mirrorsTypedValue(record));
    if (!news.length) return;
    for (const { target, attributeName, addedNodes, removedNodes } of news) {
      if (target instanceof HTMLElement && !(target instanceof HTMLFormElement)) changes.touched.add(target);
      if (attributeName === 'value' && (target as Control).type === 'hidden')
        changes.written.add(target as Control);
      for (const node of addedNodes) if (node instanceof Element) changes.added.push(node);
      // A morph removes the messages that `auto` inserted, since the server's page has none.
      for (const node of removedNodes)
        if (node instanceof Element && fieldsByElement.get(node)?.auto) changes.touched.add(node);
      changes.constrained ||= CONSTRAINTS.includes(attributeName ?? '');
      changes.rearranged ||= attributeName
        ? /^(disabled|name|form|value|data-validated-ignore)$/.test(attributeName) && holdsControl(target)
        : [...addedNodes, ...removedNodes].some(holdsControl);
    }
    this.#onChanges(changes);
  }
}
