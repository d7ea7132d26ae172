import { contains, nameOf, type Control } from '../dom/controls.js';
import type { ControlFilter } from '../engine/page.js';
import { fieldOf } from './directory.js';

/** Control names, or a container of the controls. */
export type Only = string | Iterable<string> | Element;

/** Reads the argument of `validate()`. Throws for anything else. */
export function filterFor(only: Only): ControlFilter {
  if (only instanceof Element)
    return (control) => contains(only, control as Control) || fieldOf(control as Control)?.element === only;
  const names = new Set(typeof only === 'string' ? [only] : only);
  return (control) => names.has(nameOf(control as Control));
}
