// Many widgets copy their content into their control only when the form is submitted. Until then it is unsynced.
import { findAll, isHidden, nameOf, type Control } from '../dom/controls.js';
import { EDITORS, frameBody, isConcealed, neighbours, widgetOf, type Widget } from '../dom/widgets.js';
import { attributeOf } from '../protocol/names.js';
import { awaitsSelection } from './two-sided-list.js';

interface Sync {
  /** The control's value, and the widget's content when the control was first seen to hold it. */
  value: string | undefined;
  content: string;
  /** The content when edits were last asked for. */
  latest: string;
  /** The control is known to be behind, whatever the content. */
  behind: boolean;
}

const syncs = new WeakMap<Control, Sync>();

/** Whether a control holds text that some widget may be keeping up to date. */
export function mayBeUnsynced(control: Control): boolean {
  return control.localName !== 'select' && nameOf(control) !== '' && isConcealed(control);
}

/** Where the person types what a control is to hold. */
export function sourceOf(control: Control): Widget | undefined {
  // A hidden input may repeat the input beside it in another format, as `phone_full` does `phone`.
  const copied = attributeOf(nameOf(control));
  for (const side of isHidden(control) ? (['previous', 'next'] as const) : []) {
    const { other: input } = neighbours(control, side);
    if (!input?.matches('input:not([type=checkbox],[type=radio],[type=file])')) continue;
    const typed = attributeOf(nameOf(input));
    if (input.type === 'tel' || copied.startsWith(typed) || typed.startsWith(`${copied}_`))
      return { root: input, input };
  }
  return widgetOf(control);
}

function textIn({ input }: Widget): string {
  return input.matches(EDITORS) ? (frameBody(input) ?? input).textContent : ((input as Control).value ?? '');
}

/** Notes a new value of the control. It is taken to be the widget's present content. */
function syncOf(control: Control): [Sync, string] {
  const widget = sourceOf(control);
  const text = widget ? textIn(widget) : '';
  // It differs when the person changes the text or its structure, and not when they merely focus or select it.
  let content = '';
  if (widget) {
    const { root, input } = widget;
    // A code editor's textarea only catches keys. The text stands around it.
    const around = input.localName === 'textarea' ? root.textContent : '';
    content = `${findAll(frameBody(input) ?? input, '*').length} ${text} ${around}`;
  }
  const { value } = control;
  const earlier = syncs.get(control);
  if (earlier && earlier.value === value) return [earlier, content];
  // A widget may start with content of its own.
  const behind = !earlier && !value && text.trim() !== '';
  const sync = { value, content, latest: earlier?.latest ?? content, behind };
  syncs.set(control, sync);
  return [sync, content];
}

export function isUnsynced(control: Control): boolean {
  if (!mayBeUnsynced(control)) return awaitsSelection(control);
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
