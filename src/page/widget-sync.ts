// Many widgets copy their content into their control only when the form is submitted. Until then the control isUnsynced.
import { isHidden, nameOf, type Control } from '../dom/controls.js';
import { EDITORS, frameBody, isConcealed, neighbours, widgetOf, type Widget } from '../dom/widgets.js';
import { attributeOf } from '../protocol/names.js';

interface Sync {
  /** The control's value, and the widget's content when the control was first seen to hold it. */
  value: string | undefined;
  content: string;
  /** The content at the last look for edits. */
  latest: string;
  /** The control is known to be behind, whatever the content. */
  behind: boolean;
}

const syncs = new WeakMap<Control, Sync>();

/** Whether a control holds text that some widget may be keeping up to date. */
export function mayBeUnsynced(control: Control): boolean {
  return control.localName !== 'select' && nameOf(control) !== '' && isConcealed(control);
}

/** The control that a hidden input repeats in another format, as `phone_full` does `phone`. */
function originalOf(hidden: Control): Widget | undefined {
  const beside = [neighbours(hidden, 'previous').other, neighbours(hidden, 'next').other];
  const input = beside.find((other) => other && isRepeatedBy(other, hidden));
  return input && { root: input, input };
}

function isRepeatedBy(input: Control, hidden: Control): boolean {
  if (!input.matches('input:not([type=checkbox],[type=radio],[type=file])')) return false;
  if (input.type === 'tel') return true;
  const typed = attributeOf(nameOf(input));
  const copied = attributeOf(nameOf(hidden));
  return copied.startsWith(typed) || typed.startsWith(`${copied}_`);
}

/** Where the person types what a control is to hold. */
export function sourceOf(control: Control): Widget | undefined {
  return (isHidden(control) ? originalOf(control) : undefined) ?? widgetOf(control);
}

function textIn({ input }: Widget): string {
  return input.matches(EDITORS) ? (frameBody(input) ?? input).textContent : ((input as Control).value ?? '');
}

/** Differs when the person changes the text or its structure, and not when they merely focus or select it. */
function contentOf(widget: Widget | undefined): string {
  if (!widget) return '';
  const { root, input } = widget;
  const elements = (frameBody(input) ?? input).querySelectorAll('*').length;
  // A code editor's textarea only catches keys. The text stands around it.
  return `${elements} ${textIn(widget)} ${input.localName === 'textarea' ? root.textContent : ''}`;
}

/** Notes a new value of the control. It is taken to be the widget's present content. */
function syncOf(control: Control): [Sync, string] {
  const widget = sourceOf(control);
  const content = contentOf(widget);
  const { value } = control;
  const earlier = syncs.get(control);
  if (earlier && earlier.value === value) return [earlier, content];
  // A widget may start with content of its own.
  const behind = !earlier && !value && hasText(widget);
  const sync = { value, content, latest: earlier?.latest ?? content, behind };
  syncs.set(control, sync);
  return [sync, content];
}

function hasText(widget: Widget | undefined): boolean {
  return widget !== undefined && textIn(widget).trim() !== '';
}

export function isUnsynced(control: Control): boolean {
  if (!mayBeUnsynced(control)) return false;
  const [sync, content] = syncOf(control);
  return sync.behind || sync.content !== content;
}

/** Whether a control's widget has been edited since this was last asked. */
export function takeEdit(control: Control): boolean {
  const [sync, content] = syncOf(control);
  const edited = sync.latest !== content;
  sync.latest = content;
  return edited;
}

/** The person has used an editor that can't be read, or can't be tied to one control. */
export function assumeUnsynced(control: Control): void {
  syncOf(control)[0].behind = true;
}

/** The person may have used a widget unobserved. The control's markup and spacing don't count as a difference. */
export function assumeUnsyncedIfDifferent(control: Control): void {
  const widget = sourceOf(control);
  const letters = (text: string): string => text.replace(/<[^<>]*>|\s/g, '');
  // A code editor's text stands around its textarea, among line numbers, and can't be compared.
  if (widget && letters(textIn(widget)) !== letters(control.value ?? '')) assumeUnsynced(control);
}
