import { formOf, isEnabled, nameOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { nativeError } from '../dom/native-validity.js';
import { authorSkipsValidation } from '../dom/no-validate.js';
import { hasRenderedErrors } from '../dom/rendered-errors.js';
import type { ControlFilter, FormError, Page, Snapshot } from '../engine/page.js';
import { fieldOf, fieldsOf } from './directory.js';
import { FormControls } from './form-controls.js';
import { Reading } from './reading.js';
import { takeSnapshot } from './check/snapshot.js';
import { isUnsynced } from './widget-sync.js';

/** One look at a form, as the engine wants it. Nothing is kept between looks, so nothing can go stale. */
export class DomPage extends FormControls implements Page {
  readonly #readings = new Map<Field, Reading>();
  #fields: Field[] | undefined;
  #snapshot: Snapshot | undefined;

  get fields(): Field[] {
    return (this.#fields ??= fieldsOf(this.controls));
  }

  get snapshot(): Snapshot {
    return (this.#snapshot ??= this.takeSnapshot(false));
  }

  get hasRenderedErrors(): boolean {
    return hasRenderedErrors(this.host, this.host.closest('form') ?? this.host);
  }

  get hasActivation(): boolean {
    return navigator.userActivation?.isActive !== false;
  }

  /** With `whole`, nothing counts as left out: the reply in hand is to a real submit. */
  takeSnapshot(whole: boolean): Snapshot {
    const signatures = new Map(this.fields.map((field) => [field, this.read(field).signature]));
    return takeSnapshot(this, signatures, whole);
  }

  read(field: Field): Reading {
    const isOwn = (control: Control): boolean =>
      isEnabled(control) && (!this.form || formOf(control) === this.form);
    const reading = this.#readings.get(field) ?? new Reading(field, field.controls.filter(isOwn), this);
    this.#readings.set(field, reading);
    return reading;
  }

  readName(name: string): Reading | undefined {
    const controls = this.named(name);
    return controls[0] && new Reading(fieldOf(controls[0]), controls, this);
  }

  fieldsIn(only: ControlFilter): Field[] {
    return fieldsOf(this.controls.filter(only));
  }

  controlErrors(only: ControlFilter | undefined): FormError[] {
    if (authorSkipsValidation(this.form)) return [];
    const controls = this.controls.filter(
      (control) => this.#standsAlone(control) && only?.(control) !== false,
    );
    return this.#withOneRadioEach(controls).flatMap((control) => this.#errorOf(control) ?? []);
  }

  protected override release(): void {
    super.release();
    this.#fields = this.#snapshot = undefined;
    this.#readings.clear();
  }

  breaksConstraint(control: Control): boolean {
    return control.isConnected && nativeError(control) !== undefined && !isUnsynced(control);
  }

  /** Whether no field validates a control. A field with no name isn't validated. */
  #standsAlone(control: Control): boolean {
    const field = fieldOf(control);
    if (!field) return true;
    return !nameOf(control) && !this.read(field).name;
  }

  /** A group of radios has one error, and none of its own if one of them has a field. */
  #withOneRadioEach(controls: readonly Control[]): Control[] {
    const firsts = new Map<string, Control>();
    const radios = controls.filter(({ type }) => type === 'radio');
    for (const radio of radios.reverse()) firsts.set(nameOf(radio), radio);
    const speaksForGroup = (radio: Control): boolean =>
      firsts.get(nameOf(radio)) === radio && !this.named(nameOf(radio)).some(fieldOf);
    return controls.filter((control) => control.type !== 'radio' || speaksForGroup(control));
  }

  #errorOf(control: Control): FormError | undefined {
    if (!isEnabled(control) || this.isDestroyed(nameOf(control))) return undefined;
    const error = nativeError(control);
    if (!error || isUnsynced(control)) return undefined;
    return { message: error.message, control, native: true };
  }
}
