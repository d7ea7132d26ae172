import { isJudgeControl } from './judge.js';
import type { Marked } from './wrap.js';

/** Reads a flag as jQuery's `data()` did. */
function isOn(flag: string | undefined): boolean {
  return flag !== undefined && flag !== 'false';
}

export function isComplyControl(control: Marked): boolean {
  return isOn(control.dataset.validate) && !isJudgeControl(control);
}

/** The controls that `data-validate-with` selects. */
export function companionsOf(control: Marked, all: readonly Marked[]): Marked[] {
  const selector = control.dataset.validateWith;
  try {
    return selector ? all.filter((other) => other.matches(selector)) : [];
  } catch {
    console.warn(
      `validated-form: data-validate-with="${selector}" on "${control.name}" is not a CSS selector.`,
    );
    return [];
  }
}

/** The attributes of `<validated-input>` for a group of Comply's controls. */
export function complyAttributes(
  group: readonly Marked[],
  all: readonly Marked[],
): Record<string, string | undefined> {
  const data = (key: string): string | undefined =>
    group.find(({ dataset }) => dataset[key] !== undefined)?.dataset[key];
  const companions = group.flatMap((control) => companionsOf(control, all));
  return {
    success: data('validateSuccess'),
    // jQuery's event names may carry a namespace.
    trigger: data('validateEvent')?.replace(/\.\S*/g, ''),
    debounce: data('validateTimeout'),
    with: companions.map(({ name }) => name).join(' ') || undefined,
    partial: group.some(({ dataset }) => isOn(dataset.validateForce)) ? '' : undefined,
  };
}
