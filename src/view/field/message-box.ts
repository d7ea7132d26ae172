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
import { claimNode, forceVisible, isOwnNode, textHolder } from './message-nodes.js';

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
    const { state, message, issues, debouncing, initial } = displayOf(field);
    const { kind, messages } = message;
    this.state.set(state);
    const codes = new Set(issues.flatMap(({ code }) => code ?? []));
    setAttributes(this.#host, { codes: [...codes].join(' ') || false });
    this.#followInitialErrors(Boolean(initial));
    const node = claimNode(this.#host, controls, kind, messages.length > 0);
    this.node = node;
    if (kind === 'pending') {
      this.#framePending(Boolean(debouncing));
      return undefined;
    }
    const holder = node && textHolder(node);
    if (holder) this.#writeMessage(holder, message, muted);
    this.#frameMessage(kind, node);
    if (node) forceVisible(node, kind === 'error');
    return node?.id;
  }

  /** When the errors that came with the page have gone, their attribute goes too. */
  #followInitialErrors(areShown: boolean): void {
    const host = this.#host;
    if (!areShown && this.#initial && this.#initial.error === host.error) {
      // Left in place, it would come back with any copy of the page. A new one has yet to be shown, and stays.
      host.removeAttribute('error');
      host.error = undefined;
    }
    this.#initial = areShown ? { error: host.error } : undefined;
  }

  #framePending(isPaused: boolean): void {
    this.#frame('pending', isPaused ? 'paused' : undefined);
    this.#openKindSlot('pending', phrase(languageOf(this.#host), 'pending'));
    if (this.node) forceVisible(this.node, false);
  }

  /** A success with nothing to say has no frame. */
  #frameMessage(kind: MessageKind | undefined, node: Element | undefined): void {
    const shown = kind === 'success' && !node ? undefined : kind;
    this.#frame(shown, node && isOwnNode(node) ? 'marked' : undefined);
    if (shown && node?.slot === shown) this.#openKindSlot(shown, '');
    else this.#closeKindSlot();
  }

  #frame(kind: MessageKind | undefined, look: string | undefined): void {
    if (!this.box) return;
    // Inside a label the message would become part of the control's name. It still describes the control.
    const isInLabel = kind !== undefined && this.#host.closest('label') !== null;
    setAttributes(this.box, {
      part: kind ? `message ${kind}` : 'message',
      class: look,
      'aria-hidden': isInLabel && 'true',
    });
  }

  /** Shows the slot for one kind of message in place of the general one. */
  #openKindSlot(kind: MessageKind, fallback: string): void {
    if (!this.box) return;
    this.#kindSlot ??= this.box.appendChild(document.createElement('slot'));
    setAttributes(this.#kindSlot, { name: kind });
    this.box.firstElementChild?.toggleAttribute('hidden', true);
    this.#write(this.#kindSlot, fallback);
  }

  #closeKindSlot(): void {
    if (!this.#kindSlot) return;
    setAttributes(this.#kindSlot, { name: 'none' });
    this.box?.firstElementChild?.removeAttribute('hidden');
    this.#write(this.#kindSlot, '');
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
      this.#rendered ??= document.createElement('span');
      render(content, this.#rendered);
      if (this.#rendered.parentNode !== holder) holder.replaceChildren(this.#rendered);
      if (muted) muteUntilBlur(this.#rendered, this.#host);
    }
  }
}
