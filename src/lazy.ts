// The loader. It fetches the bundle beside it when a form is first used, or has an error to show.

import { KNOWN_ERRORS, MARKED_INVALID } from './dom/error-markup.js';
import { wasReturnedTo } from './dom/history.js';
import { onDemand } from './dom/on-demand.js';

const BUNDLE = 'validated-form.min.js';

/** The signs of a page that came back from a failed submit: a mark, or an error's markup with a text. */
const MARKS = `validated-input[error]:not([error=""]),validated-form :is(${MARKED_INVALID})`;
const MESSAGES = `validated-input>[slot=message],validated-form[auto] :is(${KNOWN_ERRORS}),validated-form .errorlist`;

/** What has to follow the values that the browser restores. */
const LIVE_PARTS = 'validated-form[update],validated-form [data-output]';

const listening = new AbortController();
const observer = new MutationObserver((records) => records.some(concernsForm) && loadIfNeeded());

// The build turns this import into one of the bundle.
const importBundle = onDemand(BUNDLE, () => import('./index.js'));
let isLoading = false;
let hasWarned = false;

function load(): void {
  if (isLoading) return;
  isLoading = true;
  observer.disconnect();
  importBundle().then(
    () => listening.abort(),
    (error: unknown) => {
      if (!hasWarned)
        console.warn(`validated-form could not load ${BUNDLE}, so forms are not validated early.`, error);
      hasWarned = true;
      // The next use of a form tries again.
      isLoading = false;
    },
  );
}

/** The tag may be around its form or inside it, and a control may belong to a form from outside. */
function isInForm(target: unknown): boolean {
  if (!(target instanceof Element)) return false;
  const { form } = target as Partial<HTMLInputElement>;
  return (
    (form instanceof HTMLFormElement ? form : target).closest('validated-form,form:has(validated-form)') !==
    null
  );
}

/** Most changes to a page have nothing to do with its forms, and mustn't cost a search. */
function concernsForm({ target, addedNodes }: MutationRecord): boolean {
  const holdsForm = (node: Node): boolean =>
    node instanceof Element &&
    (node.localName === 'validated-form' || node.querySelector('validated-form') !== null);
  return isInForm(target) || [...addedNodes].some(holdsForm);
}

function hasErrors(): boolean {
  const hasText = (message: Element): boolean =>
    (message.querySelector('[data-message]') ?? message).textContent.trim() !== '' &&
    (message.slot !== '' || getComputedStyle(message).display !== 'none');
  return document.querySelector(MARKS) !== null || [...document.querySelectorAll(MESSAGES)].some(hasText);
}

/** This script may itself have come late. */
function wasTypedIn(): boolean {
  const controls = document.querySelectorAll<HTMLInputElement>('input,textarea');
  return [...controls].some(
    (control) =>
      // A box with no value has the value "on", and a slider or a colour is never empty.
      (/^(checkbox|radio|range|color)$/.test(control.type)
        ? control.checked !== control.defaultChecked
        : control.value !== control.defaultValue) && isInForm(control),
  );
}

function loadIfNeeded(): void {
  const mayBeStale = wasReturnedTo() && document.querySelector(LIVE_PARTS) !== null;
  if (isInForm(document.activeElement) || hasErrors() || mayBeStale) load();
}

const options = { capture: true, signal: listening.signal };
for (const type of ['focusin', 'pointerdown', 'input'])
  addEventListener(type, (event) => event.composedPath().some(isInForm) && load(), options);
// The focus enters an editor's frame with no event but this one.
addEventListener('blur', () => setTimeout(loadIfNeeded), options);
// Turbo and htmx bring errors with no new page.
observer.observe(document, { childList: true, subtree: true, attributeFilter: ['error'] });
if (navigator.userActivation?.hasBeenActive !== false && wasTypedIn()) load();
else loadIfNeeded();
