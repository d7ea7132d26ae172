import { attributeOf, parseName } from '../protocol/names.js';
import type { Step } from '../rules/compile.js';
import type { Scope, Value } from '../rules/rule.js';
import { showsError } from './field-status.js';
import type { FieldStore } from './field-store.js';
import type { FieldReading, Page } from './page.js';

const CONFIRMING = /_confirmation(?=\]?$)/;

/** What a rule may consult. Most rules ask for nothing, so everything waits to be asked for. */
export class RuleScope implements Scope {
  confirmation: Value | undefined;
  /** Whether a rule has looked at other fields. */
  readOthers = false;
  #aborter: AbortController | undefined;
  readonly #reading: FieldReading;
  readonly #page: Page;

  constructor(reading: FieldReading, page: Page) {
    this.#reading = reading;
    this.#page = page;
  }

  get label(): string {
    return this.#reading.label;
  }

  get locale(): string {
    return this.#reading.locale || 'en';
  }

  get model(): string | undefined {
    const { models } = this.#page.settings;
    const [first, second] = parseName(this.#reading.name);
    return second && (!models.length || models.includes(first ?? '')) ? first : models[0];
  }

  get attribute(): string {
    return attributeOf(this.#reading.name);
  }

  get values(): Record<string, Value> {
    this.readOthers = true;
    return this.#page.values;
  }

  get signal(): AbortSignal {
    return (this.#aborter ??= new AbortController()).signal;
  }

  abort(): void {
    (this.#aborter ??= new AbortController()).abort();
  }
}

/** One rule, with the value and the scope to run it on. */
export interface Task {
  step: Step;
  value: Value;
  scope: RuleScope;
  /** It confirms a field that is invalid, and can therefore say nothing. */
  targetInvalid?: boolean;
}

/** Whether a field breaks a native constraint or a built-in rule. It changes nothing and calls no custom rule. */
export function isPlainlyInvalid(reading: FieldReading, page: Page): boolean {
  const scope = new RuleScope(reading, page);
  const fails = ({ rule, run }: Step): boolean =>
    !rule && Boolean((run(reading.value, scope, false) as unknown[] | undefined)?.length);
  return (
    reading.willValidate &&
    !reading.lagging &&
    (reading.nativeError !== undefined || reading.rules.some(fails))
  );
}

/** A confirmation may be declared on either of its two fields. Its error is always the confirming one's. */
export function tasksFor(reading: FieldReading, page: Page, fields: FieldStore): Task[] {
  const { name, value, rules } = reading;
  const declared = rules.filter((step) => step.name === 'confirmation');
  const tasks = rules
    .filter((step) => !declared.includes(step))
    .map((step): Task => ({ step, value, scope: new RuleScope(reading, page) }));
  const named = declared[0]?.options.of as string | undefined;
  const confirms = named !== undefined || CONFIRMING.test(name);
  if (!confirms && !declared.length) return tasks;

  const other = page.readName(
    named ?? (confirms ? name.replace(CONFIRMING, '') : name.replace(/\]?$/, '_confirmation$&')),
  );
  // A confirming control that belongs to no field has no place for an error, so its target shows it.
  if (!other || (!confirms && other.field)) return tasks;

  const [target, confirming] = confirms ? [other, reading] : [reading, other];
  const scope = new RuleScope(target, page);
  scope.confirmation = confirming.value ?? '';
  scope.readOthers = true;
  const steps = declared.length
    ? declared
    : other.rules.filter((step) => step.name === 'confirmation' && !step.options.of);
  const targetInvalid =
    confirms &&
    steps.length > 0 &&
    ((other.field && showsError(fields.get(other.field))) || isPlainlyInvalid(other, page));
  return [...tasks, ...steps.map((step) => ({ step, value: target.value, scope, targetInvalid }))];
}
