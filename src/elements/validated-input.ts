import type { CSSResultGroup, PropertyDeclarations, PropertyValues } from 'lit';
import { css, LitElement } from '../dom/lit.js';
import { AUTO, Field, fieldsByElement } from '../dom/field.js';
import {
  noVerdict,
  type FieldIssue,
  type FieldState,
  type Message,
  type ValidationResult,
} from '../engine/results.js';
import { bindingAround, registerTag } from '../page/directory.js';
import { getOrInsert } from '../protocol/maps.js';
import type { Rules } from '../rules/rule.js';
import { exposeState, internalsOf } from '../view/exposed-state.js';
import { drawField } from '../view/field/draw-field.js';
import { copyOfIssues, displayOf } from '../view/field/field-display.js';
import { MessageBox } from '../view/field/message-box.js';
import { defineFlags } from './flags.js';
import { controllerOf, owners } from './form-controller.js';
import { inspectSoon } from './inspect.js';
import { messageStyles, slotStyles } from './shared.styles.js';

/**
 * Shows the verdict on the control that it wraps or names, or on several that are one field.
 *
 * @tag validated-input
 * @attr {string} codes - Set by the element: the codes of the messages on show, with spaces between.
 * @slot - The label and the controls.
 * @slot message - The page's own element for the text, or for its `[data-message]` descendant.
 * @slot error - Shown in place of the built-in message while there is an error.
 * @slot warning - Likewise for a warning.
 * @slot error:CODE - Shown in place of the error with that code, as in `error:taken`.
 * @slot warning:CODE - Likewise for a warning.
 * @slot success - Likewise for a valid value.
 * @slot pending - Likewise while a check runs and no other message is shown.
 * @csspart message - The box around the message.
 * @csspart error - That box while it holds an error.
 * @csspart warning - That box while it holds a warning.
 * @csspart success - That box while the value is valid.
 * @csspart pending - That box while a check runs.
 * @csspart suggestion - The button that puts a suggested value into the control.
 * @cssprop --validated-error-color - Colour of an error. By default it is red, mixed with the colour of the text.
 * @cssprop --validated-warning-color - Colour of a warning. By default it is amber, mixed with the colour of the text.
 * @cssprop --validated-success-color - Colour of a success message. By default it is green, mixed with the colour of the text.
 * @cssprop [--validated-pending-color=inherit] - Colour of the pending mark.
 * @cssprop [--validated-pending-delay=400ms] - How long a check runs before its mark shows.
 * @cssprop [--validated-font-family=inherit] - Font of a message.
 * @cssprop [--validated-font-size=0.875em] - Size of a message.
 * @cssprop [--validated-gap=0.25em] - Space between the control and its message.
 * @cssprop [--validated-reserved-space=1.5em] - Height kept free for a message. It has no effect on the messages of `auto`.
 * @fires {ValidatedResultEvent} validated-result - A check of this field has ended, or its message has changed.
 */
export class ValidatedInput extends LitElement {
  // One sheet, because each is paid for in every field's shadow root.
  static override styles: CSSResultGroup = css`
    :host {
      display: block;
    }
    :host([data-validated-auto='']) {
      display: block !important;
      position: absolute !important;
      inset: auto !important;
      grid-area: auto !important;
      width: var(--validated-auto-width, max-content) !important;
      height: auto !important;
      min-width: 0 !important;
      min-height: 0 !important;
      margin: 0 !important;
      padding: 0 !important;
      transition: none !important;
      translate: 0 0;
      box-sizing: border-box;
      text-align: start;
      text-indent: 0;
    }
    :host([data-validated-auto][hidden]),
    :host([data-validated-auto='deferred']),
    :host([data-validated-auto='away']) {
      display: none !important;
    }
    :host([data-validated-auto]) [part~='message'] {
      min-height: 0;
    }
    :host([data-validated-auto='before']),
    :host([data-validated-auto='after']) {
      grid-column: 1 / -1;
      inline-size: 100%;
    }
    :host([data-validated-auto='before']) [part~='message'] {
      margin-block: 0 var(--validated-gap, 0.25em);
    }
    :host([data-validated-auto]) ::slotted([data-validated='own']) {
      color: inherit !important;
    }
    slot[name*=':'] {
      display: block;
    }
    [part='suggestion'] {
      margin-inline-start: 0.5em;
      padding: 0.05em 0.5em;
      border: 1px solid;
      border-radius: 0.35em;
      background: none;
      color: inherit;
      font: inherit;
      line-height: normal;
      cursor: pointer;
    }
    ${messageStyles}
    ${slotStyles}
  `;

