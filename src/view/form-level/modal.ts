// A form may be around a modal. What it shows above or below itself would then be behind the backdrop.
import { findAll, matches } from '../../dom/controls.js';
import { nothing, render } from '../../dom/lit.js';
import { isRendered, withFlatAncestors } from '../../dom/visibility.js';
import { build } from '../write.js';
import { boxesAbove, boxesBelow, type FormContent } from './form-boxes.js';
import { isReadable } from '../focus/readability.js';

function renderedControlsIn(element: Element): Element[] {
  return findAll(element, 'input,select,textarea,button').filter((each) => isRendered(each));
}

/** The modal inside a form's element that the person is in, if there is one. */
export function openModalIn(host: Element): Element | undefined {
  const root = host.getRootNode() as Document;
  const starts = [root.activeElement, root.elementFromPoint?.(innerWidth / 2, innerHeight / 2)];
  return starts
    .flatMap((start) => withFlatAncestors(start ?? undefined))
    .filter((element) => element !== host && host.contains(element))
    .find((element) => {
      const coversPage =
        getComputedStyle(element).position === 'fixed' && element.clientHeight > innerHeight / 2;
      return (coversPage || matches(element, ':modal')) && renderedControlsIn(element).length > 0;
    });
}

/** Shows a form's boxes in a modal, above its controls. */
export class ModalBoxes {
  readonly #element = build('div', { 'data-validated-boxes': '' });
  readonly root = this.#element.attachShadow({ mode: 'open' });

  constructor(host: Element) {
    this.root.adoptedStyleSheets = [...(host.shadowRoot?.adoptedStyleSheets ?? [])];
  }

  show(content: FormContent): void {
    const { modal } = content;
    render(modal ? [boxesAbove(content), boxesBelow(content)] : nothing, this.root);
    if (!modal) return this.#element.remove();
    if (modal.contains(this.#element)) return;
    for (const parent of [...bodiesOf(modal), modal]) {
      parent.prepend(this.#element);
      if (isReadable(this.#element)) return;
    }
  }
}

/** The blocks in a modal that hold all its fields, the innermost first. */
function bodiesOf(modal: Element): Element[] {
  const controls = renderedControlsIn(modal).filter(({ localName }) => localName !== 'button');
  const isBody = (element: Element): boolean =>
    modal.contains(element) &&
    element.matches('div,section') &&
    getComputedStyle(element).display === 'block' &&
    controls.every((control) => element.contains(control));
  return withFlatAncestors(controls[0]).filter(isBody);
}
