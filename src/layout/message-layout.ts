import { contains, flatParentOf, rootOfHost } from '../dom/controls.js';
import type { LayoutContext, MeasuredLayout } from '../dom/features.js';
import { isDeferred, type Field } from '../dom/field.js';
import { sideOf } from '../view/in-flow.js';
import { arrangeAround } from './arrange-around.js';
import { arrange, moveIntoPlace, NO_ARRANGEMENT, type Arrangement } from './arrange.js';
import { DeferredMessages } from './deferred-messages.js';
import { hasRoom, moveIntoFlow } from './fall-back.js';
import { findMoved, recordFootprints } from './footprints.js';
import { Geometry, withAncestors } from './geometry.js';
import { insertMessages } from './insert-messages.js';
import { MoveWatcher } from './move-watcher.js';
import { cleanCopiedSpace, hasSpace } from './space-styles.js';

/** Keeps the messages that `auto` shows under their fields, for as long as there are any. */
export class MessageLayout implements MeasuredLayout {
  readonly #host: Element;
  readonly #context: LayoutContext;
  /** The fields with a message, and the element that each was arranged with. */
  readonly #fields = new Map<Field, Element>();
  #arrangement = NO_ARRANGEMENT;
  readonly #deferred = new DeferredMessages((near) => this.update(near, new Set()));
  readonly #watcher = new MoveWatcher(
    () => this.refresh(),
    // A box that scrolls may hold a field whose message had to go outside it.
    (scroller) =>
      this.#arrangement.messages.some(
        ({ placement: { part }, element }) =>
          scroller !== part && contains(scroller, part) && !contains(scroller, element),
      ),
  );

  constructor(host: Element, context: LayoutContext) {
    this.#host = host;
    this.#context = context;
  }

  /** Puts these fields' elements into the DOM, where they can then be drawn. */
  insert(fields: readonly Field[]): void {
    const measured = fields.filter(({ element }) => !sideOf(element));
    if (this.#host.isConnected) insertMessages(measured, rootOfHost(this.#host));
  }

  /** Takes note of fields that have been drawn. `reworded` are those whose text is new. */
  update(drawn: readonly Field[], reworded: ReadonlySet<Field>): void {
    const automatic = drawn.filter(({ auto }) => auto);
    const elementToPlace = (field: Field): Element | undefined =>
      field.element?.hidden || sideOf(field.element) || isDeferred(field) ? undefined : field.element;
    this.#deferred.defer(automatic.filter((field) => elementToPlace(field) && !this.#fields.has(field)));

    const changed = new Set<Field>();
    for (const field of automatic) {
      this.#deferred.watch(field);
      const element = elementToPlace(field);
      if (element !== this.#fields.get(field)) changed.add(field);
      if (element) this.#fields.set(field, element);
      else this.#fields.delete(field);
    }

    // A new text that takes as much space as the old one moves nothing else.
    const inPlace = new Set([...reworded].filter((field) => this.#fields.has(field) && !changed.has(field)));
    if (inPlace.size) {
      moveIntoPlace(this.#arrangement.messages.filter(({ field }) => inPlace.has(field)));
      for (const field of findMoved(inPlace, rootOfHost(this.#host))) changed.add(field);
    }
    if (changed.size) this.#arrange(changed);
  }

  refresh(): void {
    if (!this.#fields.size) return;
    const isIntact = this.#arrangement.styled.every(hasSpace);
    if (!isIntact || findMoved(this.#fields.keys(), rootOfHost(this.#host)).length) this.#arrange();
  }

  pageChanged(added: readonly Element[]): void {
    this.#context.unobserved(() => added.forEach(cleanCopiedSpace));
    if (added.length) this.refresh();
    // A keystroke mustn't wait for it.
    else if (this.#fields.size) this.#watcher.measureSoon();
  }

  /** Watches the page for as long as there are messages. */
  #watch(): void {
    if (!this.#fields.size) return;
    this.#watcher.watch(rootOfHost(this.#host), () => [
      ...[...this.#fields].flatMap(([{ controls }, element]) => [...controls, element]),
      ...this.#arrangement.messages.flatMap(({ placement }) => [placement.part, placement.owner]),
    ]);
  }

  connect(signal: AbortSignal): void {
    this.#watch();
    signal.addEventListener('abort', () => this.#watcher.stop());
  }

  /** With `changed`, only the part of the form around those fields. */
  #arrange(changed?: ReadonlySet<Field>): void {
    const root = rootOfHost(this.#host);
    const earlier = this.#arrangement;
    if (!root.isConnected) return;
    const fields = [...this.#fields.keys()].filter(isInPage);
    this.#context.unobserved(() => {
      // While the space is taken away to be measured, a box that is scrolled to its end would lose its place.
      const offsets = [...withAncestors([root, ...earlier.styled], flatParentOf)].map(
        (each) => [each, each.scrollTop] as const,
      );
      insertMessages(fields, root);
      this.#arrangement = changed
        ? arrangeAround(changed, fields, root, earlier)
        : arrange(fields, root, earlier.styled);
      this.#fallBack(earlier, root);
      for (const [scroller, top] of offsets)
        if (top && scroller.scrollTop < top) scroller.scrollTo({ top, behavior: 'instant' });
    });
    recordFootprints(this.#fields.keys(), this.#arrangement.messages, root);
    if (this.#fields.size) this.#watch();
    else this.#watcher.stop();
  }

  /** Of the messages that have just been placed, those that have no room go into the flow. */
  #fallBack(earlier: Arrangement, root: Element): void {
    const geometry = new Geometry();
    const unmoved = new Set(earlier.messages);
    const cramped = this.#arrangement.messages
      .filter((message) => !unmoved.has(message) && !hasRoom(message.element, geometry, root))
      .map(({ field }) => field);
    if (!cramped.length) return;
    for (const field of cramped) this.#fields.delete(field);
    // The space that was made for them goes first.
    const { styled } = arrange([], root, this.#arrangement.styled);
    moveIntoFlow(cramped, root);
    this.#arrangement = arrange([...this.#fields.keys()].filter(isInPage), root, styled);
  }
}

function isInPage({ element, controls }: Field): boolean {
  return Boolean(element && controls[0]?.isConnected);
}
