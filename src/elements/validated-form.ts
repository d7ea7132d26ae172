import {
  html,
  LitElement,
  nothing,
  type CSSResultGroup,
  type PropertyDeclarations,
  type TemplateResult,
} from 'lit';
import { DEFAULTS, type ReplyReader } from '../dom/attributes.js';
import { languageOf } from '../dom/controls.js';
import type { FormState, ValidationResult } from '../engine/results.js';
import type { Only } from '../page/only.js';
import { phrase } from '../rules/wording.js';
import { ExposedState } from '../view/exposed-state.js';
import { focusOn } from '../view/focus.js';
import type { FormContent } from '../view/form-view.js';
import { forceVisible, writeOnce } from '../view/message-nodes.js';
import { announce } from '../view/speech.js';
import type { Notice } from '../view/notices.js';
import { define } from './define.js';
import { defineFlags } from './flags.js';
import { FormController } from './form-controller.js';
import { inspectUnclaimed } from './inspect.js';
import { slotStyles } from './shared.styles.js';
import { ValidatedInput } from './validated-input.js';
import { formStyles, liveRegionStyles } from './validated-form.styles.js';

/**
 * Checks a form against its endpoint as the person types, and lets only a valid submit through.
 *
 * @tag validated-form
 * @slot - The `<form>`, or its content.
 * @slot form-errors - The page's own element for errors that fit no field, or for its `[data-message]` descendant.
 * @slot unavailable - Shown when `when-unavailable="block"` has refused a submit.
 * @slot summary-heading - The heading of the summary.
 * @csspart form-errors - The box of errors that fit no field.
 * @csspart form-error - One of those errors.
 * @csspart unavailable - The box that says a submit was blocked.
 * @csspart summary - The box that lists every error.
 * @csspart summary-heading - Its heading.
 * @csspart summary-item - One error in it.
 * @csspart summary-link - The link to that error's field.
 * @csspart held - The line below the form while a submit awaits its check.
 * @fires {ValidatedReadEvent} validated-read - Before the form's values are read for a check or a submit.
 * @fires {ValidatedRequestEvent} validated-request - Before each check. Cancellable.
 * @fires {ValidatedRefusedEvent} validated-refused - A submit was refused.
 * @fires {ValidatedUnavailableEvent} validated-unavailable - A check gave no verdict.
 */
export class ValidatedForm extends LitElement {
  static override styles: CSSResultGroup = [formStyles, slotStyles, liveRegionStyles];

  static override properties: PropertyDeclarations = {
    endpoint: {},
    model: {},
    debounce: { type: Number },
    trigger: {},
    method: {},
    encoding: {},
    protocol: {},
    exclude: {},
    include: {},
    credentials: {},
    requestTimeout: { type: Number, attribute: 'request-timeout' },
    whenUnavailable: { attribute: 'when-unavailable' },
    summary: { type: Boolean },
    auto: { type: Boolean },
    renderedErrors: { attribute: 'rendered-errors' },
    invalidClass: { attribute: 'invalid-class' },
    validClass: { attribute: 'valid-class' },
    readReply: { attribute: false },
  };

  static {
    defineFlags(this.prototype, 'summary', 'auto');
  }

  /** URL that checks the form. Without it, local rules only. */
  declare endpoint: string | null | undefined;
  /** Model name, or several separated by spaces. */
  declare model: string | null | undefined;
  /** Debounce after typing, in ms. */
  declare debounce: number | null;
  /** When a field is first validated: `input`, `change`, `blur`, `submit` or other event names. */
  declare trigger: string | null;
  /** `post`, `put`, `patch` or `get`. */
  declare method: string | null;
  /** `urlencoded`, `json` or `multipart`. */
  declare encoding: string | null;
  /** `precognition` for Laravel's. */
  declare protocol: string | null | undefined;
  /** Names to keep out of checks. */
  declare exclude: string | null | undefined;
  /** Names to let into checks that are kept out by default. */
  declare include: string | null | undefined;
  /** As for `fetch`. */
  declare credentials: string | null;
  /** How long to wait for a check, in ms. */
  declare requestTimeout: number | null;
  /** What a submit does when its check gives no verdict: `submit` or `block`. */
  declare whenUnavailable: string | null;
  /** After a refused submit, list every error as a link. */
  declare summary: boolean;
  /** Make a field of every named, visible control that has no `<validated-input>`. */
  declare auto: boolean;
  /** A selector for the errors that the server has rendered into the page. Ours replace them after an edit. */
  declare renderedErrors: string | null | undefined;
  /** Classes for each control while it has an error, such as Bootstrap's `is-invalid`. */
  declare invalidClass: string | null | undefined;
  /** Likewise while it is filled and valid. */
  declare validClass: string | null | undefined;
  /** Reads replies that the built-in reader doesn't know. */
  declare readReply: ReplyReader | undefined;

