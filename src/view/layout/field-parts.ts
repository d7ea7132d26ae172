import { isCheckable, isHidden, type Control } from '../../dom/controls.js';
import { isRendered } from '../../dom/visibility.js';
import type { Field } from '../../dom/field.js';
import { widgetOf } from '../../dom/widgets.js';
import { TOLERANCE, type Survey } from './survey.js';

/** A control that is smaller than this, in px, is hidden behind something else. */
const MIN_SIZE = 4;

/** What a person sees of a field: its controls or their widgets, and the labels that follow its boxes and radios. */
export function partsOf({ controls }: Field, survey: Survey): Element[] {
  return controls
    .flatMap((control) => partsOfControl(control, survey))
    .filter((part) => canHaveMessage(part, survey));
}

function partsOfControl(control: Control, survey: Survey): Element[] {
  const root = widgetOf(control)?.root;
  if (root) return [root];
  if (isHidden(control)) return [];
  return isCheckable(control) || control.type === 'file' ? withLabels(control, survey) : [control];
}

/** A part may be transparent itself, with something drawn behind it. */
function canHaveMessage(part: Element, survey: Survey): boolean {
  const parent = survey.parentOf(part);
  return isRendered(part) && (!parent || (survey.isOpaque(parent) && !survey.isCollapsed(parent)));
}

function withLabels(control: Control, survey: Survey): Element[] {
  const labels = [...(control.labels ?? [])].filter((label) => isRendered(label));
  const box = survey.box(control);
  // A custom box is often hidden, shrunk or moved off the page, while its label stands in for it.
  const isOffPage = box.right < 0 || box.left > innerWidth * 2;
  if (labels.length && (!isRendered(control) || box.width < MIN_SIZE || isOffPage)) return labels;
  if (!isCheckable(control)) return [control];

  const isRtl = survey.style(control).direction === 'rtl';
  const follows = (label: Element): boolean => {
    const { top, bottom, left, right } = survey.box(label);
    const isBefore = isRtl ? left >= box.right - TOLERANCE : right <= box.left + TOLERANCE;
    return !isBefore && bottom > box.top + TOLERANCE && top < box.bottom + box.height;
  };
  return [control, ...labels.filter(follows)];
}
