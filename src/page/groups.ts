import { findAll, isEnabled, nameOf, parentOf, rootOfHost } from '../dom/controls.js';
import { Field } from '../dom/field.js';
import { words } from '../protocol/names.js';
import { fieldsIn } from './directory.js';

const GROUP = 'fieldset[name]:not([name=""])';

/** A `<fieldset name>` is a field without controls. It takes the errors about its whole group, such as a list of rows. */
export class Groups {
  readonly #host: Element;
  readonly #fields = new WeakMap<Element, Field>();
  /** How often something in each fieldset has changed. It stands for the group's value, which is costly to read. */
  readonly #versions = new WeakMap<Element, number>();

  constructor(host: Element) {
    this.#host = host;
  }

  get fieldsets(): HTMLFieldSetElement[] {
    return findAll(rootOfHost(this.#host), GROUP);
  }

  fieldOf(fieldset: HTMLFieldSetElement): Field | undefined {
    const known = this.#fields.get(fieldset);
    if (known && (known.auto || known.element?.isConnected)) return known;
    const name = nameOf(fieldset);
    if (!name) return undefined;
    const isNamed = ({ auto, element, controls }: Field): boolean =>
      !auto && words(element?.for).includes(name) && !controls.length;
    const field = fieldsIn(rootOfHost(this.#host)).find(isNamed) ?? new Field();
    field.group = fieldset;
    this.#fields.set(fieldset, field);
    return field;
  }

  /** Gives a `<validated-input for>` the fieldset that it names, if it names one. */
  claim(field: Field): void {
    const fieldset = this.fieldsets.find((each) => words(field.element?.for).includes(nameOf(each)));
    if (fieldset && !field.controls.length) this.#fields.set((field.group = fieldset), field);
  }

  /** The groups that an element is in, or is. */
  around(element: Element | null | undefined): Field[] {
    const fieldset = element && Element.prototype.closest.call(element, GROUP);
    const field =
      fieldset && isEnabled(fieldset as HTMLElement) && this.fieldOf(fieldset as HTMLFieldSetElement);
    return field ? [field, ...this.around(parentOf(fieldset))] : [];
  }

  /** Something has changed at this element. Gives its groups. */
  noteChange(element: Element): Field[] {
    const groups = this.around(element);
    for (const { group } of groups) if (group) this.#versions.set(group, this.versionOf(group) + 1);
    return groups;
  }

  versionOf(fieldset: Element): number {
    return this.#versions.get(fieldset) ?? 0;
  }
}