  readonly #exposed = new ExposedState(this);
  #content: FormContent = { errors: [], summary: [], blocked: false };
  #held = false;

  readonly #controller = new FormController(this, {
    draw: (state, content) => {
      const held = state === 'held';
      if (this.renderRoot) this.#exposed.set(state);
      if (!content && held === this.#held) return;
      this.#held = held;
      this.#content = content ?? this.#content;
      this.#renderNow();
    },
    announce: (text) => this.#announce(text),
    focusNotices: () => this.#find('.box')?.focus(),
  });

  constructor() {
    super();
    Object.assign(this, DEFAULTS);
    this.addController(this.#controller);
  }

  /** Also a reflected attribute and a `:state()`. */
  get state(): FormState {
    return this.#controller.state;
  }

  /**
   * Validates again and shows the messages. Never rejects.
   * @param only Control names, or a container such as a wizard's step. All other errors are then ignored.
   */
  validate(only?: Only | null): Promise<ValidationResult> {
    return this.#controller.validate(only);
  }

  /** Shows the errors of a reply that the page fetched itself, as parsed JSON or as text. */
  setErrors(body: unknown): ValidationResult {
    return this.#controller.setErrors(body);
  }

  /** Moves the focus to the errors that are shown, as a refused submit does. */
  focusErrors(): void {
    this.#controller.focusErrors();
  }

  /** Forgets every verdict. */
  clear(): void {
    this.#controller.dispatch({ type: 'reset' });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#exposed.set(this.state);
    // The form inside mustn't go unslotted even for a moment, or it would lose the focus.
    this.#renderNow();
    inspectUnclaimed();
  }

  override requestUpdate(...change: Parameters<LitElement['requestUpdate']>): void {
    // Lit's constructor calls this before our own fields exist, and a mere redraw names no property.
    if (#controller in this && change[0]) this.#controller.page.attributesChanged();
    super.requestUpdate(...change);
  }

  protected override willUpdate(): void {
    // `auto` inserts that element, even in a page that has registered ours under other names.
    if (this.auto && !customElements.get('validated-input'))
      define('validated-input', class extends ValidatedInput {});
  }

  protected override render(): TemplateResult {
    const { errors, summary, blocked } = this.#content;
    const say = (key: string): string => phrase(languageOf(this), key, { count: summary.length });
    const box = (part: string, content: unknown): TemplateResult =>
      html`<div class="box" part=${part} tabindex="-1" role="group" aria-labelledby=${part}>
        <div id=${part}>${content}</div>
      </div>`;
    const list = html`<ul>
      ${errors.map(({ text }) => html`<li part="form-error" .textContent=${text}></li>`)}
    </ul>`;

    return html`
      ${
        summary.length
          ? html`<div
              class="box"
              part="summary"
              tabindex="-1"
              role="group"
              aria-labelledby="heading"
              aria-describedby=${summary.flatMap(({ target }, index) => (target ? [] : `item${index}`)).join(' ') || nothing}
            >
              <h2 part="summary-heading" id="heading">
                <slot name="summary-heading" .textContent=${say('summary')}></slot>
              </h2>
              <ul>
                ${summary.map((notice, index) => this.#renderItem(notice, index))}
              </ul>
            </div>`
          : errors.length
            ? box('form-errors', html`<slot name="form-errors">${list}</slot>`)
            : nothing
      }
      ${blocked ? box('unavailable', html`<slot name="unavailable">${say('unavailable')}</slot>`) : nothing}
      <slot></slot>
      ${this.#held ? html`<div part="held" @animationend=${() => this.#announce(say('pending'))}>${say('pending')}</div>` : nothing}
      <div aria-live="polite" aria-atomic="true"></div>
    `;
  }

  #renderItem({ text, target }: Notice, index: number): TemplateResult {
    if (!target) return html`<li part="summary-item form-error" id="item${index}" .textContent=${text}></li>`;
    const follow = (event: Event): void => {
      event.preventDefault();
      focusOn(target);
    };
    return html`<li part="summary-item">
      <a part="summary-link" href="#" @click=${follow} .textContent=${text}></a>
    </li>`;
  }

  #renderNow(): void {
    if (!this.renderRoot) return;
    this.requestUpdate();
    this.performUpdate();
    const own = this.querySelector(':scope > [slot=form-errors]');
    const holder = own?.querySelector('[data-message]') ?? own;
    const lines = this.#content.errors.flatMap(({ text }, index) =>
      index ? [document.createElement('br'), text] : [text],
    );
    if (own) forceVisible(own, lines.length > 0);
    if (holder)
      writeOnce(holder, lines.filter((line) => typeof line === 'string').join('\n'), () =>
        holder.replaceChildren(...lines),
      );
  }

  #announce(text: string): void {
    announce(this.#find('[aria-live]'), text);
  }

  #find(selector: string): HTMLElement | null | undefined {
    return this.shadowRoot?.querySelector(selector);
  }
}
