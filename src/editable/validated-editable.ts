import type { CSSResultGroup, PropertyDeclarations, TemplateResult } from 'lit';
import { notControls } from '../dom/controls.js';
import { defineFlags } from '../dom/flags.js';
import { html, LitElement, nothing } from '../dom/lit.js';
import type { Rules } from '../rules/rule.js';
import { ExposedState } from '../view/exposed-state.js';
import { PointerGuard } from '../view/pointer-guard.js';
import { notePageMoved } from '../view/second-press.js';
import { liveRegionStyles, messageStyles } from '../view/shared.styles.js';
import { LiveRegion, muteUntilBlur } from '../view/speech.js';
import { Editor } from './editor.js';
import type { EditorState } from './events.js';
import { editableStyles } from './validated-editable.styles.js';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

/**
 * Shows one stored attribute, and lets the person change it in place.
 *
 * @tag validated-editable
 * @slot - The text that is shown.
 * @slot placeholder - Shown while the value is empty.
 * @slot icon - Shown after the text, such as a pencil.
 * @slot save - The label of the Save button.
 * @slot cancel - The label of the Cancel button.
 * @csspart button - The button that shows the text.
 * @csspart placeholder - What stands in for an empty value.
 * @csspart editor - The box around the input and its buttons.
 * @csspart input - The input or textarea.
 * @csspart save - The Save button.
 * @csspart cancel - The Cancel button.
 * @csspart message - The box around the message.
 * @csspart error - That box after a failure.
 * @csspart pending - That box during a save.
 * @fires {ValidatedRequestEvent} validated-request - Before each save. Cancellable.
 * @fires {ValidatedSavedEvent} validated-saved - A new value was stored.
 * @fires {ValidatedSaveFailedEvent} validated-save-failed - The draft was refused, in conflict or undelivered.
 * @fires {ValidatedUnavailableEvent} validated-unavailable - A save got no answer that could be read.
 */
export class ValidatedEditable extends LitElement {
  static override styles: CSSResultGroup = [editableStyles, messageStyles, liveRegionStyles];

  static override properties: PropertyDeclarations = {
    endpoint: {},
    name: {},
    label: {},
    value: {},
    placeholder: {},
    rules: {},
    multiline: { type: Boolean, reflect: true },
    credentials: {},
    requestTimeout: { type: Number, attribute: 'request-timeout' },
  };

  static {
    defineFlags(this.prototype, 'multiline');
  }

  /** URL that takes the `PATCH`. */
  declare endpoint: string | null | undefined;
  /** The attribute that it changes. */
  declare name: string | null | undefined;
  /** Its name for people; by default `name` as words. */
  declare label: string | null | undefined;
  /** Shown while the value is empty. */
  declare placeholder: string | null | undefined;
  /** Local rules: an object, or JSON text. */
  declare rules: Rules | string | null | undefined;
  /** Edit in a textarea, where Enter makes a new line and Ctrl+Enter saves. */
  declare multiline: boolean | undefined;
  /** As for `fetch`. */
  declare credentials: string | null | undefined;
  /** How long to wait for a save, in ms. */
  declare requestTimeout: number | null | undefined;

  readonly #editor = new Editor(this, (announcement) => this.#show(announcement));
  /** The text may be parsed after the element is defined, or be replaced by a morph. */
  readonly #observer = new MutationObserver(() => this.requestUpdate());
  readonly #exposed = new ExposedState(this);
  readonly #liveRegion = new LiveRegion(this);
  #value: string | null | undefined;
  readonly #pointer = new PointerGuard(() => this.#waiting && this.#show(this.#waiting.announcement));
  /** Set while the drawing waits for a press elsewhere to end, since it would move what is being pressed. */
  #waiting: { announcement: string | undefined } | undefined;
  #connection: AbortController | undefined;

  constructor() {
    super();
    notControls.add(this);
  }

  /** The stored value; by default the trimmed text. Changing it changes the text. */
  get value(): string {
    return (
      this.#value ??
      this.#textNodes()
        .map((node) => node.textContent)
        .join('')
        .trim()
    );
  }

