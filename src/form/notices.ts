import { phrase } from '../rules/wording.js';
import { controlsIn, isHidden, isVisible, languageOf, type Control } from './controls.js';
import type { Field } from './field.js';
import { nativeError } from './native-validity.js';
import type { FormError } from './placement.js';
import type { Scan } from './scan.js';

/** One line at form level. */
export interface Notice {
  text: string;
  /** Where following it leads, if anywhere that can be seen. */
  target?: Field | Control | undefined;
}

/** A message with its field's name, unless it already begins with that. */
export function labelled(element: Element, label: string, message: string): string {
  const named = !label || message.toLowerCase().startsWith(`${label.toLowerCase()} `);
  return named ? message : phrase(languageOf(element), 'labelled', { label, message });
}

function isSeen({ view, host }: Field): boolean {
  return isVisible(view.box ?? host);
}

function noticesOf(field: Field, target?: Field): Notice[] {
  const { host, label, message } = field;
  return message.messages.map((text) => ({ text: labelled(host, label, text), target }));
}

/** What a form shows apart from its fields: errors that fit none, errors that nobody could see, and the summary. */
export class Notices {
  /** A submit was refused for want of a check. */
  blocked = false;
  /** A submit was refused, and some of its errors remain. */
  summarised = false;
  /** The form has to be drawn again. */
  changed = false;
  #errors: readonly FormError[] = [];
  /** The fields that may have an error out of sight. */
  #unseen: readonly Field[] = [];
  /** Whether a reply may add to the errors, as it may only after a submit or `validate()`. */
  #open = false;

  get any(): boolean {
    return this.#errors.length > 0;
  }

  /** Whether an edit could change what is on show. */
  get inUse(): boolean {
    return this.any || this.summarised || this.#unseen.length > 0;
  }

  open(): void {
    this.#open = true;
  }

  show(errors: readonly FormError[], fields: readonly Field[]): void {
    this.#errors = errors;
    this.#unseen = fields;
    this.changed = true;
  }

  /** As `show`, while the server's errors stay until its reply. */
  add(native: readonly FormError[], fields: readonly Field[]): void {
    this.show([...native, ...this.#errors.filter((error) => !error.native)], fields);
  }

  /** Takes the form-level errors of a new reply. */
  refresh(errors: readonly FormError[]): void {
    const stands = (shown: FormError): boolean =>
      errors.some(({ message, label }) => message === shown.message && label === shown.label);
    const native = this.#errors.filter((error) => error.native);
    const remote = errors.filter((error) => !native.some(({ control }) => control === error.control));
    this.changed ||= this.any || this.blocked || (this.#open && errors.length > 0);
    this.#errors = this.#open
      ? [...native, ...remote]
      : this.#errors.filter((error) => error.native ?? stands(error));
    this.#open &&= errors.length > 0;
    this.blocked = false;
  }

  clear(): void {
    this.show([], []);
    this.blocked = this.summarised = this.#open = false;
  }

  /** The lines at form level, less those that have been mended. */
  list(host: Element): Notice[] {
    this.#errors = this.#errors.filter(
      ({ native, control }) => !native || (control?.isConnected && nativeError(control)),
    );
    this.#unseen = this.#unseen.filter((field) => field.showsError && !isSeen(field));
    const own = this.#errors.map(({ label, message, control }) => ({
      text: labelled(host, label, message),
      target: control && isVisible(control) ? control : undefined,
    }));
    return [...own, ...this.#unseen.flatMap((field) => noticesOf(field))];
  }

  /** The errors beside fields, for the summary. */
  besideFields(scan: Scan): Notice[] {
    const unseen = new Set(this.#unseen);
    return scan.fields.flatMap((field) =>
      field.showsError && !unseen.has(field) ? noticesOf(field, field) : [],
    );
  }

  /** The first error in the document that can be seen beside a control. */
  first(scan: Scan): Field | Control | undefined {
    const field = scan.fields.find((each) => each.showsError && isSeen(each));
    const control = this.#errors.find(
      (error) => error.control && !isHidden(error.control) && isVisible(error.control),
    )?.control;
    const [own] = field ? controlsIn(field.host) : [];
    return control && (!own || own.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_PRECEDING)
      ? control
      : field;
  }
}
