// The page's own classes for a field in error, or for one that is valid.
import { getOrInsert } from '../../collections/maps.js';
import type { ClassSetting } from '../../dom/attributes.js';
import { contains, matches, parentOf, rootOfHost, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { labelElement } from '../../dom/labels.js';
import { warn } from '../../dom/warn.js';
import { unwrapJson } from '../../protocol/issues.js';
import { words } from '../../protocol/names.js';
import { isRecord } from '../../rules/value.js';
import { editTokens } from '../write.js';

/** Lists the classes that we have added, so that they can be taken off a copy of the element too. */
export const OUR_CLASSES = 'data-validated-class';

/** By element: the classes that each field wants on it. Several fields may share a wrapper. */
const wanted = new WeakMap<Element, Map<Field, readonly string[]>>();

/** The classes that a setting has for an element. A plain list is for the controls alone. */
export function classesFor(
  element: Element,
  isControl: boolean,
  setting: ClassSetting,
  host: Element,
): string[] {
  const given = unwrapJson(setting);
  if (!isRecord(given)) {
    if (!/^\s*\{/.test(String(given))) return isControl ? words(given as string | undefined) : [];
    warn(host, 'invalid-class and valid-class take classes, or a JSON object of selectors and classes.');
    return [];
  }
  return Object.entries(given).flatMap(([selector, classes]) => {
    try {
      return matches(element, selector) ? words(String(classes)) : [];
    } catch {
      warn(host, `"${selector}" in invalid-class or valid-class is not a CSS selector.`);
      return [];
    }
  });
}

/** Puts a setting's classes on these controls of a field and around them, and takes its earlier ones away. */
export function markClasses(
  field: Field,
  controls: readonly Control[],
  setting: ClassSetting,
  form: Element | undefined,
): void {
  const earlier = field.classed;
  if (!setting && !earlier.length) return;
  const host = form ?? field.anchor;
  const hasSelectors = isRecord(unwrapJson(setting));
  const marked: Element[] = [];
  for (const element of earlier) wanted.get(element)?.delete(field);
  for (const element of hasSelectors ? surroundings(field, controls, rootOfHost(host)) : controls) {
    const classes = classesFor(element, !field.group, setting, host);
    if (!classes.length) continue;
    getOrInsert(wanted, element, () => new Map()).set(field, classes);
    marked.push(element);
  }
  field.classed = marked;
  for (const element of new Set([...earlier, ...marked])) writeClasses(element, hasSelectors);
}

/** With `adopts`, a class that the server has rendered becomes ours, and so goes with the error. */
export function writeClasses(element: Element, adopts = false): void {
  const classes = [...(wanted.get(element)?.values() ?? [])].flat();
  const ours = words(element.getAttribute(OUR_CLASSES));
  const theirs = [...element.classList].filter(
    (name) => !ours.includes(name) && !(adopts && classes.includes(name)),
  );
  editTokens(element, 'class', () => [...theirs, ...classes]);
  editTokens(element, OUR_CLASSES, () => classes.filter((name) => !theirs.includes(name)));
}

/** The controls, their labels or else their legend, and the ancestors of those inside the form. */
function surroundings(
  { wrapper, controls: all }: Field,
  controls: readonly Control[],
  root: Element,
): Set<Element> {
  const caption = labelElement(all.length ? all : controls, wrapper);
  const labels = caption?.matches('legend') ? [] : controls.flatMap((control) => [...(control.labels ?? [])]);
  const found = new Set<Element>([...controls, ...labels, ...(caption ? [caption] : [])]);
  // A set's iteration takes in what is added meanwhile.
  for (const element of found) {
    const parent = parentOf(element);
    if (parent && parent !== root && contains(root, parent) && !matches(parent, 'form')) found.add(parent);
  }
  return found;
}
