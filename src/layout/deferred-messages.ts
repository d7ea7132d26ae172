// Measuring a thousand messages takes half a second. Those far from the screen wait until their fields come near it.
import { boxOf } from '../dom/controls.js';
import { AUTO, isDeferred, type Field } from '../dom/field.js';

/** So many are placed at once wherever they are. The first error, which gets the focus, is among them. */
const ALWAYS_PLACED = 30;

export class DeferredMessages {
  readonly #fields = new WeakMap<Element, Field>();
  readonly #onNear: (fields: Field[]) => void;
  #observer: IntersectionObserver | undefined;

  constructor(onNear: (fields: Field[]) => void) {
    this.#onNear = onNear;
  }

  /** Of these fields, which have just got a message, marks those that can wait. */
  defer(fields: readonly Field[]): void {
    const far = fields.slice(ALWAYS_PLACED).filter(({ inputs: [input] }) => {
      const { top, bottom } = boxOf(input ?? document.body);
      return top > 2 * innerHeight || bottom < -innerHeight;
    });
    for (const { element } of far) element?.setAttribute(AUTO, 'deferred');
  }

  /** Call it whenever a field has been drawn, since its control may be a new one. */
  watch(field: Field): void {
    const input = isDeferred(field) && field.inputs[0];
    if (!input) return;
    this.#fields.set(input, field);
    this.#observer ??= new IntersectionObserver(this.#onIntersection, { rootMargin: '100%' });
    this.#observer.observe(input);
  }

  readonly #onIntersection: IntersectionObserverCallback = (entries, observer) => {
    const near = entries.filter(({ isIntersecting }) => isIntersecting).map(({ target }) => target);
    for (const input of near) observer.unobserve(input);
    const fields = near.map((input) => this.#fields.get(input) as Field).filter(isDeferred);
    for (const { element } of fields) element?.setAttribute(AUTO, 'away');
    this.#onNear(fields);
  };
}
