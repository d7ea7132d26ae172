import { contains, flatParentOf, rootOfHost } from '../dom/controls.js';
import type { LayoutContext, MeasuredLayout } from '../dom/features.js';
import type { Field } from '../dom/field.js';
import { sideOf } from '../view/in-flow.js';
import { arrangeAround } from './arrange-around.js';
import { arrange, moveIntoPlace, NO_ARRANGEMENT, type Arrangement } from './arrange.js';
import { insertMessages } from './insert-messages.js';
import { MoveWatcher } from './move-watcher.js';
import { Footprints } from './footprints.js';
import { cleanCopiedSpace, hasSpace } from './space-styles.js';

/** Keeps the messages that `auto` shows under their fields, for as long as there are any. */
export class MessageLayout implements MeasuredLayout {
  readonly #host: Element;
  readonly #context: LayoutContext;
  /** The fields with a message, and the element that each was arranged with. */
  readonly #fields = new Map<Field, Element>();
  #arrangement = NO_ARRANGEMENT;
  readonly #lengths = new Footprints();
  readonly #watcher = new MoveWatcher(
    () => this.refresh(),
    (scroller) => this.#leavesMessageBehind(scroller),
  );

  constructor(host: Element, context: LayoutContext) {
    this.#host = host;
    this.#context = context;
  }

  /** Puts these fields' elements into the DOM, where they can then be drawn. */
  insert(fields: readonly Field[]): void {
    const measured = fields.filter(({ element }) => !sideOf(element));
    insertMessages(measured, rootOfHost(this.#host));
  }

  /** Takes note of fields that have been drawn. `reworded` are those whose text is new. */
  update(drawn: readonly Field[], reworded: ReadonlySet<Field>): void {
    const cameOrWent = drawn.filter(
      (field) => field.auto && shownElementOf(field) !== this.#fields.get(field),
    );
    for (const field of cameOrWent) {
      const element = shownElementOf(field);
      if (element) this.#fields.set(field, element);
      else this.#fields.delete(field);
    }
    const rewordedInPlace = new Set(reworded);
    for (const field of cameOrWent) rewordedInPlace.delete(field);
    const changed = new Set([...cameOrWent, ...this.#resizedAmong(rewordedInPlace)]);
    if (changed.size)
      this.#arrange((fields, root) => arrangeAround(changed, fields, root, this.#arrangement));
  }

  refresh(): void {
    if (this.#fields.size && this.#isOutdated())
      this.#arrange((fields, root) => arrange(fields, root, this.#arrangement.styled));
  }

  pageChanged(added: readonly Element[]): void {
    this.#context.unobserved(() => added.forEach(cleanCopiedSpace));
    if (added.length) this.refresh();
    // A keystroke mustn't wait for it.
    else if (this.#fields.size) this.#watcher.lookSoon();
  }

  /** Watches the page for as long as there are messages. */
  #watch(): void {
    if (this.#fields.size) this.#watcher.watch(rootOfHost(this.#host), () => this.#measuredElements());
  }

  connect(signal: AbortSignal): void {
    this.#watch();
    signal.addEventListener('abort', () => this.#watcher.stop());
  }

  /** A new text that takes as much space as the old one moves nothing else. */
  #resizedAmong(reworded: ReadonlySet<Field>): Field[] {
    const fields = [...reworded].filter((field) => this.#fields.has(field));
    if (!fields.length) return [];
    moveIntoPlace(this.#arrangement.messages.filter(({ field }) => reworded.has(field)));
    return this.#lengths.findMoved(fields, rootOfHost(this.#host));
  }

  /** Whether a box that scrolls holds a field whose message had to go outside it. */
  #leavesMessageBehind(scroller: Element): boolean {
    return this.#arrangement.messages.some(
      ({ placement, element }) =>
        scroller !== placement.part && contains(scroller, placement.part) && !contains(scroller, element),
    );
  }

  #isOutdated(): boolean {
    if (!this.#arrangement.styled.every(hasSpace)) return true;
    return this.#lengths.findMoved(this.#fields.keys(), rootOfHost(this.#host)).length > 0;
  }

  #fieldsInPage(): Field[] {
    return [...this.#fields.keys()].filter(({ element, controls }) => element && controls[0]?.isConnected);
  }

  #arrange(pass: (fields: readonly Field[], root: Element) => Arrangement): void {
    const root = rootOfHost(this.#host);
    if (!root.isConnected) return;
    const fields = this.#fieldsInPage();
    this.#context.unobserved(() =>
      keepingScroll([root, ...this.#arrangement.styled], () => {
        insertMessages(fields, root);
        this.#arrangement = pass(fields, root);
      }),
    );
    this.#lengths.record(this.#fields.keys(), this.#arrangement.messages, root);
    if (fields.length) this.#watch();
    else this.#watcher.stop();
  }

  #measuredElements(): Element[] {
    const parts = this.#arrangement.messages.flatMap(({ placement }) => [placement.part, placement.owner]);
    const own = [...this.#fields].flatMap(([{ controls }, element]) => [...controls, element]);
    return [...own, ...parts];
  }
}

function shownElementOf({ element }: Field): Element | undefined {
  return element?.hidden === false && !sideOf(element) ? element : undefined;
}

/** While the space is taken away to be measured, a box that is scrolled to its end would lose its place. */
function keepingScroll(elements: readonly Element[], change: () => void): void {
  const ancestors = new Set<Element>();
  for (const element of elements)
    for (let each = flatParentOf(element); each && !ancestors.has(each); each = flatParentOf(each))
      ancestors.add(each);
  const offsets = [...ancestors]
    .filter(({ scrollTop }) => scrollTop > 0)
    .map((each) => [each, each.scrollTop] as const);
  change();
  for (const [scroller, top] of offsets)
    if (scroller.scrollTop < top) scroller.scrollTo({ top, behavior: 'instant' });
}
