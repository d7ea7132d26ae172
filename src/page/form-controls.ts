import type { FormElement } from '../dom/attributes.js';
import {
  controlsIn,
  elementsOf,
  findAll,
  formOf,
  isControl,
  isCustom,
  isEnabled,
  isFormAssociated,
  isNotHidden,
  nameOf,
  precedes,
  valuesOf,
  type Control,
} from '../dom/controls.js';
import type { Settings } from '../engine/page.js';
import { addTo } from '../collections/maps.js';
import { marksDestroyed, REMOVAL_MARK, withCrlf } from '../protocol/names.js';
import type { Entry } from '../protocol/request-body.js';
import type { Value } from '../rules/rule.js';
import type { Binding } from './directory.js';
import { valueOfName, type ValueSource } from './field-value.js';
import { routeOf, type Route } from './submit/route.js';

export function controlsOf(host: Element, form: HTMLFormElement | null): Control[] {
  if (!form) return controlsIn(host);
  const listed = elementsOf(form).filter(isControl);
  // A custom element that joins a form by script is missing from its `elements`.
  const unlisted = findAll<Control>(form, '*').filter(
    (element) =>
      isCustom(element) && !isFormAssociated(element) && isControl(element) && formOf(element) === form,
  );
  return unlisted.length ? [...listed, ...unlisted].sort((a, b) => (precedes(a, b) ? -1 : 1)) : listed;
}

/** A form's controls at one moment. Whatever concerns them all is worked out on first use. */
export class FormControls implements ValueSource {
  readonly host: FormElement;
  readonly form: HTMLFormElement | null;
  readonly settings: Settings;
  readonly #binding: Binding;
  #controls: Control[] | undefined;
  #entries: Entry[] | undefined;
  #byName: Map<string, Control[]> | undefined;
  #previous: Map<Control, Control | undefined> | undefined;
  #destroyed: Set<string> | undefined;
  #knownRoute: Route | undefined;

  constructor(binding: Binding, settings: Settings) {
    this.host = binding.host;
    this.form = binding.form;
    this.settings = settings;
    this.#binding = binding;
  }

  /** Every control of the form, disabled ones too, in document order. */
  get controls(): Control[] {
    if (!this.#controls) {
      this.#controls = controlsOf(this.host, this.form);
      this.#binding.index.build(this.#controls);
      // Each field keeps its last reading, and that mustn't keep a copy of the whole form.
      queueMicrotask(() => this.release());
    }
    return this.#controls;
  }

  /** Those that submit. */
  get buttons(): Control[] {
    return this.form ? elementsOf(this.form).filter(({ type }) => type === 'submit') : [];
  }

  get action(): string | undefined {
    return this.#route?.action;
  }

  /** The method of a check, in lower case. It is empty if it is to be the submit's, and that isn't known. */
  get method(): string {
    const { precognition, endpoint, method } = this.settings;
    if (!precognition) return method;
    return this.#route?.method ?? (endpoint ? method : '');
  }

  get #route(): Route | undefined {
    return (this.#knownRoute ??= this.form ? routeOf(this.form) : undefined);
  }

  /** What a native submit would send, less its button. */
  get entries(): Entry[] {
    try {
      if (this.form)
        this.#entries ??= Array.from(new FormData(this.form), ([name, value]) => [
          name,
          typeof value === 'string' ? withCrlf(value) : value,
        ]);
    } catch {
      // Inside a `formdata` listener, the browser refuses.
      // https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#constructing-entry-list
    }
    return (this.#entries ??= this.controls
      .filter(nameOf)
      .filter(isEnabled)
      .flatMap((control) => valuesOf(control).map((value): Entry => [nameOf(control), value])));
  }

  /** Every value by control name. */
  get values(): Record<string, Value> {
    return Object.fromEntries(
      Array.from(this.#indexByName(), ([name, controls]) => [name, valueOfName(controls, this)]),
    );
  }

  get groups(): Binding['groups'] {
    return this.#binding.groups;
  }

  /** The controls and the named fieldsets, in document order. */
  get controlsAndGroups(): Control[] {
    const { controls } = this;
    const { fieldsets } = this.groups;
    return fieldsets.length
      ? [...controls, ...fieldsets].sort((a, b) => (precedes(a, b) ? -1 : 1))
      : controls;
  }

  get followsServer(): boolean {
    return this.settings.remote && this.#binding.hasLiveParts;
  }

  get touches(): number {
    return this.#binding.gestures.touches;
  }

  isPassword(control: Control): boolean {
    return control.type === 'password' || this.#binding.passwordNames.has(nameOf(control));
  }

  /** The same, or else its name or its `autocomplete` says so. */
  holdsPassword(name: string, control: Control | undefined): boolean {
    if (control && this.isPassword(control)) return true;
    return /passw(or)?d/i.test(`${name} ${control?.getAttribute('autocomplete')}`);
  }

  /** The enabled controls of one name. */
  named(name: string): Control[] {
    return this.#indexByName().get(name) ?? [];
  }

  /** The named control before this one, passing over hidden inputs. */
  shownBefore(control: Control): Control | undefined {
    if (!this.#previous) {
      const shown = this.controls.filter(isNotHidden).filter(nameOf);
      this.#previous = new Map(shown.map((each, index) => [each, shown[index - 1]]));
    }
    return this.#previous.get(control);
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
    // Each row is known by the start that its names share.
    const rows = (this.#destroyed ??= new Set(
      this.controls.map(nameOf).flatMap((mark) => {
        const row = REMOVAL_MARK.exec(mark)?.[1];
        return row && marksDestroyed(valueOfName(this.named(mark), this)) ? row : [];
      }),
    ));
    if (!rows.size) return false;
    return [...name.matchAll(/[[.-]/g)].some(({ index }) => rows.has(name.slice(0, index + 1)));
  }

  protected release(): void {
    this.#controls = this.#entries = this.#byName = this.#previous = this.#destroyed = undefined;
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
