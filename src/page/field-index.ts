import type { FormElement } from '../dom/attributes.js';
import { isControl, isHidden, nameOf, parentOf, valuesOf, type Control } from '../dom/controls.js';
import { Field } from '../dom/field.js';
import { hasRenderedErrors } from '../dom/rendered-errors.js';
import { isStyledAway, widgetOf } from '../dom/widgets.js';
import { fingerprint } from '../protocol/fingerprint.js';
import { words } from '../protocol/names.js';
import { groupControls, sharesValueByName, type Group } from './control-groups.js';
import { fieldAround, fieldsIn } from './directory.js';

/** What the index needs of its form. */
interface IndexedForm {
  readonly host: FormElement;
  /** The element that holds both the `<validated-form>` and the `<form>`. */
  readonly root: Element;
  readControls(): Control[];
}

/** The fields of the last build, which a new one keeps where it can. */
interface Earlier {
  byElement: ReadonlyMap<Element, Field>;
  orphans: ReadonlyMap<string, Field>;
}

/**
 * Finds the controls of the fields that don't wrap theirs: those with `for`, and those that `auto` makes.
 *
 * This is the one thing that is kept between looks at a form, so that a keystroke needn't search it. It is built
 * when first needed, and again at each look at the whole form.
 */
export class FieldIndex {
  readonly #form: IndexedForm;
  /** By control, and by the root of a control's widget. */
  #byElement = new Map<Element, Field>();
  #known = new Set<Element>();
  #outdated = true;
  /** Whether the form may have an element with `for`. */
  #hasFor = true;
  readonly #dropped = new Set<Field>();
  readonly #moved = new Set<Field>();

  constructor(form: IndexedForm) {
    this.#form = form;
  }

  /** Whether anything has asked for a field yet. */
  get inUse(): boolean {
    return this.#known.size > 0 && this.#isNeeded;
  }

  fieldOf(start: Element): Field | undefined {
    // A control may have been added a moment ago.
    this.#outdated ||= isControl(start as Control) && !this.#known.has(start);
    this.update();
    if (!this.#byElement.size) return undefined;
    for (let element: Element | null = start; element; element = parentOf(element)) {
      const field = this.#byElement.get(element);
      if (field) return field;
    }
    return undefined;
  }

  /** Controls, or elements with `for`, have come, gone or changed. */
  outdate(): void {
    this.#outdated = this.#hasFor = true;
  }

  update(): void {
    if (this.#outdated && this.#isNeeded) this.build(this.#form.readControls());
  }

  /** The fields that have lost their last control since this was last asked. */
  takeDropped(): Field[] {
    const dropped = [...this.#dropped].filter(({ members }) => !members.length);
    this.#dropped.clear();
    return dropped;
  }

  /** The fields whose controls the page has replaced with equal ones since this was last asked. */
  takeMoved(): Field[] {
    const moved = [...this.#moved];
    this.#moved.clear();
    return moved;
  }

  build(controls: readonly Control[]): void {
    if (!this.#isNeeded) return;
    const previous = this.#byElement;
    this.#byElement = new Map();
    this.#known = new Set(controls);
    const earlier = { byElement: previous, orphans: this.#orphansAmong(previous.values()) };
    for (const field of previous.values()) field.members = [];
    this.#outdated = false;

    const named = this.#fieldsByToken();
    if (this.#form.host.auto || named.size)
      for (const group of groupControls(controls)) this.#addGroup(group, named, earlier);
    for (const field of previous.values()) if (!field.members.length) this.#dropped.add(field);
  }

  #addGroup(group: Group, named: ReadonlyMap<string, Field>, earlier: Earlier): void {
    const free = group.controls.filter((control) => !fieldAround(control)?.wrapper);
    const fieldFor = (control: Control): Field | undefined =>
      named.get(nameOf(control)) ?? named.get(control.id) ?? named.get(group.name);
    const explicit = free.map(fieldFor).find(Boolean);
    if (explicit) {
      // The id of one radio or box stands for its namesakes too.
      for (const control of free)
        this.#add(control, fieldFor(control) ?? (sharesValueByName(control) ? explicit : undefined));
    } else if (this.#form.host.auto && free.length === group.controls.length && isAutomatic(group)) {
      const field = this.#autoFieldFor(free, earlier);
      for (const control of free) this.#add(control, field);
    }
  }

  #add(control: Control, field: Field | undefined): void {
    if (!field) return;
    field.members.push(control);
    this.#byElement.set(control, field);
    const widget = widgetOf(control);
    if (widget) this.#byElement.set(widget.root, field);
  }

  /** The `auto` fields with a message whose controls have all left, by their names and values. */
  #orphansAmong(fields: Iterable<Field>): Map<string, Field> {
    const hasLeft = ({ members }: Field): boolean => !members.some((control) => this.#known.has(control));
    const orphans = [...fields].filter(({ auto, element }) => auto && element).filter(hasLeft);
    // New markup that brings errors of its own would show them twice.
    if (!orphans.length || hasRenderedErrors(this.#form.host, this.#form.root)) return new Map();
    return new Map(orphans.map((field) => [contentOf(field.members), field]));
  }

  /** A field keeps its verdict when its controls are renamed, or replaced by others with the same names and values. */
  #autoFieldFor(controls: readonly Control[], { byElement, orphans }: Earlier): Field {
    const isFree = (field: Field | undefined): boolean => Boolean(field?.auto && !field.members.length);
    const own = controls.map((control) => byElement.get(control)).find(isFree);
    if (own) return own;
    const orphan = orphans.size ? orphans.get(contentOf(controls)) : undefined;
    if (!orphan || !isFree(orphan)) return new Field();
    this.#moved.add(orphan);
    return orphan;
  }

  get #isNeeded(): boolean {
    return this.#hasFor || this.#form.host.auto || this.#byElement.size > 0;
  }

  /** By each name or id in their `for`. The first in the document wins. */
  #fieldsByToken(): Map<string, Field> {
    const named = new Map<string, Field>();
    for (const field of fieldsIn(this.#form.root)) {
      const tokens = field.auto ? [] : words(field.element?.for);
      for (const token of tokens) if (!named.has(token)) named.set(token, field);
    }
    this.#hasFor = named.size > 0;
    return named;
  }
}

function contentOf(controls: readonly Control[]): string {
  return fingerprint(controls.map((control) => [nameOf(control), valuesOf(control)]));
}

/** Whether `auto` makes a field of a group. A box that removes its row is left out, as its row is. */
function isAutomatic({ name, controls }: Group): boolean {
  if (/[[.-](_destroy\]?|DELETE)$/.test(name)) return false;
  return controls.some((control) => isOperable(control) && !control.closest('[data-validated-ignore]'));
}

/** Whether the person has a way to operate a control: itself, or a widget. */
function isOperable(control: Control): boolean {
  const isPutAway = isHidden(control) || control.hidden || isStyledAway(control);
  return !isPutAway || widgetOf(control) !== undefined;
}
