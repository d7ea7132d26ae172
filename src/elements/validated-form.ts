import type { CSSResultGroup, PropertyDeclaration, PropertyDeclarations, PropertyValues } from 'lit';
import { html, LitElement, nothing } from '../dom/lit.js';
import { DEFAULTS, type ClassSetting, type ReplyReader } from '../dom/attributes.js';
import type { FormState, ValidationResult } from '../engine/results.js';
import type { Only } from '../page/only.js';
import { phrase } from '../rules/wording.js';
import { ExposedState } from '../view/exposed-state.js';
import { boxesAbove, boxesBelow, NO_FORM_CONTENT, type FormContent } from '../view/form-level/form-boxes.js';
import { define } from './define.js';
import { defineFlags } from '../dom/flags.js';
import { FormController } from './form-controller.js';
import { inspectUnclaimed } from './inspect.js';
import { attributeNameOf, readSiteDefaults } from './site-defaults.js';
import { liveRegionStyles, slotStyles } from '../view/shared.styles.js';
import { ValidatedInput } from './validated-input.js';
import { formStyles } from './validated-form.styles.js';

/**
 * Checks a form against its endpoint as the person types, and refuses a submit that has a known error.
 *
 * @tag validated-form
 * @attr {boolean} submitting - Set by the element from a native submit until its navigation ends.
 * @slot - The `<form>`, or its content.
 * @slot form-errors - The page's own element for errors that fit no field, or for its `[data-message]` descendant.
 * @slot unavailable - Shown when `when-unavailable="block"` has refused a submit.
 * @slot submit-anyway - Shown when the next press will send the form in spite of the server's errors.
 * @slot submit-again - Shown when a submit wasn't sent although no error stands, so that the person has to press again.
 * @slot summary-heading - The heading of the summary.
 * @csspart form-errors - The box of errors that fit no field.
 * @csspart form-error - One of those errors.
 * @csspart unavailable - The box that says a submit was blocked.
 * @csspart submit-anyway - The box that says that submitting again will send the form.
 * @csspart submit-again - The box that asks the person to submit again.
 * @csspart summary - The box that lists every error.
 * @csspart summary-heading - Its heading.
 * @csspart summary-list - Its list.
 * @csspart summary-item - One error in it.
 * @csspart summary-link - The link to that error's field.
 * @csspart held - The line below the form while a submit awaits its check.
 * @fires {ValidatedReadEvent} validated-read - Before the form's values are read for a check or a submit.
 * @fires {ValidatedRequestEvent} validated-request - Before each check. Listeners may change it, and cancelling it makes the check `unavailable`.
 * @fires {ValidatedReplyEvent} validated-reply - A reply to the entries as they stand has come.
 * @fires {ValidatedUpdatedEvent} validated-updated - On a region, after a reply has changed it.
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
    reply: {},
    exclude: {},
    include: {},
    credentials: {},
    requestTimeout: { type: Number, attribute: 'request-timeout' },
    whenUnavailable: { attribute: 'when-unavailable' },
    whenInvalid: { attribute: 'when-invalid' },
    whenPending: { attribute: 'when-pending' },
    summary: { type: Boolean },
    summaryElement: { attribute: 'summary-element' },
    auto: { type: Boolean },
    debug: { type: Boolean },
    renderedErrors: { attribute: 'rendered-errors' },
    invalidClass: { attribute: 'invalid-class' },
    validClass: { attribute: 'valid-class' },
    template: {},
    placement: {},
    showErrors: { attribute: 'show-errors' },
    regions: { attribute: 'update' },
    readReply: { attribute: false },
    shown: { state: true },
  };

  static {
    defineFlags(this.prototype, 'summary', 'auto', 'debug');
  }

  /**
   * The URL that checks the form. With neither this nor `protocol`, only local rules run. It mustn't be the
   * form's own `action`.
   */
  declare endpoint: string | null | undefined;
  /** The model's name, or several with spaces between. It is sent as `?model=`. */
  declare model: string | null | undefined;
  /** How long to wait after typing, in ms. */
  declare debounce: number | null;
  /** When a field is validated: `input`, `change`, `blur`, `submit` or other event names. */
  declare trigger: string | null;
  /** The method of a check: `post`, `put`, `patch` or `get`. Passwords and CSRF tokens never go into a URL. */
  declare method: string | null;
  /** The body of a check: `urlencoded`, `json` or `multipart`, the only one that sends files. */
  declare encoding: string | null;
  /** `precognition` sends checks to the form's own action. */
  declare protocol: string | null | undefined;
  /** `html` reads the errors from the form as the server renders it again. */
  declare reply: string | null | undefined;
  /** Names of controls to keep out of checks, with spaces between. */
  declare exclude: string | null | undefined;
  /**
   * Names to let into checks. By default they leave out submit buttons, captcha tokens, and secrets such as a card
   * number, a one-time code or the current password.
   */
  declare include: string | null | undefined;
  /** As for `fetch`. */
  declare credentials: string | null;
  /** How long to wait for a check or an asynchronous rule, in ms. */
  declare requestTimeout: number | null;
  /** What a submit does when its check gives no verdict: `submit`, or `block` with a visible message. */
  declare whenUnavailable: string | null;
  /**
   * What the server's errors do to a submit: `refuse` it twice, `block` it every time, or let it `submit`. The
   * default is `refuse`, or `block` under `when-unavailable="block"`.
   */
  declare whenInvalid: string | null | undefined;
  /**
   * What a submit does that has no verdict yet: `submit` at once, or `wait` for a check. The default is `submit`, or
   * `wait` under `trigger="submit"` and either `block`.
   */
  declare whenPending: string | null | undefined;
  /** After a refused submit, list every error as a link, and focus that list instead of the first invalid field. */
  declare summary: boolean;
  /** A selector for the page's own summary, which then takes the place of the built-in one. */
  declare summaryElement: string | null | undefined;
  /** Make a field of every named, visible control that has no `<validated-input>`. */
  declare auto: boolean;
  /** Tell the console what is sent, where each error goes, and why a submit is refused. */
  declare debug: boolean;
  /** A selector for the errors that the server has rendered into the page. Ours replace them after an edit. */
  declare renderedErrors: string | null | undefined;
  /** Classes for each control while it has an error, such as Bootstrap's `is-invalid`. Or a JSON object of selectors and classes. */
  declare invalidClass: ClassSetting;
  /** Likewise while it is filled and valid. */
  declare validClass: ClassSetting;
  /** The id of a `<template>`, whose slots go to the form and to every field that has none of its own. */
  declare template: string | null | undefined;
  /** Puts the messages of `auto` in the flow, `before` or `after` their controls. */
  declare placement: string | null | undefined;
  /** `blur` holds a new error back until the person leaves its field. The default is `input`. */
  declare showErrors: string | null | undefined;
  /** A selector for the parts of the form that follow the server's rendering. Its property is `regions`, since Lit has a method `update`. */
  declare regions: string | null | undefined;
  /** Turns a reply that the built-in reader doesn't know into `{ errors }`. */
  declare readReply: ReplyReader | undefined;

  /** All that the shadow tree shows. */
  declare private shown: FormContent | undefined;

  readonly #siteDefaults = readSiteDefaults(this.#declarations);
  readonly #exposed = new ExposedState(this);
  readonly #controller = new FormController(this, (content) => this.#show(content));

  constructor() {
    super();
    Object.assign(this, DEFAULTS, this.#siteDefaults);
    this.addController(this.#controller);
  }

  /** Whether the form is valid. It is also a reflected attribute and a `:state()`. */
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

  /**
   * Shows the errors of a reply that the page fetched itself, given as parsed JSON or as text. A field that was
   * edited since the submit is checked again instead.
   */
  setErrors(body: unknown): ValidationResult {
    return this.#controller.setErrors(body);
  }

  /** Asks the server again, for the sake of outputs and regions, and shows no new error. Never rejects. */
  refresh(): Promise<void> {
    return this.#controller.refresh();
  }

  /** Moves the focus to the errors that are shown, as a refused submit does, unless the person has gone back to typing. */
  focusErrors(): void {
    this.#controller.focusErrors();
  }

  /** Forgets every verdict, as a reset does. */
  clear(): void {
    this.#controller.dispatch({ type: 'reset' });
  }

  /** A subclass gets the same internals that hold the element's `:state()`. */
  override attachInternals(): ElementInternals {
    return this.#exposed.internals;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // The form inside mustn't go unslotted even for a moment, or it would lose the focus.
    this.performUpdate();
    inspectUnclaimed();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (value !== null) return;
    // Without the attribute, the site's default holds again.
    for (const [property, fallback] of Object.entries(this.#siteDefaults))
      if (attributeNameOf(property, this.#declarations.get(property) ?? {}) === name)
        Reflect.set(this, property, fallback);
  }

  override requestUpdate(...change: Parameters<LitElement['requestUpdate']>): void {
    // Lit's constructor calls this before our own fields exist.
    if (#controller in this && this.#isSetting(change[0])) this.#controller.binding.attributesChanged();
    super.requestUpdate(...change);
  }

  protected override willUpdate(): void {
    // `auto` inserts that element, even in a page that has registered ours under other names.
    if (this.auto && !customElements.get('validated-input'))
      define('validated-input', class extends ValidatedInput {});
  }

  protected override update(changed: PropertyValues): void {
    this.#exposed.set((this.shown ?? NO_FORM_CONTENT).state);
    super.update(changed);
    if ([...changed.keys()].some((name) => this.#isSetting(name))) this.#controller.inspect();
  }

  protected override render(): unknown {
    const content = this.shown ?? NO_FORM_CONTENT;
    const sayHeld = (): void => this.#controller.announce(phrase(content.language, 'pending'));
    return html`
      ${content.modal ? nothing : boxesAbove(content)}
      <slot></slot>
      ${content.modal ? nothing : boxesBelow(content, sayHeld)}
      <div aria-live="polite" aria-atomic="true"></div>
    `;
  }

  get #declarations(): Map<PropertyKey, PropertyDeclaration> {
    return (this.constructor as typeof LitElement).elementProperties;
  }

  #isSetting(name: PropertyKey | undefined): boolean {
    return name !== undefined && name !== 'shown' && this.#declarations.has(name);
  }

  /** At once, since a box may be about to take the focus. */
  #show(content: FormContent): void {
    this.requestUpdate('state', this.shown?.state);
    this.shown = content;
    if (this.renderRoot) this.performUpdate();
  }
}
