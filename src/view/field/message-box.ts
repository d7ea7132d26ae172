import { render } from '../../dom/lit.js';
import type { FieldElement } from '../../dom/attributes.js';
import { languageOf, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { warn } from '../../dom/warn.js';
import type { Message, MessageKind } from '../../engine/results.js';
import { words } from '../../protocol/names.js';
import { reasonOf } from '../../protocol/reason.js';
import { phrase } from '../../rules/wording.js';
import { build, forgetWritten, setAttributes, writeOnce } from '../build.js';
import { ExposedState } from '../exposed-state.js';
import { muteUntilBlur } from '../speech.js';
import { displayOf } from './field-display.js';
import { writeMessages, writeParams } from './fill-slot.js';
import { claimNodes, forceVisible, isOwnNode, textTargetOf } from './message-nodes.js';
import { drawSuggestions } from './suggestion.js';

export const boxes = new WeakMap<Element, MessageBox>();

/** A field's messages as the person reads them, where the slot for a code has words of its own. */
export function shownTextsOf(field: Field): readonly string[] {
  const { issues } = displayOf(field);
  const nodes = (field.element && boxes.get(field.element)?.nodes) ?? [];
  const texts = issues.map(({ kind, code, message }) => {
    const slotted = nodes.find(({ slot }) => slot === `${kind}:${code}`);
    return words(slotted?.textContent).join(' ') || message;
  });
  return [...new Set(texts)];
}

/**
 * Draws a `<validated-input>`: its state, its parts and slots, and the text beside its control. A page may hold a
 * thousand, so `<slot></slot><div part="message"><slot name="message"></slot></div>` is built without a template.
 */
export class MessageBox {
  readonly state: ExposedState;
  readonly #host: FieldElement;
  readonly #content: (message: Message) => unknown;
  box: Element | undefined;
  /** The light-DOM elements that hold the messages. */
  nodes: readonly Element[] = [];
  /** While it shows errors that came with the page, the `error` attribute as it was then. */
  #initial: { error: FieldElement['error'] } | undefined;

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

  /** Gives the ids of the texts that describe the controls. */
  draw(field: Field, controls: readonly Control[], muted: boolean): string[] {
    const { state, message, issues, debouncing, initial } = displayOf(field);
    const { kind } = message;
    this.state.set(state);
    const codes = new Set(issues.flatMap(({ code }) => code ?? []));
    setAttributes(this.#host, { codes: [...codes].join(' ') || false });
    this.#followInitialErrors(Boolean(initial));

    const claimed = claimNodes(this.#host, controls, kind, issues);
    this.nodes = [...claimed.keys()];
    for (const [node, own] of kind === 'pending' ? [] : claimed) {
      const target = textTargetOf(node);
      if (target) this.#write(target, { kind, messages: own.map((issue) => issue.message) }, muted);
      writeParams(node, own);
    }
    if (this.box) {
      drawSuggestions(this.box, field, issues);
      this.#openSlots(this.box, kind === 'pending' ? [kind] : this.nodes.map(({ slot }) => slot));
      this.#frame(this.box, kind, Boolean(debouncing));
    }
    for (const node of this.nodes) forceVisible(node, kind === 'error');
    return kind === 'pending' ? [] : this.nodes.map(({ id }) => id);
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

  #frame(box: Element, given: MessageKind | undefined, isDebouncing: boolean): void {
    const [first] = this.nodes;
    // A success with nothing to say has no frame.
    const kind = given === 'success' && !first ? undefined : given;
    const look = kind === 'pending' ? isDebouncing && 'paused' : first && isOwnNode(first) && 'marked';
    // Inside a label the message would become part of the control's name. It still describes the control.
    const isInLabel = kind !== undefined && this.#host.closest('label') !== null;
    const isOperable = (): boolean =>
      [box, ...this.nodes].some((each) => each.querySelector('a[href],button'));
    setAttributes(box, {
      part: kind ? `message ${kind}` : 'message',
      class: look,
      'aria-hidden': isInLabel && !isOperable() && 'true',
    });
  }

  /** Shows the slots with these names, in this order. One that stays isn't moved, or a link in it would lose the focus. */
  #openSlots(box: Element, names: readonly string[]): void {
    const open = new Map(Array.from(box.querySelectorAll('slot'), (slot) => [slot.name, slot]));
    for (const [name, slot] of open) {
      if (name === 'message') slot.hidden = names.length > 0 && !names.includes(name);
      else if (!names.includes(name)) slot.remove();
    }
    let next: Element | null = box.querySelector('button');
    for (const name of names.toReversed()) {
      next = open.get(name) ?? box.insertBefore(build('slot', { name }), next);
      if (name === 'pending') writeOnce(next, phrase(languageOf(this.#host), 'pending'));
    }
  }

  #write(target: Element, message: Message, muted: boolean): void {
    try {
      const content = this.#content(message);
      if (typeof content !== 'string') return renderInto(target, content, muted);
      writeMessages(target, content === message.messages.join('\n') ? message.messages : [content], muted);
    } catch (error) {
      warn(this.#host, `renderMessage() failed, so the plain text is shown: ${reasonOf(error)}`, 'error');
      forgetWritten(target);
      writeMessages(target, message.messages, muted);
    }
  }
}

/** By the element that takes a text: the container that Lit renders a subclass's template into. */
const containers = new WeakMap<Element, HTMLElement>();

function renderInto(target: Element, content: unknown, muted: boolean): void {
  const container = containers.get(target) ?? build('span');
  containers.set(target, container);
  container.style.whiteSpace = 'pre-line';
  render(content, container);
  forgetWritten(target);
  if (container.parentNode !== target) target.replaceChildren(container);
  if (muted) muteUntilBlur(container, target);
}