  static override properties: PropertyDeclarations = {
    debounce: { type: Number },
    trigger: {},
    errorKey: { attribute: 'error-key' },
    label: {},
    success: {},
    rules: {},
    with: {},
    partial: { type: Boolean },
    local: { type: Boolean },
    error: {},
    for: {},
    invalidClass: { attribute: 'invalid-class' },
    validClass: { attribute: 'valid-class' },
  };

  static {
    defineFlags(this.prototype, 'partial', 'local');
  }

  /** How long to wait after typing, in ms, in place of the form's setting. */
  declare debounce: number | null | undefined;
  /** When the field is validated, in place of the form's setting. */
  declare trigger: string | null | undefined;
  /** The key of this field's errors, where it differs from the control's name. */
  declare errorKey: string | null | undefined;
  /** Its name in messages and the summary; by default its label's or legend's text. */
  declare label: string | null | undefined;
  /** The message while it is filled and valid. The server's own wins. */
  declare success: string | null | undefined;
  /** Local rules as JSON. The property also takes an object. */
  declare rules: Rules | string | null | undefined;
  /** Control names of other fields to validate along with this one. */
  declare with: string | null | undefined;
  /** Validate a field of several parts before all are filled. */
  declare partial: boolean | undefined;
  /** Validate by local rules alone, and never send the value in a check. */
  declare local: boolean | undefined;
  /** The names or ids of the controls, with spaces between, where it doesn't wrap them. */
  declare for: string | null | undefined;
  /** Classes for the controls while there is an error, in place of the form's. */
  declare invalidClass: string | null | undefined;
  /** Likewise while they are filled and valid. */
  declare validClass: string | null | undefined;

  readonly #view = new MessageBox(this, (message) => this.renderMessage(message));
  #started = false;
  #error: string | null | undefined;

  /**
   * Errors from the server, one a line. The property also takes a list. They show until the next verdict, which
   * removes the attribute.
   */
  get error(): string | null | undefined {
    return this.#error;
  }

  set error(error: string | readonly string[] | null | undefined) {
    this.#error = Array.isArray(error) ? error.join('\n') : (error as string | null | undefined);
  }

  /** Its own, unless `auto` has inserted it for one of the form's. */
  get #field(): Field {
    return getOrInsert(fieldsByElement, this, () => new Field(this));
  }

  /** The field's verdict. It is also a reflected attribute and a `:state()`. */
  get state(): FieldState {
    return displayOf(this.#field).state;
  }

  /** The texts that are shown. */
  get messages(): string[] {
    return [...displayOf(this.#field).message.messages];
  }

  /** The same messages, each with its kind, code and params. */
  get issues(): FieldIssue[] {
    return copyOfIssues(displayOf(this.#field));
  }

  /** Validates this field again and shows its messages. Never rejects. */
  async validate(): Promise<ValidationResult> {
    return controllerOf(this.#field.controls[0])?.validate(this) ?? noVerdict();
  }

  /** For a subclass to override. It gives the content of the message: a text, or anything that Lit can render. */
  protected renderMessage(message: Message): unknown {
    return message.messages.join('\n');
  }

  /** A subclass gets the same internals that hold the element's `:state()`. */
  override attachInternals(): ElementInternals {
    return internalsOf(this);
  }

  override connectedCallback(): void {
    // A clone of a live field, as in a restored page, brings along a state that isn't its own.
    const isCopy = !this.renderRoot && this.hasAttribute('state');
    super.connectedCallback();
    const field = this.#field;
    registerTag(this.localName);
    if (field.auto) return;
    // A copy of what `auto` inserted belongs to no field. The copied control will get its own when it needs one.
    if (this.hasAttribute(AUTO)) return this.remove();
    if (this.for) bindingAround(this)?.index.outdate();
    if (isCopy || this.state !== 'idle') this.#draw();
    else exposeState(this, 'idle');
    inspectSoon(field);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (!this.#field.auto) owners.get(this.#field)?.releaseSoon(this.#field);
  }

  /** The slot is there at once, so that a control in a new row can take the focus at once. */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    this.#view.attach(root);
    return root;
  }

  /** The message box does the drawing, so only a subclass has any use for Lit's rendering. */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    if (this.#started) this.#follow(changed);
    this.#started = true;
    return this.constructor !== ValidatedInput;
  }

  #follow(changed: PropertyValues): void {
    const field = this.#field;
    if (changed.has('error') && !this.error && displayOf(field).initial)
      owners.get(field)?.dispatch({ type: 'fieldsRemoved', fields: [field] });
    if (field.auto) return;
    if (changed.has('rules')) owners.get(field)?.dispatch({ type: 'constraintsChanged', fields: [field] });
    if (changed.has('for')) bindingAround(this)?.index.outdate();
    if (this.state !== 'idle') this.#draw();
    inspectSoon(field);
  }

  #draw(): void {
    drawField(this.#field, owners.get(this.#field)?.binding.host);
  }
}
