import type { FormElement } from '../dom/attributes.js';
import { writeMessages } from './field/fill-slot.js';
import { forceVisible } from './field/message-nodes.js';
import { NO_FORM_CONTENT, type FormContent } from './form-boxes.js';
import { ModalBoxes } from './modal.js';
import { build, writeOnce } from './write.js';

/** Shows what stands apart from a form's fields: in its shadow tree, in the page's own elements, or in an open modal. */
export class FormLevel {
  content = NO_FORM_CONTENT;
  readonly #host: FormElement;
  /** Renders the shadow tree, at once. */
  readonly #render: (content: FormContent) => void;
  #inModal: ModalBoxes | undefined;

  constructor(host: FormElement, render: (content: FormContent) => void) {
    this.#host = host;
    this.#render = render;
  }

  /** The summary, or else the first box of errors. */
  get firstBox(): HTMLElement | undefined {
    return this.#find('.box');
  }

  /** The notice of what the next press will do, and its words. */
  get pressNotice(): { element: HTMLElement; text: string } | undefined {
    const element = this.content.notice && this.#find('[part^=submit-]');
    if (!element) return undefined;
    const nodes = element.querySelector('slot')?.assignedNodes({ flatten: true }) ?? [];
    return { element, text: nodes.map(({ textContent }) => textContent?.trim()).join(' ') };
  }

  show(content: FormContent): void {
    const hadFocus = this.#find('a:focus');
    this.content = content;
    this.#render(content);
    if (content.modal) this.#inModal ??= new ModalBoxes(this.#host);
    this.#inModal?.show(content);
    this.#fillSlotted();
    // The link's error has gone.
    if (hadFocus && !hadFocus.matches(':focus')) this.firstBox?.focus({ preventScroll: true });
  }

  #find(selector: string): HTMLElement | undefined {
    const root = this.content.modal ? this.#inModal?.root : this.#host.shadowRoot;
    return root?.querySelector<HTMLElement>(selector) ?? undefined;
  }

  /** Writes the errors into the page's own element for them, if it has one. */
  #fillSlotted(): void {
    const own = this.#host.querySelector(':scope > [slot=form-errors]');
    if (!own) return;
    const texts = this.content.errors.map(({ text }) => text);
    const target = own.querySelector('[data-message]') ?? own;
    forceVisible(own, texts.length > 0);
    if (target.matches('ul,ol')) return writeMessages(target, texts);
    writeOnce(target, texts.join('\n'), () =>
      target.replaceChildren(...texts.flatMap((text, index) => (index ? [build('br'), text] : [text]))),
    );
  }
}
