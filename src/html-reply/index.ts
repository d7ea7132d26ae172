// Reads the errors out of a form that the server has rendered again. It is fetched only by forms with reply="html".
import { findAll, MARKED_INVALID } from '../dom/error-markup.js';
import { isControl, nameOf } from './controls.js';
import { findErrors, messagesOf, spellOutOwnErrors } from './find-errors.js';
import { FieldFinder, type FieldOfName } from './find-field.js';
import { findForm } from './find-form.js';
import { liveNames } from './live-names.js';
import { parsePage } from './parse.js';

/** These only say that there are errors. */
const LEAD_IN = '.errornote,.error_notification,.simple_form>.alert-danger:first-of-type:not(:has(li))';

export interface HtmlReply {
  html: string;
  /** Its status says that the form is invalid. */
  failed: boolean;
  /** The page's own form, or the element that holds its controls. */
  live: Element;
  /** The value of `rendered-errors`. */
  selector: string;
  fieldOf: FieldOfName;
}

/** Gives the messages by control name, and the form's own under `''`. Throws, with the remedy, if there is no verdict. */
export function readHtmlReply({ html, failed, live, selector, fieldOf }: HtmlReply): {
  errors: Record<string, string[]>;
} {
  const form = findForm(parsePage(html), live);
  if (!form) {
    throw new Error(
      'the reply is a page without this form, such as a sign-in page. Have the route render the same form, with the same action',
    );
  }
  spellOutOwnErrors(form);
  const found = findErrors(form, live, selector);
  const specific = found.filter((error) => !error.matches(LEAD_IN));
  if (!specific.length && (failed || found.length || findAll(form, MARKED_INVALID).some(isControl)))
    throw new Error('the reply has no error in markup that is known. Name yours with rendered-errors="…"');

  const liveNameOf = liveNames(form, live);
  const finder = new FieldFinder(form, (name) => fieldOf(liveNameOf(name) ?? '') ?? name);
  const byName = new Map<string, string[]>();
  for (const error of specific) {
    const control = finder.controlOf(error);
    const name = (control && liveNameOf(nameOf(control))) ?? '';
    byName.set(name, [...(byName.get(name) ?? []), ...messagesOf(error)]);
  }
  return { errors: withoutRepeats(byName) };
}

/** A summary repeats a field's message, as it is or with the field's name before it. */
function withoutRepeats(byName: ReadonlyMap<string, string[]>): Record<string, string[]> {
  const repeats = (long: string, short: string): boolean => long.endsWith(` ${short}`);
  const besideFields = [...byName].flatMap(([name, messages]) => (name ? messages : []));
  const isNew = (name: string, message: string, own: readonly string[]): boolean =>
    name
      ? !own.some((other) => repeats(message, other))
      : !besideFields.some((other) => other === message || repeats(message, other));
  return Object.fromEntries(
    [...byName].map(([name, messages]) => [
      name,
      [...new Set(messages)].filter((each) => isNew(name, each, messages)),
    ]),
  );
}
