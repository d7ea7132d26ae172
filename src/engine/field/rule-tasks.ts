import { attributeOf, confirmationName, confirmedName, parseName } from '../../protocol/names.js';
import type { DateFault, Scope, Value } from '../../rules/rule.js';
import { showsError } from './field-status.js';
import type { FieldStore } from './field-store.js';
import type { FieldReading, FieldRule, Page } from '../page.js';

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
    const [first = '', second] = parseName(this.#reading.name);
    const mayBeModel = !models.length || models.includes(first);
    return second && mayBeModel ? first : models[0];
  }

  get attribute(): string {
    return attributeOf(this.#reading.name);
  }

  get isPassword(): boolean {
    return this.#reading.isPassword;
  }

  get dateFault(): DateFault | undefined {
    return this.#reading.dateFault;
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
  step: FieldRule;
  value: Value;
  scope: RuleScope;
  /** It confirms a field that is invalid, and can therefore say nothing. */
  targetInvalid?: boolean;
}

/** Whether a field breaks a native constraint or a built-in rule. It changes nothing and calls no custom rule. */
export function isPlainlyInvalid(reading: FieldReading, page: Page): boolean {
  if (!reading.willValidate || reading.unsynced) return false;
  if (reading.nativeError) return true;
  const scope = new RuleScope(reading, page);
  const fails = ({ run }: FieldRule): boolean =>
    Boolean((run(reading.value, scope, false) as unknown[] | undefined)?.length);
  return reading.rules.filter(({ rule }) => !rule).some(fails);
}

export function tasksFor(reading: FieldReading, page: Page, fields: FieldStore): Task[] {
  const { value, rules } = reading;
  const own = rules
    .filter((step) => !isConfirmation(step))
    .map((step): Task => ({ step, value, scope: new RuleScope(reading, page) }));
  return [...own, ...confirmationTasks(reading, page, fields)];
}

function isConfirmation({ name }: FieldRule): boolean {
  return name === 'confirmation';
}

/** A confirmation may be declared on either of its two fields. Its error is always the confirming one's. */
function confirmationTasks(reading: FieldReading, page: Page, fields: FieldStore): Task[] {
  const compare = (
    target: FieldReading,
    confirming: FieldReading,
    steps: FieldRule[],
    targetInvalid = false,
  ): Task[] => {
    const scope = new RuleScope(target, page);
    scope.confirmation = confirming.value ?? '';
    scope.readOthers = true;
    return steps.map((step) => ({ step, value: target.value, scope, targetInvalid }));
  };
  const declared = reading.rules.filter(isConfirmation);
  const targetName = (declared[0]?.options.of as string | undefined) ?? confirmedName(reading.name);
  if (targetName === undefined) {
    // A confirming control that belongs to no field has no place for an error, so its target shows it.
    const confirming = declared[0] && page.readName(confirmationName(reading.name));
    return confirming && !confirming.field ? compare(reading, confirming, declared) : [];
  }

  const target = page.readName(targetName);
  const steps = declared.length
    ? declared
    : target?.rules.filter((step) => isConfirmation(step) && !step.options.of);
  if (!target || !steps?.length) return [];
  const isInvalid = (target.field && showsError(fields.get(target.field))) || isPlainlyInvalid(target, page);
  return compare(target, reading, steps, isInvalid);
}
