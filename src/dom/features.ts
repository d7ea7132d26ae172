// The two places where the main entry adds to the core. The modules in `features` fill them.
import type { Rules } from '../rules/rule.js';
import type { Step } from '../rules/step.js';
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
  /** Compiles the built-in rules as well as the custom ones. */
  compileRules?: (rules: Rules) => Step[];
  createLayout?: (host: Element, context: LayoutContext) => MeasuredLayout;
} = {};
