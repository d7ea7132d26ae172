import {
  focusedNear,
  isEnabled,
  isHidden,
  languageOf,
  mainControlOf,
  nameOf,
  type Control,
} from '../dom/controls.js';
import { milliseconds } from '../dom/attributes.js';
import type { Field } from '../dom/field.js';
import { labelOf } from '../dom/labels.js';
import { nativeError } from '../dom/native-validity.js';
import { authorSkipsValidation } from '../dom/no-validate.js';
import { isRendered } from '../dom/visibility.js';
import type { FieldReading, FieldRule } from '../engine/page.js';
import { words } from '../protocol/names.js';
import type { DetailedError, Value } from '../rules/rule.js';
import { fieldOf, fieldsOf } from './directory.js';
import { rulesOf } from './field-rules.js';
import { readValue } from './field-value.js';
import type { FormControls } from './form-controls.js';
import { isLeftOut, isPrivate } from './check/left-out.js';
import { isUnsynced } from './widget-sync.js';

/** One field at one moment. Only its value is read at once, and that never looks through the whole form. */
export class Reading implements FieldReading {
  declare readonly name: string;
  declare readonly value: Value;
  declare readonly signature: string;
  declare readonly incomplete: boolean;
  readonly field: Field | undefined;
  /** Its enabled controls that belong to this form. */
  readonly #controls: readonly Control[];
  readonly #form: FormControls;

  constructor(field: Field | undefined, controls: readonly Control[], form: FormControls) {
    this.field = field;
    this.#controls = controls;
    this.#form = form;
    Object.assign(this, readValue(controls, form));
  }

  get control(): Control | undefined {
    return mainControlOf(this.#controls);
  }

  get willValidate(): boolean {
    return this.name !== '' && !this.#form.isDestroyed(this.name);
  }

  get sent(): boolean {
    const form = this.#form;
    if (!form.settings.remote || !this.willValidate || this.unsynced) return false;
    // A file input may share its name with a hidden one, and a check leaves out whole names.
    const named = this.#controls.filter(nameOf);
    const leftOut = named.filter((control) => isLeftOut(nameOf(control), control, form)).map(nameOf);
    return named.some((control) => !leftOut.includes(nameOf(control)));
  }

  get withheld(): boolean {
    const form = this.#form;
    if (!form.settings.remote || this.field?.element?.local) return false;
    return this.#controls.some((control) => nameOf(control) && isLeftOut(nameOf(control), control, form));
  }

  get privacy(): FieldReading['privacy'] {
    const control = this.#controls.find((each) => nameOf(each) && isPrivate(nameOf(each), each, this.#form));
    return control && (control.type === 'file' ? 'file' : 'secret');
  }

  get isPassword(): boolean {
    return this.#controls.some((control) => this.#form.isPassword(control));
  }

  get isOutOfSight(): boolean {
    return !this.field?.inputs.some((input) => isRendered(input));
  }

  /** A hidden input beside a control that the person types in isn't the field's value, unless it has that name. */
  get unsynced(): boolean {
    const typedIn = this.#controls.filter((control) => nameOf(control) && !isHidden(control)).map(nameOf);
    return this.#controls.some(
      (control) => (!typedIn.length || typedIn.includes(nameOf(control))) && isUnsynced(control),
    );
  }

  get badInput(): boolean {
    return this.#controls.some(hasBadInput);
  }

  get nativeError(): DetailedError | undefined {
    const unreadable = this.#controls.filter(hasBadInput);
    const { form, settings } = this.#form;
    // A builder that writes `novalidate` may also write `required` where the server doesn't mean it, as in a spare row.
    if (!unreadable.length && this.field?.auto && settings.remote && authorSkipsValidation(form))
      return undefined;
    for (const control of unreadable.length ? unreadable : this.#controls) {
      const error = nativeError(control);
      if (error) return error;
    }
    return undefined;
  }

  get rules(): readonly FieldRule[] {
    return this.field ? rulesOf(this.field) : [];
  }

  get label(): string {
    return this.field?.label ?? labelOf(this.#controls);
  }

  get locale(): string {
    return languageOf(this.field?.anchor ?? this.#form.host);
  }

  get debounce(): number {
    const element = this.field?.element;
    const { debounce } = this.#form.settings;
    return element ? milliseconds(element, 'debounce', element.debounce, debounce) : debounce;
  }

  get triggers(): readonly string[] {
    const own = this.field?.element?.trigger;
    return own ? words(own) : this.#form.settings.triggers;
  }

  get partial(): boolean {
    return Boolean(this.field?.element?.partial);
  }

  get hasFocus(): boolean {
    const focused = focusedNear(this.#form.host);
    return Boolean(focused && fieldOf(focused) === this.field);
  }

  get successMessage(): string {
    return this.field?.element?.success ?? '';
  }

  get companions(): Field[] {
    const named = words(this.field?.element?.with).flatMap((name) => fieldsOf(this.#form.named(name)));
    return [...named, ...this.#form.groups.around(this.#controls[0])];
  }
}

/** A `<fieldset name>` at one moment. Only the server has anything to say of it. */
export class GroupReading extends Reading {
  readonly #fieldset: HTMLFieldSetElement;
  readonly #form: FormControls;

  constructor(field: Field, fieldset: HTMLFieldSetElement, form: FormControls) {
    super(field, [], form);
    this.#fieldset = fieldset;
    this.#form = form;
    Object.assign(this, {
      name: nameOf(fieldset),
      value: true,
      signature: String(form.groups.versionOf(fieldset)),
    });
  }

  override get control(): Control {
    return this.#fieldset;
  }

  override get willValidate(): boolean {
    return (
      this.#form.settings.remote &&
      this.#fieldset.isConnected &&
      isEnabled(this.#fieldset) &&
      super.willValidate
    );
  }

  override get sent(): boolean {
    return this.willValidate;
  }

  /** A row that is removed has no `change` and no blur. */
  override get triggers(): readonly string[] {
    return super.triggers.every((name) => name === 'submit') ? [] : ['input'];
  }
}

function hasBadInput({ validity }: Control): boolean {
  return Boolean(validity?.badInput);
}
