import { render } from '../../dom/lit.js';
import type { FieldElement } from '../../dom/attributes.js';
import { languageOf, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { warn } from '../../dom/warn.js';
import type { Message, MessageKind } from '../../engine/results.js';
import { reasonOf } from '../../protocol/reason.js';
import { phrase } from '../../rules/wording.js';
import { build, forgetWritten, setAttributes, writeOnce } from '../build.js';
import { ExposedState } from '../exposed-state.js';
import { muteUntilBlur, textElement } from '../speech.js';
import { displayOf } from './field-display.js';
import { claimNode, forceVisible, textHolder } from './message-nodes.js';

export const boxes = new WeakMap<Element, MessageBox>();

/**
 * Draws a `<validated-input>`: its state, its parts and slots, and the text beside its control. A page may hold a
 * thousand, so `<slot></slot><div part="message"><slot name="message"></slot></div>` is built without a template.
 */
export class MessageBox {
  readonly state: ExposedState;
  readonly #host: FieldElement;
  readonly #content: (message: Message) => unknown;
  box: Element | undefined;
  /** The slot for one kind of message, made when first needed. */
  #kindSlot: HTMLSlotElement | undefined;
  /** The light-DOM element that holds the message. */
  node: Element | undefined;
  /** While it shows errors that came with the page, the `error` attribute as it was then. */
  #initial: { error: FieldElement['error'] } | undefined;
  /** The container that Lit renders a subclass's template into. */
  #rendered: HTMLElement | undefined;

  constructor(host: FieldElement, content: (message: Message) => unknown) {
    this.#host = host;
    this.#content = content;
    this.state = new ExposedState(host);
    boxes.set(host, this);
  }

  attach(root: ParentNode): void {
    this.box = build('div', { part: 'message' }, build('slot', { name: 'message' }));
    root.append(build('slot'), this.box);
  }

  /** Gives the id of the text that describes the controls, if there is one. */
  draw(field: Field, controls: readonly Control[], muted: boolean): string | undefined {
    const host = this.#host;
    const { box } = this;
    const { state, message, debouncing = false, initial } = displayOf(field);
    const { kind, messages } = message;
    this.state.set(state);
    if (this.#initial && !initial && this.#initial.error === host.error) {
      // Left in place, it would come back with any copy of the page. A new one has yet to be shown, and stays.
      host.removeAttribute('error');
      host.error = undefined;
    }
    this.#initial = initial ? { error: host.error } : undefined;

    const node = (this.node = claimNode(host, controls, kind, messages.length > 0));
    const holder = node && kind !== 'pending' && textHolder(node);
    if (holder) this.#writeMessage(holder, message, muted);
    if (box) this.#frame(box, kind === 'success' && !node ? undefined : kind, node, debouncing);
    if (node) forceVisible(node, kind === 'error');
    return kind === 'pending' ? undefined : node?.id;
  }

  /** Gives the box the parts and the slot that go with its message. */
  #frame(box: Element, kind: MessageKind | undefined, node: Element | undefined, debouncing: boolean): void {
    const waits = kind === 'pending';
    const marked = node?.getAttribute('data-validated') === 'own';
    const look = waits && debouncing ? 'paused' : marked && 'marked';
    setAttributes(box, {
      part: kind ? `message ${kind}` : 'message',
      class: look,
      // Inside a label the message would become part of the control's name. It still describes the control.
      'aria-hidden': kind && this.#host.closest('label') !== null && 'true',
    });

    const byKind = kind !== undefined && (waits || node?.slot === kind);
    if (!byKind && !this.#kindSlot) return;
    const slot = (this.#kindSlot ??= box.appendChild(document.createElement('slot')));
    setAttributes(slot, { name: byKind ? kind : 'none' });
    box.firstElementChild?.toggleAttribute('hidden', byKind);
    this.#write(slot, waits ? phrase(languageOf(this.#host), 'pending') : '');
  }

  #writeMessage(holder: Element, message: Message, muted: boolean): void {
    try {
      this.#write(holder, this.#content(message), muted);
    } catch (error) {
      warn(this.#host, `renderMessage() failed, so the plain text is shown: ${reasonOf(error)}`, 'error');
      forgetWritten(holder);
      this.#write(holder, message.messages.join('\n'), muted);
    }
  }

  #write(holder: Element, content: unknown, muted = false): void {
    if (typeof content === 'string') {
      writeOnce(holder, content, () =>
        holder.replaceChildren(muted ? muteUntilBlur(textElement(content), this.#host) : content),
      );
    } else {
      render(content, (this.#rendered ??= document.createElement('span')));
      if (this.#rendered.parentNode !== holder) holder.replaceChildren(this.#rendered);
      if (muted) muteUntilBlur(this.#rendered, this.#host);
    }
  }
}
