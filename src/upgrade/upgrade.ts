import { companionsOf, complyAttributes, isComplyControl } from './comply.js';
import { isJudgeControl, judgeRules } from './judge.js';
import { create, groupOf, keepingFocus, wrapGroup, wrapSiblings, type Marked } from './wrap.js';

/** Where Comply's and Judge's engines are mounted. */
export interface UpgradeOptions {
  /** Comply's route, for forms with no `data-validate-route`. By default `/comply/validations`. */
  complyPath?: string | undefined;
  /** `get` for Comply 1. By default `post`. */
  complyMethod?: string | undefined;
  /** Where Judge's engine is mounted. By default `/judge`. */
  judgePath?: string | undefined;
}

const MARKED = 'input[data-validate], select[data-validate], textarea[data-validate]';

function isWrapped(control: Element): boolean {
  return control.closest('validated-input') !== null;
}

function upgradeForm(form: HTMLFormElement, options: UpgradeOptions): void {
  const { complyPath = '/comply/validations', complyMethod, judgePath = '/judge' } = options;
  const data = (name: string): string | undefined =>
    Element.prototype.getAttribute.call(form, `data-validate-${name}`) ?? undefined;
  const model = data('model');
  const all = [...Element.prototype.querySelectorAll.call(form, 'input, select, textarea')] as Marked[];
  const marked = all.filter((control) => isJudgeControl(control) || (model && isComplyControl(control)));
  if (!marked.length) return;

  if (
    !Element.prototype.closest.call(form, 'validated-form') &&
    !Element.prototype.querySelector.call(form, 'validated-form')
  ) {
    const endpoint = data('route') ?? complyPath;
    // Comply itself held each submit for its verdict.
    const comply = model ? { model, endpoint, method: complyMethod, 'when-pending': 'wait' } : {};
    wrapSiblings(create('validated-form', comply), form);
  }
  for (const control of [...marked, ...marked.flatMap((each) => companionsOf(each, all))]) {
    if (isWrapped(control)) continue;
    const group = groupOf(control, all);
    if (group.some(isWrapped)) continue;
    // A companion has no say of its own: it is judged along with the field that names it.
    const attributes = isJudgeControl(control)
      ? { rules: judgeRules(control, judgePath) }
      : isComplyControl(control)
        ? complyAttributes(group, all)
        : { trigger: 'submit' };
    wrapGroup(create('validated-input', attributes), group, all);
  }
}

/** Wraps the forms and controls under `root` that carry Comply's or Judge's markup. Calling it again is harmless. */
export function upgrade(root: ParentNode = document, options: UpgradeOptions = {}): void {
  const isMarked = root instanceof Element && Element.prototype.matches.call(root, MARKED);
  const controls = (isMarked ? [root] : [...root.querySelectorAll(MARKED)]) as Marked[];
  const forms = new Set(controls.filter((control) => !isWrapped(control)).map(({ form }) => form));
  if (forms.size) keepingFocus(root, () => forms.forEach((form) => form && upgradeForm(form, options)));
}
