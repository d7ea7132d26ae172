// The two places where the main entry adds to the core. The modules in `features` fill them.
import type { FieldRule } from '../engine/page.js';
import type { Rules } from '../rules/rule.js';
import { oneOf, type FormElement } from './attributes.js';
import type { Field } from './field.js';

/** What a layout needs to know of the page. */
export interface LayoutContext {
  /** Runs our own DOM changes, which mustn't be taken for the page's. */
  unobserved(write: () => void): void;
}

/** Places the messages of one form's `auto` fields by measuring the page. */
export interface MeasuredLayout {
  /** Watches the page until `signal` aborts. */
  connect(signal: AbortSignal): void;
  /** Puts these fields' elements into the DOM, where they can then be drawn. */
  insert(fields: readonly Field[]): void;
  /** These fields have been drawn. `reworded` are those whose text is new. */
  update(drawn: readonly Field[], reworded: ReadonlySet<Field>): void;
  /** The page has changed its DOM, and added these elements. */
  pageChanged(added: readonly Element[]): void;
  /** Places the messages again now, if anything has moved. */
  refresh(): void;
}

export const features: {
  compileRules?: (rules: Rules) => FieldRule[];
  createLayout?: (host: Element, context: LayoutContext) => MeasuredLayout;
} = {};

/** The side of its control on which a message of `auto` stands in the flow. With none, it is placed by measuring. */
export function placementOf(host: FormElement): 'before' | 'after' | undefined {
  const given = oneOf(host, 'placement', host.placement, ['', 'before', 'after']);
  return given || (features.createLayout ? undefined : 'after');
}
