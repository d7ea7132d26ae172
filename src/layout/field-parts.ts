import { isCheckable, isHidden, type Control } from '../dom/controls.js';
import { isRendered } from '../dom/visibility.js';
import type { Field } from '../dom/field.js';
import { widgetOf } from '../dom/widgets.js';
import { TOLERANCE, type Geometry } from './geometry.js';

/** A control that is smaller than this, in px, is hidden behind something else. */
const MIN_SIZE = 4;

/** What a person sees of a field: its controls or their widgets, and the labels that follow its boxes and radios. */
export function partsOf({ controls }: Field, geometry: Geometry): Element[] {
  const parts = controls.flatMap((control) => {
    const root = widgetOf(control)?.root;
    if (root || isHidden(control)) return root ?? [];
    return isCheckable(control) || control.type === 'file' ? withLabels(control, geometry) : control;
  });
  return parts.filter((part) => {
    // A part may be transparent itself, with something drawn behind it.
    const parent = geometry.parentOf(part);
    return isRendered(part) && (!parent || (geometry.isOpaque(parent) && !geometry.isCollapsed(parent)));
  });
}

function withLabels(control: Control, geometry: Geometry): Element[] {
  const labels = [...(control.labels ?? [])].filter((label) => isRendered(label));
  const box = geometry.box(control);
  // A custom box is often hidden, shrunk or moved off the page, while its label stands in for it.
  const isOffPage = box.right < 0 || box.left > innerWidth * 2;
  if (labels.length && (!isRendered(control) || Math.min(box.width, box.height) < MIN_SIZE || isOffPage))
    return labels;
  if (!isCheckable(control)) return [control];

  const isRtl = geometry.style(control).direction === 'rtl';
  const follows = (label: Element): boolean => {
    const { top, bottom, left, right } = geometry.box(label);
    const isBefore = isRtl ? left >= box.right - TOLERANCE : right <= box.left + TOLERANCE;
    return !isBefore && bottom > box.top + TOLERANCE && top < box.bottom + box.height;
  };
  return [control, ...labels.filter(follows)];
}
