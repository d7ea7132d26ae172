import { getAttribute, setAttribute } from './controls.js';

/** The attribute's value tells ours from the author's, even in a copy of the page. */
const OURS = 'validated-form';

/** The forms whose submit is on its way through the page's own listeners. */
const passing = new WeakSet<HTMLFormElement>();

function current(form: HTMLFormElement): string | null {
  return getAttribute(form, 'novalidate');
}

/** The browser's own bubble would come before any submit event. */
export function silenceBrowser(form: HTMLFormElement): void {
  if (current(form) === null && !passing.has(form)) setAttribute(form, 'novalidate', OURS);
}

export function restoreBrowser(form: HTMLFormElement): void {
  if (current(form) === OURS) setAttribute(form, 'novalidate', null);
}

/**
 * A script that validates in a submit listener, as design systems do, stands down if it finds `noValidate`. So ours
 * goes while a submit passes. Gives a function that lets it come back.
 */
export function hideNoValidate(form: HTMLFormElement): () => void {
  passing.add(form);
  restoreBrowser(form);
  return () => passing.delete(form);
}

/** Likewise for the length of one call. */
export function withoutNoValidate<Result>(form: HTMLFormElement, call: () => Result): Result {
  if (current(form) !== OURS) return call();
  restoreBrowser(form);
  try {
    return call();
  } finally {
    silenceBrowser(form);
  }
}

export function authorSkipsValidation(form: HTMLFormElement | null): boolean {
  return form !== null && (current(form) ?? OURS) !== OURS;
}