  set value(value: string | null | undefined) {
    if (this.hasUpdated && value != null && value !== this.value) {
      for (const node of this.#textNodes()) node.remove();
      this.prepend(value);
      // A copy of the page must come back with what is stored now.
      if (this.hasAttribute('value')) this.setAttribute('value', (this.#value = value));
      else this.#value = value === value.trim() ? undefined : value;
    } else if (!this.hasUpdated || value == null) {
      this.#value = value;
    }
  }

  /** What the editor is doing. It is also a reflected attribute and a `:state()`. */
  get state(): EditorState {
    return this.#editor.state;
  }

  /** The texts that are shown. */
  get messages(): string[] {
    return [...this.#editor.messages];
  }

  /** Opens the input and focuses it. */
  edit(): void {
    this.#editor.open();
    const input = this.#part<TextControl>('input');
    input?.focus();
    if (!this.multiline) input?.select();
  }

  /** Saves the draft, and resolves to whether it is stored. Never rejects. */
  save(): Promise<boolean> {
    return this.#editor.save();
  }

  /** Closes the input and drops the draft. */
  cancel(): void {
    this.#editor.cancel();
  }

  /** A subclass gets the same internals that hold the element's `:state()`. */
  override attachInternals(): ElementInternals {
    return this.#exposed.internals;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
    this.#pointer.listen((this.#connection = new AbortController()).signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
    this.#connection?.abort();
  }

  protected override shouldUpdate(): boolean {
    return !this.#waiting;
  }

  protected override updated(): void {
    this.#exposed.set(this.state);
    // Here, since a binding would compare with its own last value, and not with what has been typed.
    const input = this.#part<TextControl>('input');
    if (input && input.value !== this.#editor.draft) input.value = this.#editor.draft;
    this.#editor.inspect();
  }

  protected override render(): unknown {
    const isOpen = this.state !== 'idle';
    return html`
      <button part="button" type="button" aria-describedby="action" ?hidden=${isOpen} @click=${this.edit}
        >${this.#storedText()}<slot name="icon"></slot></button>
      <span id="action" hidden .textContent=${this.#editor.say('edit')}></span>
      ${isOpen ? this.#openEditor() : nothing}
      <div aria-live="polite" aria-atomic="true"></div>
    `;
  }

  #storedText(): TemplateResult {
    if (this.#textNodes().some((node) => node.textContent?.trim())) return html`<slot></slot>`;
    if (this.value.trim()) return html`<span .textContent=${this.value}></span>`;
    const placeholder = this.placeholder ?? this.#editor.say('empty');
    return html`<span part="placeholder"><slot name="placeholder" .textContent=${placeholder}></slot></span>`;
  }

  #openEditor(): TemplateResult {
    const editor = this.#editor;
    const { state, messages, label } = editor;
    const isSaving = state === 'saving';
    const invalid = state === 'invalid' ? 'true' : nothing;
    const settled = messages.length ? 'message error' : 'message';
    const button = (name: string, action: () => void): TemplateResult =>
      html`<button part=${name} type="button" @click=${action}>
        <slot name=${name} .textContent=${editor.say(name)}></slot>
      </button>`;
    // A stored line break must survive, which it wouldn't in an input.
    const input =
      this.multiline || this.value.includes('\n')
        ? html`<textarea
            part="input"
            rows="4"
            aria-label=${label}
            aria-describedby="message"
            aria-invalid=${invalid}
            ?readonly=${isSaving}
          ></textarea>`
        : html`<input
            part="input"
            aria-label=${label}
            aria-describedby="message"
            aria-invalid=${invalid}
            ?readonly=${isSaving}
          />`;
    return html`
      <div
        part="editor"
        @input=${this.#onInput}
        @keydown=${this.#onKey}
        @focusout=${this.#onLeave}
        @mousedown=${this.#keepFocus}
      >
        ${input} ${button('save', () => editor.press())} ${button('cancel', () => this.cancel())}
      </div>
      <div id="message">
        <div
          part=${isSaving ? 'message pending' : settled}
          class=${messages.length ? 'marked' : nothing}
          .textContent=${isSaving ? editor.say('saving') : messages.join('\n')}
        ></div>
      </div>
    `;
  }

  #onInput({ target }: Event): void {
    this.#editor.type((target as TextControl).value);
  }

  #onKey(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey } = event;
    // In Safari, only its code tells the key that ends a composition. https://bugs.webkit.org/show_bug.cgi?id=165004
    const isComposing = event.isComposing || event.keyCode === 229;
    const saves = key === 'Enter' && (target instanceof HTMLInputElement || ctrlKey || metaKey);
    if (isComposing || (!saves && key !== 'Escape')) return;
    // Or Enter would go on to press the button that takes the focus, and Escape to close a dialog.
    event.preventDefault();
    if (!saves) this.cancel();
    else if (!event.repeat) this.#editor.press();
  }

  #onLeave({ relatedTarget }: FocusEvent): void {
    // Turning to another window leaves the input as the active element, and is no decision.
    const stays =
      this.renderRoot.contains(relatedTarget as Node | null) ||
      (!document.hasFocus() && this.shadowRoot?.activeElement);
    if (!stays) this.#editor.leave();
  }

  /**
   * Safari doesn't focus a clicked button, so pressing Cancel would count as leaving, and save.
   * https://bugs.webkit.org/show_bug.cgi?id=22261
   */
  #keepFocus(event: Event): void {
    if (event.target !== this.#part('input')) event.preventDefault();
  }

  get #isPressedElsewhere(): boolean {
    return this.#pointer.down && Boolean(this.#part('editor')) && !this.shadowRoot?.activeElement;
  }

  #show(announcement: string | undefined): void {
    this.#waiting = this.#isPressedElsewhere ? { announcement } : undefined;
    if (!this.#waiting) this.#draw(announcement);
  }

  #draw(announcement: string | undefined): void {
    notePageMoved();
    const hadFocus = this.shadowRoot?.activeElement;
    this.requestUpdate();
    this.performUpdate();
    if (hadFocus) this.#refocus();
    const message = this.#part('message');
    if (this.state === 'idle') message?.removeAttribute('aria-hidden');
    else if (message && hadFocus && announcement) muteUntilBlur(message, message);
    this.#liveRegion.say(announcement ?? '');
  }

  #refocus(): void {
    if (this.state !== 'saving') this.#part(this.state === 'idle' ? 'button' : 'input')?.focus();
  }

  #part<Found extends HTMLElement>(name: string): Found | null | undefined {
    return this.shadowRoot?.querySelector<Found>(`[part~=${name}]`);
  }

  #textNodes(): ChildNode[] {
    return [...this.childNodes].filter(
      (node) => node instanceof Text || (node instanceof Element && !node.slot),
    );
  }
}
