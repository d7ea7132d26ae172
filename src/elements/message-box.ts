import { render } from 'lit';
import { controlsIn, isHidden, languageOf } from '../form/controls.js';
import type { Field, FieldView } from '../form/field.js';
import { claimNode, textHolder } from '../form/message-nodes.js';
import { setOurValidity } from '../form/native-validity.js';
import type { FieldHost, Message, MessageKind } from '../form/types.js';
import { phrase } from '../rules/wording.js';
import { ExposedState } from './exposed-state.js';

/**
 * Draws a `<validated-input>`: its state, its parts and slots, and the text beside its control. A page may hold a
 * thousand, so `<slot></slot><div part="message"><slot name="message"></slot></div>` is built without a template.
 */
export class MessageBox implements FieldView {
  readonly state: ExposedState;
  readonly #host: FieldHost;
  readonly #content: (message: Message) => unknown;
  box: Element | undefined;
  /** The slot for one kind of message, made when first needed. */
  #kindSlot: HTMLSlotElement | undefined;
  #drawn = '';
  /** The container that Lit renders a subclass's template into. */
  #rendered: HTMLElement | undefined;

  constructor(host: FieldHost, content: (message: Message) => unknown) {
    this.#host = host;
    this.#content = content;
    this.state = new ExposedState(host);
  }

  attach(root: ParentNode): void {
    this.box = document.createElement('div');
    this.box.setAttribute('part', 'message');
    this.box.appendChild(document.createElement('slot')).name = 'message';
    root.append(document.createElement('slot'), this.box);
  }

  draw(field: Field): boolean {
    const host = this.#host;
    const { box } = this;
    const { state, message, phase } = field;
    const { kind, messages } = message;
    const text = messages.join('\n');
    const changed = this.#drawn !== text;
    this.#drawn = text;
    this.state.set(state);
    if (field.pageErrors && field.remote.errors !== field.pageErrors) {
      // Left in place, it would come back with any copy of the page.
      field.pageErrors = undefined;
      host.removeAttribute('error');
      host.error = undefined;
    }

    const controls = controlsIn(host).filter((control) => !isHidden(control));
    const [main] = controls;
    for (const control of controls)
      setOurValidity(control, control === main && state === 'invalid' ? text : '');

    const node = claimNode(host, controls, kind, text !== '');
    const holder = node && kind !== 'pending' && textHolder(node);
    if (holder) this.#write(holder, this.#content(message));
    if (box) this.#frame(box, kind === 'success' && !node ? undefined : kind, node, phase === 'due');
    return changed;
  }

  /** Gives the box the parts and the slot that go with its message. */
  #frame(box: Element, kind: MessageKind | undefined, node: Element | undefined, paused: boolean): void {
    const waits = kind === 'pending';
    const marked = node?.getAttribute('data-validated') === 'own';
    update(box, 'part', kind ? `message ${kind}` : 'message');
    update(box, 'class', waits && paused ? 'paused' : marked ? 'marked' : '');
    // Inside a label the message would become part of the control's name. It still describes the control.
    update(box, 'aria-hidden', kind && this.#host.closest('label') ? 'true' : '');

    const byKind = kind !== undefined && (waits || node?.slot === kind);
    if (!byKind && !this.#kindSlot) return;
    const slot = (this.#kindSlot ??= box.appendChild(document.createElement('slot')));
    update(slot, 'name', byKind ? kind : 'none');
    box.firstElementChild?.toggleAttribute('hidden', byKind);
    this.#write(slot, waits ? phrase(languageOf(this.#host), 'pending') : '');
  }

  #write(holder: Element, content: unknown): void {
    if (typeof content === 'string') {
      if (holder.textContent !== content) holder.textContent = content;
    } else {
      render(content, (this.#rendered ??= document.createElement('span')));
      if (this.#rendered.parentNode !== holder) holder.replaceChildren(this.#rendered);
    }
  }
}

function update(element: Element, attribute: string, value: string): void {
  if ((element.getAttribute(attribute) ?? '') === value) return;
  if (value) element.setAttribute(attribute, value);
  else element.removeAttribute(attribute);
}
