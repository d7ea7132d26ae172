import { nameOf, isEnabled, type Control } from './controls.js';
import { fieldOf, fieldsOf } from './directory.js';
import type { Field } from './field.js';
import { labelOf } from './labels.js';
import type { Answer } from './line.js';
import { nativeError } from './native-validity.js';
import { authorSkipsValidation } from './no-validate.js';
import type { FormError, Placed } from './placement.js';
import type { Scan } from './scan.js';
import { takeSnapshot } from './snapshot.js';
import type { Only, ValidationResult } from './types.js';

/** A script that changes the entries at every look, such as a timestamp, must not keep a demand waiting. */
const MAX_RESTARTS = 2;

/** Someone's wish for a verdict on the form, or on a part of it: a submit, or a call of `validate()`. */
export class Demand {
  readonly trigger: 'submit' | 'validate';
  readonly whole: boolean;
  /** How often the entries have changed under it with nobody typing. */
  #restarts = 0;
  /** The checker's clock when it last started. */
  startedAt = 0;
  result: ValidationResult | undefined;
  onResult: ((result: ValidationResult) => void) | undefined;
  readonly #only: Element | ReadonlySet<string> | undefined;

  constructor(trigger: Demand['trigger'], only?: Only | null) {
    this.trigger = trigger;
    this.whole = only == null;
    this.#only =
      only instanceof Element
        ? only
        : only == null
          ? undefined
          : new Set(typeof only === 'string' ? [only] : only);
  }

  covers(control: Control): boolean {
    const only = this.#only;
    return only instanceof Element
      ? Node.prototype.contains.call(only, control)
      : (only?.has(nameOf(control)) ?? true);
  }

  fieldsIn(scan: Scan): Field[] {
    if (this.whole) return scan.fields;
    return fieldsOf(scan.controls.filter((control) => this.covers(control)));
  }

  /** Whether the verdicts in hand are not about the form as it now stands, so that it must ask again. */
  mustRestart(scan: Scan, answer: Answer | undefined, clock: number): boolean {
    const isBehind = (field: Field): boolean =>
      scan.read(field).controls.length > 0 && (field.phase === 'quiet' || field.hasDrifted(scan));
    const sameEntries = (): boolean =>
      answer?.snapshot.scan === scan || answer?.snapshot.key === takeSnapshot(scan).key;
    const outdated = (scan.settings.remote && !sameEntries()) || this.fieldsIn(scan).some(isBehind);
    return outdated && (this.startedAt !== clock || this.#restarts++ < MAX_RESTARTS);
  }

  /** The errors outside any field: the server's, and the constraints that the browser would have enforced. */
  formErrors(scan: Scan, placed: Placed | undefined): FormError[] {
    const unwrapped = authorSkipsValidation(scan.form)
      ? []
      : scan.controls.filter((control) => !(nameOf(control) && fieldOf(control)) && this.covers(control));
    const radios = new Set<string>();
    const native = unwrapped.flatMap((control): FormError[] => {
      const name = nameOf(control);
      const field = fieldOf(control);
      const judgedElsewhere =
        (field && scan.read(field).name) ||
        (control.type === 'radio' && (radios.has(name) || scan.named(name).some(fieldOf)));
      const error = !judgedElsewhere && isEnabled(control) && !scan.isDestroyed(name) && nativeError(control);
      radios.add(name);
      return error ? [{ message: error.message, label: labelOf([control]), control, native: true }] : [];
    });
    const remote = placed?.form.filter(({ control }) =>
      control ? this.covers(control) && !native.some((error) => error.control === control) : this.whole,
    );
    return [...native, ...(remote ?? [])];
  }
}

export function summarise(
  fields: readonly Field[],
  formErrors: readonly FormError[],
  unavailable: boolean,
): ValidationResult {
  const byName = new Map<string, string[]>();
  for (const { errors, reading } of fields) {
    if (errors.length && reading) byName.set(reading.name, [...(byName.get(reading.name) ?? []), ...errors]);
  }
  const undecided = unavailable || fields.some(({ state }) => state === 'unavailable');
  const status = byName.size || formErrors.length ? 'invalid' : undecided ? 'unavailable' : 'valid';
  return { status, fields: Object.fromEntries(byName), form: formErrors.map(({ message }) => message) };
}

/** The result where nothing could be judged at all. */
export function noVerdict(): ValidationResult {
  return { status: 'unavailable', fields: {}, form: [] };
}
