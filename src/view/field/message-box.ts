import { render } from '../../dom/lit.js';
import type { FieldElement } from '../../dom/attributes.js';
import { languageOf, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { warn } from '../../dom/warn.js';
import type { Message } from '../../engine/results.js';
import { getOrInsert } from '../../protocol/maps.js';
import { words } from '../../protocol/names.js';
import { reasonOf } from '../../protocol/reason.js';
import { phrase } from '../../rules/wording.js';
import { build, forgetWritten, setAttributes, writeOnce } from '../build.js';
import { exposeState } from '../exposed-state.js';
import { muteUntilBlur } from '../speech.js';
import { displayOf } from './field-display.js';
import { writeMessages, writeParams } from './fill-slot.js';
import { claimNodes, forceVisible, isOwnNode, textTargetOf, withdrawOffers } from './message-nodes.js';
import { drawSuggestions } from './suggestion.js';

/** By the element that takes a text: the container that Lit renders a subclass's template into. */
const containers = new WeakMap<Element, HTMLElement>();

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
  readonly #host: FieldElement;
  readonly #content: (message: Message) => unknown;
  box: HTMLElement | undefined;
  /** The light-DOM elements that hold the messages. */
  nodes: readonly Element[] = [];
  /** While it shows errors that came with the page, the `error` attribute as it was then. */
  #initial: { error: FieldElement['error'] } | undefined;

  constructor(host: FieldElement, content: (message: Message) => unknown) {
    this.#host = host;
    this.#content = content;
    boxes.set(host, this);
  }

  attach(root: ParentNode): void {
    this.box = build('div', { part: 'message' }, build('slot', { name: 'message' }));
    root.append(build('slot'), this.box);
  }

  /** Whether the focus is on a link or a button in the message. */
  get hasFocus(): boolean {
    return [this.box, ...this.nodes].some((each) => each?.matches(':focus-within'));
  }

  /** Gives the ids of the texts that describe the controls. */
  draw(field: Field, controls: readonly Control[], muted: boolean): string[] {
    const { state, message, issues, initial, outdated = false } = displayOf(field);
    const { kind } = message;
    const isPending = kind === 'pending';
    const host = this.#host;
    exposeState(host, state);
    setAttributes(host, { codes: [...new Set(issues.flatMap(({ code }) => code ?? []))].join(' ') || false });
    // When the errors that came with the page have gone, their attribute goes too, or it would come back with any
    // copy of the page. A new one has yet to be shown, and stays.
    if (!initial && this.#initial && this.#initial.error === host.error) {
      host.removeAttribute('error');
      host.error = undefined;
    }
    this.#initial = initial ? { error: host.error } : undefined;

    const claimed = claimNodes(host, controls, kind, issues);
    const nodes = (this.nodes = [...claimed.keys()]);
    for (const [node, own] of isPending ? [] : claimed) {
      const target = textTargetOf(node);
      if (target) this.#write(target, { kind, messages: own.map((issue) => issue.message) }, muted);
      writeParams(node, own);
    }

    if (this.box) this.#drawBox(this.box, field);
    for (const node of nodes) {
      forceVisible(node, kind === 'error');
      withdrawOffers(node, outdated);
    }
    return isPending ? [] : nodes.map(({ id }) => id);
  }

  #drawBox(box: Element, field: Field): void {
    const {
      message: { kind },
      issues,
      debouncing,
      outdated,
    } = displayOf(field);
    const { nodes } = this;
    const [first] = nodes;
    drawSuggestions(box, field, outdated ? [] : issues);
    this.#openSlots(box, kind === 'pending' ? [kind] : nodes.map(({ slot }) => slot));
    // A success with nothing to say has no frame.
    const hasFrame = kind !== undefined && (kind !== 'success' || first !== undefined);
    // Inside a label the message would become part of the control's name. It still describes the control.
    const isHidden =
      hasFrame &&
      this.#host.closest('label') &&
      ![box, ...nodes].some((each) => each.querySelector('a[href],button'));
    setAttributes(box, {
      part: hasFrame ? `message ${kind}` : 'message',
      class: kind === 'pending' ? debouncing && 'paused' : first && isOwnNode(first) && 'marked',
      'aria-hidden': isHidden ? 'true' : false,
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
      if (typeof content === 'string')
        return writeMessages(
          target,
          content === message.messages.join('\n') ? message.messages : [content],
          muted,
        );
      const container = getOrInsert(containers, target, () => build('span'));
      container.style.whiteSpace = 'pre-line';
      render(content, container);
      forgetWritten(target);
      if (container.parentNode !== target) target.replaceChildren(container);
      if (muted) muteUntilBlur(container, target);
    } catch (error) {
      warn(this.#host, `renderMessage() failed, so the plain text is shown: ${reasonOf(error)}`, 'error');
      forgetWritten(target);
      writeMessages(target, message.messages, muted);
    }
  }
}
