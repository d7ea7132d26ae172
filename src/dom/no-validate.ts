import { formMember } from './controls.js';

/** The attribute's value tells ours from the author's, even in a copy of the page. */
const OURS = 'validated-form';

function current(form: HTMLFormElement): string | null {
  return formMember(form, 'getAttribute').call(form, 'novalidate');
}

/** The browser's own bubble would come before any submit event. */
export function silenceBrowser(form: HTMLFormElement): void {
  if (current(form) === null) formMember(form, 'setAttribute').call(form, 'novalidate', OURS);
}

export function restoreBrowser(form: HTMLFormElement): void {
  if (current(form) === OURS) formMember(form, 'removeAttribute').call(form, 'novalidate');
}

export function authorSkipsValidation(form: HTMLFormElement | null): boolean {
  return form !== null && (current(form) ?? OURS) !== OURS;
}
