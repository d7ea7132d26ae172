import { formOf, isEnabled, isHidden, nameOf, valuesOf, type Control } from '../dom/controls.js';
import { isCsrfField } from '../dom/csrf-tokens.js';
import type { Field } from '../dom/field.js';
import { nativeError } from '../dom/native-validity.js';
import { authorSkipsValidation } from '../dom/no-validate.js';
import { hasRenderedErrors } from '../dom/rendered-errors.js';
import type { ControlFilter, FormError, Page, Snapshot } from '../engine/page.js';
import { fingerprint } from '../protocol/fingerprint.js';
import { getOrInsert } from '../collections/maps.js';
import { fieldOf, fieldsOf } from './directory.js';
import { FormControls } from './form-controls.js';
import { GroupReading, Reading } from './reading.js';
import { takeSnapshot } from './check/snapshot.js';
import { isUnsynced } from './widget-sync.js';

/** The engine's `Page`, read from the DOM. Each event gets a new one, so nothing in it can go stale. */
export class DomPage extends FormControls implements Page {
  readonly #readings = new Map<Field, Reading>();
  #fields: Field[] | undefined;
  #snapshot: Snapshot | undefined;
  #submitted: string | undefined;

  get fields(): Field[] {
    return (this.#fields ??= fieldsOf(this.controlsAndGroups));
  }

  get snapshot(): Snapshot {
    return (this.#snapshot ??= this.takeSnapshot(false));
  }

  get hasRenderedErrors(): boolean {
    return hasRenderedErrors(this.host);
  }

  get submitted(): string {
    const isSent = (control: Control): boolean =>
      isEnabled(control) && !(isHidden(control) && isCsrfField(nameOf(control)));
    return (this.#submitted ??= fingerprint(
      this.controls
        .filter(nameOf)
        .filter(isSent)
        .map((control) => [nameOf(control), this.valuesOf(control)]),
    ));
  }

  get entered(): string {
    const isEditable = (control: Control): boolean => !isHidden(control) || fieldOf(control) !== undefined;
    const controls = this.controls.filter(nameOf);
    return fingerprint([this.action, controls.map(nameOf), controls.filter(isEditable).map(valuesOf)]);
  }

  /** With `whole`, nothing counts as left out: the reply in hand is to a real submit. */
  takeSnapshot(whole: boolean): Snapshot {
    const signatures = new Map(this.fields.map((field) => [field, this.read(field).signature]));
    return takeSnapshot(this, signatures, whole);
  }

  read(field: Field): Reading {
    const isOwn = (control: Control): boolean =>
      isEnabled(control) && (!this.form || formOf(control) === this.form);
    return getOrInsert(this.#readings, field, () =>
      field.group
        ? new GroupReading(field, field.group, this)
        : new Reading(field, field.controls.filter(isOwn), this),
    );
  }

  readName(name: string): Reading | undefined {
    const controls = this.named(name);
    return controls[0] && new Reading(fieldOf(controls[0]), controls, this);
  }

  fieldsIn(only: ControlFilter): Field[] {
    return fieldsOf(this.controlsAndGroups.filter(only));
  }

  controlErrors(only: ControlFilter | undefined): FormError[] {
    if (authorSkipsValidation(this.form)) return [];
    const radioNames = new Set<string>();
    return this.controls.flatMap((control) => {
      const name = nameOf(control);
      const field = fieldOf(control);
      // A field with no name isn't validated, so its control counts as belonging to none.
      if ((field && (name || this.read(field).name)) || only?.(control) === false) return [];
      if (control.type === 'radio') {
        // A group of radios has one error, and none of its own if one of them has a field.
        if (radioNames.has(name) || this.named(name).some(fieldOf)) return [];
        radioNames.add(name);
      }
      const error = isEnabled(control) && !this.isDestroyed(name) && nativeError(control);
      return error && !isUnsynced(control) ? { message: error.message, control, native: true } : [];
    });
  }

  protected override release(): void {
    super.release();
    this.#fields = this.#snapshot = this.#submitted = undefined;
    this.#readings.clear();
  }

  breaksConstraint(control: Control): boolean {
    return control.isConnected && nativeError(control) !== undefined && !isUnsynced(control);
  }
}
