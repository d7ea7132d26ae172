import type { FormElement } from '../dom/attributes.js';
import { controlsIn, findAll, rootOfHost } from '../dom/controls.js';
import { MARKED_INVALID, VERDICT_CLASS } from '../dom/error-markup.js';
import type { Field } from '../dom/field.js';
import { findRenderedErrors, KEPT } from '../dom/rendered-errors.js';
import { withFlatAncestors } from '../dom/visibility.js';
import type { Command } from '../engine/events.js';
import { words } from '../protocol/names.js';
import { WAS_RAILS_ERROR } from './field-markup.js';
import { editTokens, unmarkInvalid } from './field/control-marks.js';
import { renderedOwners } from './rendered-owner.js';

const CONTROLS = 'input,select,textarea';

export type Retirement = Extract<Command, { type: 'retireRenderedErrors' }>;

/** Hides the errors that came with the page, but for those that still stand, and takes their colours off the form. */
export function retireRenderedErrors(
  host: FormElement,
  fields: readonly Field[],
  retirement: Retirement,
): void {
  const standing = new Set(retirement.standing);
  const ownerOf = renderedOwners(fields);
  const messages = (findRenderedErrors(host) as HTMLElement[]).map((message) => {
    const items = findAll<HTMLElement>(message, 'li');
    return {
      message,
      errors: (items.length ? items : [message]).map((error) => ({ error, owner: ownerOf(error) })),
    };
  });
  const owners = new Set(messages.flatMap(({ errors }) => errors.map(({ owner }) => owner)));
  // Without a verdict, an error that names no field may be about any that is still in error.
  const isStillInError = (field: Field): boolean =>
    standing.has(field) && (owners.has(field) || field.controls.some((each) => each.matches(MARKED_INVALID)));
  const wholeFormStands =
    retirement.wholeFormStands || (!retirement.isReplaced && fields.some(isStillInError));

  const hidden = messages.flatMap(({ message, errors }) => {
    const gone = errors.filter(({ owner }) => (owner ? !standing.has(owner) : !wholeFormStands));
    message.toggleAttribute(KEPT, retirement.isReplaced && gone.length < errors.length);
    return gone.length < errors.length ? gone.map(({ error }) => error) : message;
  });
  hidden.forEach(hideUntilRewritten);
  removeMarks(host, hidden, fields.filter(isStillInError), retirement.isReplaced);
}

function removeMarks(
  host: FormElement,
  messages: readonly Element[],
  kept: readonly Field[],
  isReplaced: boolean,
): void {
  const keepsMarks = new Set(
    kept
      .flatMap(({ controls }) => controls.flatMap((each) => [each, ...(each.labels ?? [])]))
      .flatMap(withFlatAncestors),
  );
  const ids = new Set(
    messages.flatMap((message) => [message, ...findAll(message, '[id]')].map(({ id }) => id)),
  );
  // The page has asked us to put these on its controls.
  const own = [...words(host.invalidClass), ...words(host.validClass)];
  for (const element of findAll(
    rootOfHost(host),
    ':is([class],[aria-invalid],[aria-describedby]):not(form)',
  )) {
    const isOfField =
      element.matches(`${CONTROLS},label,:has(label),.field_with_errors`) || controlsIn(element).length > 0;
    if (isReplaced && element.matches('.field_with_errors'))
      element.toggleAttribute(KEPT, keepsMarks.has(element));
    if (!isOfField || keepsMarks.has(element)) continue;
    const isVerdictClass = (name: string): boolean =>
      VERDICT_CLASS.test(name) ||
      // Bulma's `is-danger` is also the colour of a whole panel.
      (name === 'is-danger' && element.matches(`${CONTROLS},.select,.file`)) ||
      (own.includes(name) && element.matches(CONTROLS));
    if (element.className === 'field_with_errors') element.toggleAttribute(WAS_RAILS_ERROR, true);
    editTokens(element, 'class', (names) => names.filter((name) => !isVerdictClass(name)));
    editTokens(element, 'aria-describedby', (tokens) => tokens.filter((id) => !ids.has(id)));
    unmarkInvalid(element);
  }
}

/** A script may use the server's element for errors of its own, as ASP.NET's does. Those must be seen. */
function hideUntilRewritten(message: HTMLElement): void {
  const { display } = message.style;
  message.hidden = true;
  // A framework's class may outrank the attribute.
  message.style.setProperty('display', 'none', 'important');
  const observer = new MutationObserver(() => {
    observer.disconnect();
    message.hidden = false;
    if (message.style.getPropertyPriority('display')) message.style.display = display;
  });
  observer.observe(message, { childList: true, subtree: true, characterData: true });
}
