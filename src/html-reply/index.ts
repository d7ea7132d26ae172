// Reads the errors out of a form that the server has rendered again. It is fetched only by forms with reply="html".
import { findAll } from '../dom/controls.js';
import { MARKED_INVALID } from '../dom/error-markup.js';
import { addTo } from '../collections/maps.js';
import { ControlIndex, isControl, nameOf } from './controls.js';
import { findErrors, messagesOf, spellOutOwnErrors } from './find-errors.js';
import { FieldFinder, type FieldOfName } from './find-field.js';
import { findForm } from './find-form.js';
import { sortOutFixedTexts } from './fixed-texts.js';
import { liveNames } from './live-names.js';
import { parsePage } from './parse.js';

export { encoderFor } from './page-charset.js';

/** These only say that there are errors. */
const LEAD_IN = '.errornote,.error_notification,.simple_form>.alert-danger:first-of-type:not(:has(li))';

export interface HtmlReply {
  /** The reply's rendering of the form, from `findRenderedForm`. */
  form: Element;
  /** Its status says that the form is invalid. */
  failed: boolean;
  /** The page's own form, or the element that holds its controls. */
  live: Element;
  /** The value of `rendered-errors`. */
  selector: string;
  fieldOf: FieldOfName;
}

/** Parses a reply, and gives its rendering of the page's form. Throws, with the remedy, if it has none. */
export function findRenderedForm(html: string, live: Element): Element {
  const form = findForm(parsePage(html), live);
  if (!form) {
    throw new Error(
      'the reply is a page without this form, such as a sign-in page. Have the route render the same form, with the same action and hidden inputs',
    );
  }
  return form;
}

/** Gives the messages by control name, and the form's own under `''`. Throws, with the remedy, if there is no verdict. */
export function readHtmlReply({ form, failed, live, selector, fieldOf }: HtmlReply): {
  errors: Record<string, string[]>;
} {
  spellOutOwnErrors(form);
  const controls = new ControlIndex(Reflect.get(Node.prototype, 'ownerDocument', form) as Document);
  const written = findErrors(form, live, selector, controls);
  const { errors: found, isUncertain } = sortOutFixedTexts(written, form, live);
  const specific = (failed && !found.length ? written : found).filter((error) => !error.matches(LEAD_IN));
  if (!specific.length && isUncertain) {
    throw new Error(
      "the reply has a text with an error's class that the page had too, so it may be no error. Give a fixed text another class, or answer 422 for errors",
    );
  }
  if (!specific.length && (failed || found.length || findAll(form, MARKED_INVALID).some(isControl)))
    throw new Error('the reply has no error in markup that is known. Name yours with rendered-errors="…"');

  const liveNameOf = liveNames(form, live);
  const finder = new FieldFinder(form, controls, written, (name) => fieldOf(liveNameOf(name) ?? '') ?? name);
  const byName = new Map<string, string[]>();
  for (const error of specific) {
    const control = finder.controlOf(error);
    const name = (control && liveNameOf(nameOf(control))) ?? '';
    for (const message of messagesOf(error)) addTo(byName, name, message);
  }
  return { errors: withoutRepeats(byName) };
}

/** A summary repeats a field's message, as it is or with the field's name before it. */
function withoutRepeats(byName: ReadonlyMap<string, string[]>): Record<string, string[]> {
  const endingsOf = (message: string): string[] =>
    Array.from(message.matchAll(/ /g), ({ index }) => message.slice(index + 1));
  const besideFields = new Set([...byName].flatMap(([name, messages]) => (name ? messages : [])));
  return Object.fromEntries(
    Array.from(byName, ([name, messages]) => {
      const own = new Set(messages);
      const isRepeat = (message: string): boolean =>
        name
          ? endingsOf(message).some((ending) => own.has(ending))
          : [message, ...endingsOf(message)].some((text) => besideFields.has(text));
      return [name, [...own].filter((message) => !isRepeat(message))];
    }),
  );
}
