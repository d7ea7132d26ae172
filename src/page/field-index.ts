import {
  isControl,
  isHidden,
  nameOf,
  parentOf,
  rootOfHost,
  valuesOf,
  type Control,
} from '../dom/controls.js';
import { Field } from '../dom/field.js';
import { hasRenderedErrors } from '../dom/rendered-errors.js';
import { isStyledAway, widgetOf } from '../dom/widgets.js';
import { fingerprint } from '../protocol/fingerprint.js';
import { getOrInsert } from '../collections/maps.js';
import { REMOVAL_MARK, words } from '../protocol/names.js';
import { groupControls, sharesValueByName, type Group } from './control-groups.js';
import { fieldAround, fieldsIn, type Binding } from './directory.js';

/**
 * Finds the controls of the fields that don't wrap theirs: those with `for`, and those that `auto` makes.
 *
 * This is the one thing that is kept between events, so that a keystroke needn't search the form. It is built
 * when first needed, and again whenever the whole form is read.
 */
export class FieldIndex {
  /** The fields that may have lost their last control. The binding takes them out. */
  readonly dropped: Field[] = [];
  /** Likewise those whose controls the page has replaced with equal ones. */
  readonly moved: Field[] = [];
  readonly #binding: Binding;
  /** By control, and by the root of a control's widget. */
  #byElement = new Map<Element, Field>();
  #known = new Set<Element>();
  #outdated = true;
  /** Whether the form may have an element with `for`. */
  #hasFor = true;

  constructor(binding: Binding) {
    this.#binding = binding;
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
    if (this.#outdated && this.#isNeeded) this.build(this.#binding.readControls());
  }

  build(controls: readonly Control[]): void {
    if (!this.#isNeeded) return;
    const { host } = this.#binding;
    const previous = this.#byElement;
    this.#byElement = new Map();
    const known = (this.#known = new Set(controls));
    this.#outdated = false;

    // A field keeps its verdict when its controls are replaced by others with the same names and values, unless the
    // new markup brings errors of its own.
    const earlier = [...new Set(previous.values())];
    const left = earlier.filter(
      ({ auto, element, members }) => auto && element && !members.some((each) => known.has(each)),
    );
    const orphans = new Map(
      left.length && !hasRenderedErrors(host) ? left.map((field) => [contentOf(field.members), field]) : [],
    );
    for (const field of earlier) field.members = [];

    // By each name or id in their `for`. The first in the document wins.
    const named = new Map<string, Field>();
    for (const field of fieldsIn(rootOfHost(host)))
      for (const token of field.auto ? [] : words(field.element?.for)) getOrInsert(named, token, () => field);
    this.#hasFor = named.size > 0;

    const autoFieldFor = (group: readonly Control[]): Field => {
      const own = group.map((control) => previous.get(control)).find(isUnused);
      const orphan = !own && orphans.size ? [orphans.get(contentOf(group))].find(isUnused) : undefined;
      if (orphan) this.moved.push(orphan);
      return own ?? orphan ?? new Field();
    };
    if (host.auto || named.size)
      for (const group of groupControls(controls)) this.#addGroup(group, named, autoFieldFor);
    this.dropped.push(...earlier.filter(({ members }) => !members.length));
  }

  #addGroup(
    { name, controls }: Group,
    named: ReadonlyMap<string, Field>,
    autoFieldFor: (group: readonly Control[]) => Field,
  ): void {
    const free = controls.filter((control) => !fieldAround(control)?.wrapper);
    const namedFieldOf = (control: Control): Field | undefined =>
      named.get(nameOf(control)) ?? named.get(control.id) ?? named.get(name);
    const explicit = free.map(namedFieldOf).find(Boolean);
    const isUnclaimed = this.#binding.host.auto && !explicit && free.length === controls.length;
    const automatic =
      isUnclaimed && !REMOVAL_MARK.test(name) && controls.some(isForAuto)
        ? autoFieldFor(controls)
        : undefined;
    for (const control of free) {
      // The id of one radio or box stands for the others of its name too.
      const field = automatic ?? namedFieldOf(control) ?? (sharesValueByName(control) ? explicit : undefined);
      if (!field) continue;
      field.members.push(control);
      this.#byElement.set(control, field).set(widgetOf(control)?.root ?? control, field);
    }
  }

  get #isNeeded(): boolean {
    return this.#hasFor || this.#binding.host.auto || this.#byElement.size > 0;
  }
}

function contentOf(controls: readonly Control[]): string {
  return fingerprint(controls.map((control) => [nameOf(control), valuesOf(control)]));
}

function isUnused(field: Field | undefined): boolean {
  return Boolean(field?.auto && !field.members.length);
}

/** Whether the person has a way to operate a control, itself or by a widget, and the page doesn't keep `auto` from it. */
function isForAuto(control: Control): boolean {
  const isOutOfSight = isHidden(control) || control.hidden || isStyledAway(control);
  return (!isOutOfSight || widgetOf(control) !== undefined) && !control.closest('[data-validated-ignore]');
}
