import type { CSSResultGroup, PropertyDeclarations } from 'lit';
import { LitElement, nothing } from '../dom/lit.js';
import { notControls } from '../dom/controls.js';
import type { EditorState } from '../editable/events.js';
import { Editor } from '../editable/editor.js';
import type { Rules } from '../rules/rule.js';
import { build } from '../view/build.js';
import { DisplayParts, EditorParts } from '../view/editable-parts.js';
import { exposeState, internalsOf } from '../view/exposed-state.js';
import { PointerGuard } from '../view/pointer-guard.js';
import { notePageMoved } from '../view/second-press.js';
import { announce, muteUntilBlur } from '../view/speech.js';
import { defineFlags } from './flags.js';
import { messageStyles } from './shared.styles.js';
import { editableStyles } from './validated-editable.styles.js';
import { liveRegionStyles } from './validated-form.styles.js';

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
  readonly #display = new DisplayParts();
  readonly #liveRegion = build('div', { 'aria-live': 'polite', 'aria-atomic': 'true' });
  /** Made anew each time that it opens. */
  #editorParts: EditorParts | undefined;
  #value: string | null | undefined;
  readonly #pointer = new PointerGuard(() => this.#waiting && this.#show(this.#waiting.announcement));
  /** Set while the drawing waits for a press elsewhere to end, since it would move what is being pressed. */
  #waiting: { announcement: string | undefined } | undefined;
  #connection: AbortController | undefined;

  constructor() {
    super();
    notControls.add(this);
    this.#display.button.addEventListener('click', () => this.edit());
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
    return internalsOf(this);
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
    exposeState(this, this.state);
    this.#editor.inspect();
  }

  protected override render(): unknown {
    const editor = this.#editor;
    const { state, messages, draft, label } = editor;
    const { value } = this;
    const say = (key: string): string => editor.say(key);
    const open = state !== 'idle';
    const hasText = this.#textNodes().some((node) => node.textContent?.trim());
    this.#display.update({ open, hasText, value, placeholder: this.placeholder ?? say('empty') }, say);

    const parts = (this.#editorParts = open ? (this.#editorParts ?? this.#makeEditor()) : undefined);
    // A stored line break must survive, which it wouldn't in an input.
    const multiline = this.multiline || value.includes('\n');
    parts?.update(
      { multiline, label, draft, messages, invalid: state === 'invalid', saving: state === 'saving' },
      say,
    );
    const { button, action } = this.#display;
    return [button, action, parts?.editor ?? nothing, parts?.message ?? nothing, this.#liveRegion];
  }

  #makeEditor(): EditorParts {
    const parts = new EditorParts();
    const { editor, save, cancel } = parts;
    editor.addEventListener('input', (event) => this.#onInput(event));
    editor.addEventListener('keydown', (event) => this.#onKey(event));
    editor.addEventListener('focusout', (event) => this.#onLeave(event));
    editor.addEventListener('mousedown', (event) => this.#keepFocus(event));
    save.addEventListener('click', () => this.#editor.press());
    cancel.addEventListener('click', () => this.cancel());
    return parts;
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
    return this.#pointer.down && this.#editorParts !== undefined && !this.shadowRoot?.activeElement;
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
    announce(this.#liveRegion, announcement ?? '');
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
