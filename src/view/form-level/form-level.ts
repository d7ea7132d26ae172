import type { FormElement } from '../../dom/attributes.js';
import { summaryOf } from '../../dom/rendered-errors.js';
import { warn } from '../../dom/warn.js';
import { writeMessages } from '../field/fill-slot.js';
import { forceVisible } from '../field/message-nodes.js';
import { copyFormSlots } from '../field/template.js';
import { NO_FORM_CONTENT, type FormContent } from './form-boxes.js';
import { ModalBoxes } from './modal.js';
import type { Notice } from './notices.js';
import { PageSummary } from './page-summary.js';
import { build, writeOnce } from '../write.js';

/** Shows what stands apart from a form's fields: in its shadow tree, in the page's own elements, or in an open modal. */
export class FormLevel {
  content = NO_FORM_CONTENT;
  readonly #host: FormElement;
  /** Renders the shadow tree, at once. */
  readonly #render: (content: FormContent) => void;
  #inModal: ModalBoxes | undefined;
  #pageSummary: PageSummary | undefined;

  constructor(host: FormElement, render: (content: FormContent) => void) {
    this.#host = host;
    this.#render = render;
  }

  /** The summary, or else the first box of errors. */
  get firstBox(): HTMLElement | undefined {
    return this.content.hasOwnSummary && this.content.summary.length
      ? this.#pageSummary?.element
      : this.#find('.box');
  }

  /** The notice of what the next press will do, and its words. */
  get pressNotice(): { element: HTMLElement; text: string } | undefined {
    const element = this.content.notice && this.#find('[part^=submit-]');
    if (!element) return undefined;
    const nodes = element.querySelector('slot')?.assignedNodes({ flatten: true }) ?? [];
    return { element, text: nodes.map(({ textContent }) => textContent?.trim()).join(' ') };
  }

  /** With `takesOver`, the page's summary is ours from now on, even if the server has rendered it. */
  show(given: FormContent, takesOver = false): void {
    const content = { ...given, hasOwnSummary: this.#showPageSummary(given.summary, takesOver) };
    if (content.errors.length || content.summary.length || content.blocked || content.notice)
      copyFormSlots(this.#host);
    const hadFocus = this.#find('a:focus');
    this.content = content;
    this.#render(content);
    if (content.modal) this.#inModal ??= new ModalBoxes(this.#host);
    this.#inModal?.show(content);
    this.#fillSlotted();
    // The link's error has gone.
    if (hadFocus && !hadFocus.matches(':focus')) this.firstBox?.focus({ preventScroll: true });
  }

  /** The page's summary may outlast the form. */
  leave(): void {
    if (this.content.summary.length && !this.#pageSummary?.listsOthers) this.#pageSummary?.show([]);
  }

  /** Tells whether the page has one. */
  #showPageSummary(notices: readonly Notice[], takesOver: boolean): boolean {
    const element = summaryOf(this.#host);
    if (!element) {
      if (notices.length && this.#host.summaryElement)
        warn(
          this.#host,
          `summary-element="${this.#host.summaryElement}" names no element, so the built-in summary is shown.`,
        );
      return false;
    }
    if (this.#pageSummary?.element !== element) this.#pageSummary = new PageSummary(element);
    if (notices.length || takesOver || !this.#pageSummary.listsOthers) this.#pageSummary.show(notices);
    return true;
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
