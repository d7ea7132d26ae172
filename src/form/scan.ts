import { marksDestroyed, withCrlf } from '../protocol/names.js';
import type { Entry } from '../protocol/request-body.js';
import type { Value } from '../rules/rule.js';
import {
  controlsIn,
  formMember,
  formOf,
  isControl,
  isCustom,
  isEnabled,
  nameOf,
  valuesOf,
  type Control,
} from './controls.js';
import { fieldsOf } from './directory.js';
import type { Field } from './field.js';
import { readControls, valueOfName, type Reading } from './reading.js';
import type { Settings } from './settings.js';

/**
 * One look at a form. Nothing about the DOM is kept between looks, so nothing can go stale; within one,
 * whatever concerns the whole form is worked out on first use, so that a keystroke reads only its own field.
 */
export class Scan {
  readonly host: Element;
  readonly form: HTMLFormElement | null;
  readonly settings: Settings;
  readonly #readings = new Map<Field, Reading>();
  #peeked: [Field, Reading] | undefined;
  #controls: Control[] | undefined;
  #fields: Field[] | undefined;
  #entries: Entry[] | undefined;
  #byName: Map<string, Control[]> | undefined;
  #destroyed: Set<string> | undefined;

  constructor(host: Element, form: HTMLFormElement | null, settings: Settings) {
    this.host = host;
    this.form = form;
    this.settings = settings;
  }

  /** Every control of the form, disabled ones too, in document order. */
  get controls(): Control[] {
    return (this.#controls ??= this.form
      ? ([...formMember(this.form, 'elements')] as Control[]).filter(isControl)
      : controlsIn(this.host));
  }

  get fields(): Field[] {
    return (this.#fields ??= fieldsOf(this.controls));
  }

  /** What a native submit would send, less its button. */
  get entries(): Entry[] {
    return (this.#entries ??= this.form
      ? Array.from(new FormData(this.form), ([name, value]): Entry => [
          name,
          typeof value === 'string' ? withCrlf(value) : value,
        ])
      : this.controls
          .filter((control) => nameOf(control) && isEnabled(control))
          .flatMap((control) => valuesOf(control).map((value): Entry => [nameOf(control), value])));
  }

  /** Every value by control name. */
  get values(): Record<string, Value> {
    return Object.fromEntries(
      Array.from(this.#index(), ([name, controls]) => [name, valueOfName(controls, this)]),
    );
  }

  /** The enabled controls of one name. */
  named(name: string): Control[] {
    return this.#index().get(name) ?? [];
  }

  valuesOf(control: Control): FormDataEntryValue[] {
    const name = nameOf(control);
    if (!isCustom(control) || !this.form || !name) return valuesOf(control);
    // Only the form knows what a custom element submits. The first of a name answers for all.
    return this.named(name)[0] === control
      ? this.entries.filter(([each]) => each === name).map(([, value]) => value)
      : [];
  }

  /** The readings made so far, which stay as they were. */
  earlier(field: Field): Reading | undefined {
    return this.#readings.get(field);
  }

  /** A field's value alone, whether or not its row is destroyed. It never looks through the whole form. */
  peek(field: Field): Reading {
    const own = (control: Control): boolean =>
      isEnabled(control) && (!this.form || formOf(control) === this.form);
    if (this.#peeked?.[0] !== field)
      this.#peeked = [field, readControls(controlsIn(field.host).filter(own), this)];
    return this.#peeked[1];
  }

  read(field: Field): Reading {
    let reading = this.#readings.get(field);
    if (!reading) {
      reading = this.peek(field);
      if (this.isDestroyed(reading.name) || !reading.name) reading = { ...reading, controls: [] };
      this.#readings.set(field, reading);
    }
    return reading;
  }

  /** Whether a name lies in a row marked with Rails's `_destroy` or Django's `DELETE`. */
  isDestroyed(name: string): boolean {
    if (!/[[.-]/.test(name)) return false;
    const rows = (this.#destroyed ??= new Set(
      this.controls.flatMap((control) => {
        const row = /^(.+[[.-])(_destroy\]?|DELETE)$/.exec(nameOf(control))?.[1];
        return row && marksDestroyed(valueOfName(this.named(nameOf(control)), this)) ? row : [];
      }),
    ));
    return (
      rows.size > 0 && [...name.matchAll(/[[.-]/g)].some(({ index }) => rows.has(name.slice(0, index + 1)))
    );
  }

  #index(): Map<string, Control[]> {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const control of this.controls.filter(isEnabled)) {
        const name = nameOf(control);
        if (name && !this.#byName.get(name)?.push(control)) this.#byName.set(name, [control]);
      }
    }
    return this.#byName;
  }
}
