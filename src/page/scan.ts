import { formOf, isEnabled, nameOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { nativeError } from '../dom/native-validity.js';
import { authorSkipsValidation } from '../dom/no-validate.js';
import { hasRenderedErrors } from '../dom/rendered-errors.js';
import type { ControlFilter, FormError, Page, Snapshot } from '../engine/page.js';
import { fieldOf, fieldsOf } from './directory.js';
import { FormControls } from './form-controls.js';
import { Reading } from './reading.js';
import { takeSnapshot } from './snapshot.js';
import { lags } from './widget-lag.js';

/** One look at a form, as the engine wants it. Nothing is kept between looks, so nothing can go stale. */
export class Scan extends FormControls implements Page {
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
    const radioGroups = new Set<string>();
    return this.controls.flatMap((control) => {
      const name = nameOf(control);
      const field = fieldOf(control);
      if ((field && (name || this.read(field).name)) || only?.(control) === false) return [];
      if (control.type === 'radio') {
        if (radioGroups.has(name) || this.named(name).some(fieldOf)) return [];
        radioGroups.add(name);
      }
      const error = isEnabled(control) && !this.isDestroyed(name) && nativeError(control);
      return error && !lags(control) ? { message: error.message, control, native: true } : [];
    });
  }

  protected override release(): void {
    super.release();
    this.#fields = this.#snapshot = undefined;
    this.#readings.clear();
  }

  breaksConstraint(control: Control): boolean {
    return control.isConnected && nativeError(control) !== undefined && !lags(control);
  }
}
