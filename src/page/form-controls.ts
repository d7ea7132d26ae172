import type { FormElement } from '../dom/attributes.js';
import {
  controlsIn,
  formMember,
  formOf,
  isFormAssociated,
  isControl,
  isCustom,
  isEnabled,
  nameOf,
  precedes,
  valuesOf,
  type Control,
} from '../dom/controls.js';
import type { Settings } from '../engine/page.js';
import { addTo } from '../protocol/maps.js';
import { marksDestroyed, withCrlf } from '../protocol/names.js';
import type { Entry } from '../protocol/request-body.js';
import type { Value } from '../rules/rule.js';
import { hasBeenPassword } from './passwords.js';
import type { FieldIndex } from './field-index.js';
import { valueOfName, type ValueSource } from './field-value.js';

export function controlsOf(host: Element, form: HTMLFormElement | null): Control[] {
  if (!form) return controlsIn(host);
  const listed = ([...formMember(form, 'elements')] as Control[]).filter(isControl);
  const unlisted = unlistedControlsOf(form);
  return unlisted.length ? [...listed, ...unlisted].sort(byDocumentOrder) : listed;
}

/** The custom elements that join a form by script, and so are missing from its `elements`. */
function unlistedControlsOf(form: HTMLFormElement): Control[] {
  const all = [...Element.prototype.querySelectorAll.call(form, '*')] as Control[];
  const unlisted = all.filter(isCustom).filter((element) => !isFormAssociated(element));
  return unlisted.filter(isControl).filter((control) => formOf(control) === form);
}

function byDocumentOrder(a: Element, b: Element): number {
  return precedes(a, b) ? -1 : 1;
}

/** Gives nothing inside a `formdata` listener, where the browser refuses. */
function formDataOf(form: HTMLFormElement): FormData | undefined {
  try {
    return new FormData(form);
  } catch {
    return undefined;
  }
}

/** A form's controls at one moment. Whatever concerns them all is worked out on first use. */
export class FormControls implements ValueSource {
  readonly host: FormElement;
  readonly form: HTMLFormElement | null;
  readonly settings: Settings;
  readonly #index: FieldIndex;
  #controls: Control[] | undefined;
  #entries: Entry[] | undefined;
  #byName: Map<string, Control[]> | undefined;
  #destroyed: Set<string> | undefined;

  constructor(host: FormElement, form: HTMLFormElement | null, settings: Settings, index: FieldIndex) {
    this.host = host;
    this.form = form;
    this.settings = settings;
    this.#index = index;
  }

  /** Every control of the form, disabled ones too, in document order. */
  get controls(): Control[] {
    if (!this.#controls) {
      this.#controls = controlsOf(this.host, this.form);
      this.#index.build(this.#controls);
      // Each field keeps its last reading, and that mustn't keep a copy of the whole form.
      queueMicrotask(() => this.release());
    }
    return this.#controls;
  }

  /** Those that submit. */
  get buttons(): Control[] {
    const elements = this.form ? ([...formMember(this.form, 'elements')] as Control[]) : [];
    return elements.filter(({ type }) => type === 'submit');
  }

  get action(): string | undefined {
    if (!this.form) return undefined;
    return this.#isScripted ? location.href : formMember(this.form, 'action');
  }

  /** The method of a check, in lower case. */
  get method(): string {
    const { form, settings } = this;
    return settings.precognition && form && !this.#isScripted ? formMember(form, 'method') : settings.method;
  }

  /** React gives a form whose action is a function a `javascript:` address, and posts it to the page's own. */
  get #isScripted(): boolean {
    return this.form !== null && formMember(this.form, 'action').startsWith('javascript:');
  }

  /** What a native submit would send, less its button. */
  get entries(): Entry[] {
    this.#entries ??= this.#entriesOfForm() ?? this.#entriesOfControls();
    return this.#entries;
  }

  /** Every value by control name. */
  get values(): Record<string, Value> {
    return Object.fromEntries(
      Array.from(this.#indexByName(), ([name, controls]) => [name, valueOfName(controls, this)]),
    );
  }

  isPassword(control: Control): boolean {
    return hasBeenPassword(this.host, control);
  }

  /** The enabled controls of one name. */
  named(name: string): Control[] {
    return this.#indexByName().get(name) ?? [];
  }

  valuesOf(control: Control): FormDataEntryValue[] {
    const name = nameOf(control);
    if (!isCustom(control) || !this.form || !name) return valuesOf(control);
    // Only the form knows what a custom element submits. The first of a name answers for all.
    return this.named(name)[0] === control
      ? this.entries.filter(([each]) => each === name).map(([, value]) => value)
      : [];
  }

  /** Whether a name lies in a row marked with Rails's `_destroy` or Django's `DELETE`. */
  isDestroyed(name: string): boolean {
    if (!/[[.-]/.test(name)) return false;
    this.#destroyed ??= this.#findDestroyedRows();
    const rows = this.#destroyed;
    if (!rows.size) return false;
    return [...name.matchAll(/[[.-]/g)].some(({ index }) => rows.has(name.slice(0, index + 1)));
  }

  protected release(): void {
    this.#controls = this.#entries = this.#byName = this.#destroyed = undefined;
  }

  #entriesOfForm(): Entry[] | undefined {
    const data = this.form ? formDataOf(this.form) : undefined;
    return data && Array.from(data, asSubmitted);
  }

  #entriesOfControls(): Entry[] {
    const controls = this.controls.filter(nameOf).filter(isEnabled);
    return controls.flatMap((control) => valuesOf(control).map((value): Entry => [nameOf(control), value]));
  }

  /** Each row by the start that its names share. */
  #findDestroyedRows(): Set<string> {
    const rows = new Set<string>();
    for (const name of this.controls.map(nameOf)) {
      const row = /^(.+[[.-])(_destroy\]?|DELETE)$/.exec(name)?.[1];
      if (row && marksDestroyed(valueOfName(this.named(name), this))) rows.add(row);
    }
    return rows;
  }

  #indexByName(): Map<string, Control[]> {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const control of this.controls.filter(nameOf).filter(isEnabled))
        addTo(this.#byName, nameOf(control), control);
    }
    return this.#byName;
  }
}

function asSubmitted([name, value]: Entry): Entry {
  return [name, typeof value === 'string' ? withCrlf(value) : value];
}
