import type { CSSResultGroup, PropertyDeclarations, PropertyValues, TemplateResult } from 'lit';
import { getOrInsert } from '../collections/maps.js';
import type { ClassSetting } from '../dom/attributes.js';
import { languageOf } from '../dom/controls.js';
import { AUTO, Field, fieldsByElement } from '../dom/field.js';
import { defineFlags } from '../dom/flags.js';
import { html, LitElement, nothing } from '../dom/lit.js';
import {
  noVerdict,
  type FieldIssue,
  type FieldState,
  type Message,
  type ValidationResult,
} from '../engine/results.js';
import { bindingAround, registerTag } from '../page/directory.js';
import type { Rules } from '../rules/rule.js';
import { phrase } from '../rules/wording.js';
import { ExposedState } from '../view/exposed-state.js';
import { drawField } from '../view/field/draw-field.js';
import { copyOfIssues } from '../view/field/field-display.js';
import { NO_CONTENT, SlottedMessages, type FieldContent } from '../view/field/slotted-messages.js';
import { acceptSuggestion } from '../view/field/suggestion.js';
import { setAttributes } from '../view/write.js';
import { controllerOf } from './form-controller.js';
import { inspectSoon } from './inspect.js';
import { inputStyles } from './validated-input.styles.js';

/** The properties that drawing changes. */
const DRAWN: PropertyKey[] = ['shown', 'state', 'messages', 'issues'];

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
 * @fires {ValidatedResultEvent} validated-result - A check of this field has ended, or its message has changed or gone.
 */
export class ValidatedInput extends LitElement {
  static override styles: CSSResultGroup = inputStyles;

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
    shown: { state: true },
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
  declare invalidClass: ClassSetting;
  /** Likewise while they are filled and valid. */
  declare validClass: ClassSetting;

  /** All that the shadow tree shows. */
  declare private shown: FieldContent | undefined;

  readonly #exposed = new ExposedState(this);
  readonly #messages = new SlottedMessages(this, {
    show: (content) => this.#show(content),
    renderMessage: (message) => this.renderMessage(message),
  });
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
    return this.#field.display.state;
  }

  /** The texts that are shown. */
  get messages(): string[] {
    return [...this.#field.display.message.messages];
  }

  /** The same messages, each with its kind, code and params. */
  get issues(): FieldIssue[] {
    return copyOfIssues(this.#field.display);
  }

  /** Validates this field again and shows its messages. Never rejects. */
  async validate(): Promise<ValidationResult> {
    return (
      controllerOf(this.#field.group ?? this.#field.controls[0])?.validateField(this.#field) ?? noVerdict()
    );
  }

  /** For a subclass to override. It gives the content of the message: a text, or anything that Lit can render. */
  protected renderMessage(message: Message): unknown {
    return message.messages.join('\n');
  }

  /** A subclass gets the same internals that hold the element's `:state()`. */
  override attachInternals(): ElementInternals {
    return this.#exposed.internals;
  }

  override connectedCallback(): void {
    // A clone of a live field, as in a restored page, brings along a state that isn't its own.
    const isCopy = !this.renderRoot && this.hasAttribute('state');
    super.connectedCallback();
    const field = this.#field;
    field.presenter = this.#messages;
    registerTag(this.localName);
    // A copy of what `auto` inserted belongs to no field. The copied control will get its own when it needs one.
    if (!field.auto && this.hasAttribute(AUTO)) return this.remove();
    // It is about to be drawn.
    if (field.auto) return;
    // At once, so that a control in a new row is slotted, and can take the focus.
    this.performUpdate();
    if (this.for) bindingAround(this)?.index.outdate();
    if (isCopy || this.state !== 'idle') this.#draw();
    inspectSoon(field);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    const field = this.#field;
    if (!field.auto) field.owner?.releaseSoon(field);
  }

  protected override update(changed: PropertyValues): void {
    const { state, issues } = this.shown ?? NO_CONTENT;
    const codes = [...new Set(issues.flatMap(({ code }) => code ?? []))].join(' ');
    this.#exposed.set(state);
    if (this.shown) setAttributes(this, { codes: codes || false });
    super.update(changed);
    // Whoever sets an attribute may be in the middle of other changes.
    if (this.hasUpdated && [...changed.keys()].some((name) => !DRAWN.includes(name)))
      queueMicrotask(() => this.#follow(changed));
  }

  protected override render(): unknown {
    const { kind, slotNames, debouncing, look, isSilent, suggestions } = this.shown ?? NO_CONTENT;
    // The messages stand in the order of their issues, some before the general slot and some after it.
    const general = slotNames.indexOf('message');
    const before = slotNames.slice(0, Math.max(general, 0)).map((name) => this.#slot(name));
    const after = [
      ...slotNames.slice(general + 1).map((name) => this.#slot(name)),
      ...suggestions.map((value) => this.#suggestion(value)),
    ];
    return html`<slot></slot><div
      part=${kind ? `message ${kind}` : 'message'}
      class=${(kind === 'pending' ? debouncing && 'paused' : look) || nothing}
      aria-hidden=${isSilent ? 'true' : nothing}
    >${before.length ? before : nothing}<slot name="message" ?hidden=${general < 0 && slotNames.length > 0}></slot>${after.length ? after : nothing}</div>`;
  }

  #slot(name: string): TemplateResult {
    return name === 'pending'
      ? html`<slot name="pending" .textContent=${phrase(languageOf(this), 'pending')}></slot>`
      : html`<slot name=${name}></slot>`;
  }

  #suggestion(value: string): TemplateResult {
    return html`<button
      part="suggestion"
      type="button"
      value=${value}
      aria-label=${phrase(languageOf(this), 'suggestion', { value })}
      @click=${() => acceptSuggestion(this.#field, value)}
    ><bdi .textContent=${value}></bdi></button>`;
  }

  /** At once, since the message is then measured, and may be scrolled to. */
  #show(content: FieldContent): void {
    const { state, issues } = this.shown ?? NO_CONTENT;
    this.shown = content;
    this.requestUpdate('state', state);
    if (
      issues.length !== content.issues.length ||
      issues.some((issue, index) => !isSame(issue, content.issues[index]))
    ) {
      this.requestUpdate('issues', issues);
      this.requestUpdate(
        'messages',
        issues.map(({ message }) => message),
      );
    }
    this.performUpdate();
  }

  /** The page has changed these properties. */
  #follow(changed: PropertyValues): void {
    const field = this.#field;
    if (changed.has('error') && !this.error && field.display.initial)
      field.owner?.dispatch({ type: 'fieldsRemoved', fields: [field] });
    if (field.auto) return;
    if (changed.has('rules')) field.owner?.dispatch({ type: 'constraintsChanged', fields: [field] });
    if (changed.has('for')) bindingAround(this)?.index.outdate();
    if (this.state !== 'idle') this.#draw();
    inspectSoon(field);
  }

  #draw(): void {
    drawField(this.#field, this.#field.owner?.host);
  }
}

function isSame(issue: FieldIssue, other: FieldIssue | undefined): boolean {
  return issue.message === other?.message && issue.kind === other.kind && issue.code === other.code;
}
