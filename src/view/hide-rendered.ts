import type { FormElement } from '../dom/attributes.js';
import { controlsIn, findAll, rootOfHost } from '../dom/controls.js';
import { MARKED_INVALID, VERDICT_CLASS } from '../dom/error-markup.js';
import type { Field } from '../dom/field.js';
import { findRenderedErrors, KEPT, summaryOf } from '../dom/rendered-errors.js';
import { withFlatAncestors } from '../dom/visibility.js';
import type { Command } from '../engine/events.js';
import { WAS_RAILS_ERROR } from './field-markup.js';
import { classesFor } from './field/class-marks.js';
import { unmarkInvalid } from './field/control-marks.js';
import { setHidden } from './form-level/page-summary.js';
import { renderedOwners } from './rendered-owner.js';
import { editTokens } from './write.js';

const CONTROLS = 'input,select,textarea';

export type Retirement = Extract<Command, { type: 'retireRenderedErrors' }>;

/**
 * Hides the errors that came with the page, but for those that still stand, and takes their colours off the form.
 * Tells whether the page's own summary was among them, and is now to list ours.
 */
export function retireRenderedErrors(
  host: FormElement,
  fields: readonly Field[],
  retirement: Retirement,
): boolean {
  const standing = new Set(retirement.standing);
  const summary = summaryOf(host);
  const ownerOf = renderedOwners(fields);
  const messages = (findRenderedErrors(host) as HTMLElement[]).map((message) => {
    // In a summary that has been taken over, only the items that were kept are the server's.
    const isOurs = message === summary && message.hasAttribute(KEPT);
    const items = findAll<HTMLElement>(message, isOurs ? `li[${KEPT}]` : 'li');
    return {
      message,
      errors: (items.length || message === summary ? items : [message]).map((error) => ({
        error,
        owner: ownerOf(error),
      })),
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
    if (message === summary) {
      for (const each of errors)
        each.error.toggleAttribute(KEPT, retirement.isReplaced && !gone.includes(each));
      if (gone.length === errors.length && !message.hasAttribute(KEPT)) setHidden(summary, true);
      return gone.map(({ error }) => error);
    }
    message.toggleAttribute(KEPT, retirement.isReplaced && gone.length < errors.length);
    return gone.length < errors.length ? gone.map(({ error }) => error) : message;
  });
  hidden.forEach(hideUntilRewritten);
  removeMarks(host, hidden, fields.filter(isStillInError), retirement.isReplaced);
  return retirement.isReplaced && messages.some(({ message }) => message === summary);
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
  for (const element of findAll(
    rootOfHost(host),
    ':is([class],[aria-invalid],[aria-describedby]):not(form)',
  )) {
    const isOfField =
      element.matches(`${CONTROLS},label,legend,:has(label),.field_with_errors`) ||
      controlsIn(element).length > 0;
    if (isReplaced && element.matches('.field_with_errors'))
      element.toggleAttribute(KEPT, keepsMarks.has(element));
    if (!isOfField || keepsMarks.has(element)) continue;
    // The page has asked us to put these on it.
    const own = [host.invalidClass, host.validClass].flatMap((setting) =>
      classesFor(element, element.matches(CONTROLS), setting, host),
    );
    const isVerdictClass = (name: string): boolean =>
      VERDICT_CLASS.test(name) ||
      // Bulma's `is-danger` is also the colour of a whole panel.
      (name === 'is-danger' && element.matches(`${CONTROLS},.select,.file`)) ||
      own.includes(name);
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
