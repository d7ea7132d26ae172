// When a new rendering changes a control's value.
import { isCsrfField } from '../dom/csrf-tokens.js';
import type { Rendering } from '../dom/rendering.js';
import { copyOf } from './prepare.js';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

/** Unlike `:disabled` in some browsers, it doesn't take in the options of a disabled select. */
const DISABLED = ':is([disabled],optgroup[disabled] > *)';

/** The values that the server has no say in. */
export interface Reserved {
  /** The names that the check didn't carry. */
  withheld: ReadonlySet<string>;
  /** The control that the person has edited since it got the focus. */
  edited: EventTarget | null;
}

/** These would change what the person has entered, or what a reset puts back. */
export function isValueAttribute(element: Element, name: string): boolean {
  if (name === 'checked' || name === 'selected') return true;
  if (name === 'type') return element.matches('input[name*=pass i]');
  if (name !== 'value' || !(element instanceof HTMLInputElement))
    return name === 'value' && element.hasAttribute('data-output');
  return !/radio|checkbox|submit|button/.test(element.type);
}

/** Call it before the control's options change. The function that it gives sets the value, and tells whether it did. */
export function planValue(
  last: Rendering,
  next: Element,
  { withheld, edited }: Reserved,
): (() => boolean) | undefined {
  const live = last.live as HTMLInputElement;
  if (withheld.has(live.name) || /password|file/.test(live.type) || isCsrfField(live.name)) return undefined;
  const before = copyOf(last) as Element;
  if (last.live instanceof HTMLSelectElement) return planChoice(last.live, before, next);
  if (/radio|checkbox/.test(live.type)) {
    const checked = next.hasAttribute('checked');
    if (checked === before.hasAttribute('checked') || checked === live.checked) return undefined;
    return () => {
      live.checked = checked;
      return true;
    };
  }

  const [old, value] = [before, next].map(
    (each) => (each as TextControl).defaultValue ?? each.getAttribute('value'),
  );
  // What the person is typing stays, however the server would tidy it.
  const isBeingTyped = live.matches(':focus') && (live === edited || live.value !== old);
  const isSame = value?.trim() === String(live.value).trim();
  if (value == null || value === old || isBeingTyped || isSame) return undefined;
  return () => {
    live.value = value;
    // As if they had tabbed into it now, so that what they type next replaces it.
    if (live.matches(':is(input,textarea):focus')) live.select();
    return true;
  };
}

function planChoice(select: HTMLSelectElement, before: Element, next: Element): () => boolean {
  const marked = (rendering: Element): string[] => optionValues(rendering, '[selected]');
  const chosenNow = (): string[] => Array.from(select.selectedOptions, ({ value }) => value);
  const [chosen, given] = [chosenNow(), marked(next)];
  // A server that marks no option has no opinion.
  const wanted = new Set(given.length && given.join() !== marked(before).join() ? given : chosen);
  return () => {
    const offered = offeredIn(next, before);
    const options = [...select.options].filter(({ value }) => offered.has(value));
    const kept = options.filter(({ value }) => wanted.has(value));
    // A choice that is no longer offered gives way to the server's, or else to the first.
    const first = options.find(({ value }) => given.includes(value)) ?? options[0];
    const selected = new Set(kept.length || select.multiple ? kept : [first]);
    for (const option of select.options)
      if (option.selected !== selected.has(option)) option.selected = selected.has(option);
    return chosenNow().join() !== chosen.join();
  };
}

/** An option that was disabled all along is a prompt, such as "Choose one", and may stay chosen. */
function offeredIn(next: Element, before: Element): Set<string> {
  const wasEnabled = new Set(optionValues(before, `:not(${DISABLED})`));
  const prompts = optionValues(next, DISABLED).filter((value) => !wasEnabled.has(value));
  return new Set([...optionValues(next, `:not(${DISABLED})`), ...prompts]);
}

function optionValues(select: Element, state: string): string[] {
  return Array.from(select.querySelectorAll<HTMLOptionElement>(`option${state}`), ({ value }) => value);
}
