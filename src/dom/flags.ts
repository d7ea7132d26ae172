import { toggle } from '../collections/sets.js';

/**
 * Gives boolean attributes their properties. Vue sets the property to `''` for a bare attribute, and React does for
 * `local=""`, so that counts as on. Lit wraps these accessors as it would its own.
 */
export function defineFlags(prototype: object, ...names: string[]): void {
  for (const name of names) {
    const elementsOn = new WeakSet<object>();
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: object): boolean {
        return elementsOn.has(this);
      },
      set(this: object, value: unknown): void {
        toggle(elementsOn, this, value || value === '');
      },
    });
  }
}
