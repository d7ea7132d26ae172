import { build, setAttributes, writeOnce } from './build.js';

/** What the open editor of a `<validated-editable>` shows. */
export interface EditorContent {
  multiline: boolean;
  label: string;
  draft: string;
  invalid: boolean;
  saving: boolean;
  messages: readonly string[];
}

type Say = (key: string) => string;

/** The button that shows the stored text. */
export class DisplayParts {
  readonly button = build('button', { part: 'button', type: 'button', 'aria-describedby': 'action' });
  readonly action = build('span', { id: 'action', hidden: '' });
  readonly #slot = build('slot');
  readonly #value = document.createTextNode('');
  readonly #placeholderSlot = build('slot', { name: 'placeholder' });
  readonly #placeholder = build('span', { part: 'placeholder' }, this.#placeholderSlot);
  readonly #icon = build('slot', { name: 'icon' });

  /** `hasText` is whether the element's own content is to be shown, and not its `value`. */
  update(content: { open: boolean; hasText: boolean; value: string; placeholder: string }, say: Say): void {
    const { open, hasText, value, placeholder } = content;
    const standIn = value.trim() ? this.#value : this.#placeholder;
    const text = hasText ? this.#slot : standIn;
    this.#value.data = value;
    writeOnce(this.#placeholderSlot, placeholder);
    writeOnce(this.action, say('edit'));
    if (this.button.firstChild !== text) this.button.replaceChildren(text, this.#icon);
    this.button.hidden = open;
  }
}

/** The input, its buttons and its message. */
export class EditorParts {
  readonly save = EditorParts.#button('save');
  readonly cancel = EditorParts.#button('cancel');
  readonly editor = build('div', { part: 'editor' }, this.save, this.cancel);
  readonly #messageBox = build('div');
  readonly message = build('div', { id: 'message' }, this.#messageBox);
  #input: HTMLInputElement | HTMLTextAreaElement | undefined;

  static #button(name: string): HTMLButtonElement {
    return build('button', { part: name, type: 'button' }, build('slot', { name }));
  }

  update({ multiline, label, draft, invalid, saving, messages }: EditorContent, say: Say): void {
    const input = this.#inputFor(multiline);
    setAttributes(input, { 'aria-label': label, 'aria-invalid': invalid && 'true', readonly: saving && '' });
    if (input.value !== draft) input.value = draft;
    for (const slot of this.editor.querySelectorAll('slot')) writeOnce(slot, say(slot.name));

    const settled = messages.length ? 'message error' : 'message';
    setAttributes(this.#messageBox, {
      part: saving ? 'message pending' : settled,
      class: messages.length > 0 && 'marked',
    });
    writeOnce(this.#messageBox, saving ? say('saving') : messages.join('\n'));
  }

  #inputFor(multiline: boolean): HTMLInputElement | HTMLTextAreaElement {
    const tag = multiline ? 'textarea' : 'input';
    if (this.#input?.localName === tag) return this.#input;
    this.#input?.remove();
    this.#input = build(tag, { part: 'input', 'aria-describedby': 'message', rows: multiline && '4' });
    this.editor.prepend(this.#input);
    return this.#input;
  }
}
