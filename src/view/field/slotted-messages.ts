import { getOrInsert } from '../../collections/maps.js';
import type { FieldElement } from '../../dom/attributes.js';
import type { Control } from '../../dom/controls.js';
import type { Field, FieldPresenter } from '../../dom/field.js';
import { render } from '../../dom/lit.js';
import { warn } from '../../dom/warn.js';
import type { FieldDisplay, Message } from '../../engine/results.js';
import { reasonOf } from '../../protocol/reason.js';
import { muteUntilBlur } from '../speech.js';
import { build, forgetWritten } from '../write.js';
import { writeMessages, writeParams } from './fill-slot.js';
import {
  claimNodes,
  forceVisible,
  FROM_TEMPLATE,
  isOwnNode,
  textTargetOf,
  withdrawOffers,
} from './message-nodes.js';
import { suggestionsOf } from './suggestion.js';

/** What a `<validated-input>` shows in its shadow tree. */
export interface FieldContent extends Pick<FieldDisplay, 'state' | 'issues' | 'debouncing'> {
  /** A success with nothing to say has no kind. */
  kind: Message['kind'];
  /** The slots that hold the messages, in their order. */
  slotNames: readonly string[];
  /** Our own node gets our mark before it. A template's with a class is left to the page's styles. */
  look?: 'marked' | 'bare' | undefined;
  /** Inside a label, the message would become part of the control's name. It still describes the control. */
  isSilent?: boolean;
  suggestions: readonly string[];
}

export const NO_CONTENT: FieldContent = {
  state: 'idle',
  issues: [],
  kind: undefined,
  slotNames: [],
  suggestions: [],
};

interface Callbacks {
  /** Renders the shadow tree, at once. */
  show(content: FieldContent): void;
  renderMessage(message: Message): unknown;
}

/** Writes a field's messages into its element's light DOM, where they can describe the control. */
export class SlottedMessages implements FieldPresenter {
  nodes: readonly Element[] = [];
  readonly #host: FieldElement;
  readonly #callbacks: Callbacks;
  /** By the element that takes a text: where a subclass's template is rendered. */
  #containers: WeakMap<Element, HTMLElement> | undefined;
  /** While it shows errors that came with the page, the `error` attribute as it was then. */
  #initial: { error: FieldElement['error'] } | undefined;

  constructor(host: FieldElement, callbacks: Callbacks) {
    this.#host = host;
    this.#callbacks = callbacks;
  }

  get box(): HTMLElement | undefined {
    return this.#host.shadowRoot?.querySelector<HTMLElement>('[part~=message]') ?? undefined;
  }

  get hasFocus(): boolean {
    return this.nodes.length > 0 && [this.box, ...this.nodes].some((each) => each?.matches(':focus-within'));
  }

  draw(field: Field, controls: readonly Control[], muted: boolean): string[] {
    const { message, issues, initial, outdated = false } = field.display;
    const { kind } = message;
    const isPending = kind === 'pending';
    const host = this.#host;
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

    this.#callbacks.show(this.#contentOf(field));
    for (const node of nodes) {
      forceVisible(node, kind === 'error');
      withdrawOffers(node, outdated);
    }
    return isPending ? [] : nodes.map(({ id }) => id);
  }

  #contentOf(field: Field): FieldContent {
    const { state, message, issues, debouncing } = field.display;
    const { nodes } = this;
    const kind = message.kind === 'success' && !nodes.length ? undefined : message.kind;
    const suggestions = suggestionsOf(field);
    const hasOffers = (): boolean =>
      suggestions.length > 0 || nodes.some((each) => each.querySelector('a[href],button'));
    return {
      state,
      issues,
      debouncing,
      kind,
      slotNames: kind === 'pending' ? [kind] : nodes.map(({ slot }) => slot),
      look: nodes[0] && lookOf(nodes[0]),
      isSilent: kind !== undefined && this.#host.closest('label') !== null && !hasOffers(),
      suggestions,
    };
  }

  #write(target: Element, message: Message, muted: boolean): void {
    try {
      const content = this.#callbacks.renderMessage(message);
      if (typeof content === 'string')
        return writeMessages(
          target,
          content === message.messages.join('\n') ? message.messages : [content],
          muted,
        );
      // Lit needs a container of its own, since the page or a plain text may replace the target's content.
      const container = getOrInsert((this.#containers ??= new WeakMap()), target, () => build('span'));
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

function lookOf(node: Element): FieldContent['look'] {
  if (isOwnNode(node)) return 'marked';
  return node.matches(`[${FROM_TEMPLATE}][class]`) ? 'bare' : undefined;
}
