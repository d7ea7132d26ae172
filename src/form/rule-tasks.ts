import { attributeOf, parseName } from '../protocol/names.js';
import type { Step } from '../rules/compile.js';
import type { Scope, Value } from '../rules/rule.js';
import { languageOf } from './controls.js';
import { fieldOf } from './directory.js';
import { stepsOf } from './field-rules.js';
import type { Field } from './field.js';
import { labelOf } from './labels.js';
import { nativeError } from './native-validity.js';
import { valueOfName, type Reading } from './reading.js';
import type { Scan } from './scan.js';

const CONFIRMING = /_confirmation(?=\]?$)/;

/** What a rule may consult in the browser. Most rules ask for nothing, so everything waits to be asked for. */
export class BrowserScope implements Scope {
  confirmation: Value | undefined;
  /** Whether a rule has looked at other fields. */
  readOthers = false;
  #aborter: AbortController | undefined;
  readonly #field: Field | undefined;
  readonly #name: string;
  readonly #scan: Scan;

  constructor(field: Field | undefined, name: string, scan: Scan) {
    this.#field = field;
    this.#name = name;
    this.#scan = scan;
  }

  get label(): string {
    return this.#field?.label ?? labelOf(this.#scan.named(this.#name));
  }

  get locale(): string {
    return languageOf(this.#field?.host ?? this.#scan.host) || 'en';
  }

  get model(): string | undefined {
    const { models } = this.#scan.settings;
    const [first, second] = parseName(this.#name);
    return second && (!models.length || models.includes(first ?? '')) ? first : models[0];
  }

  get attribute(): string {
    return attributeOf(this.#name);
  }

  get values(): Record<string, Value> {
    this.readOthers = true;
    return this.#scan.values;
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
  scope: BrowserScope;
  /** A confirmation whose target is invalid, and which can therefore say nothing. */
  moot?: boolean;
}

/** Whether a field breaks a native constraint or a built-in rule. It changes nothing and calls no custom rule. */
export function isPlainlyInvalid(field: Field, reading: Reading, scan: Scan): boolean {
  const scope = new BrowserScope(field, reading.name, scan);
  const fails = ({ rule, run }: Step): boolean =>
    !rule && Boolean((run(reading.value, scope, false) as unknown[] | undefined)?.length);
  return (
    reading.controls.length > 0 && (reading.controls.some(nativeError) || stepsOf(field.host).some(fails))
  );
}

/** A confirmation may be declared on either of its two fields. Its error is always the confirming one's. */
export function tasksFor(field: Field, { name, value }: Reading, scan: Scan): Task[] {
  const own = stepsOf(field.host);
  const declared = own.filter((step) => step.name === 'confirmation');
  const tasks = own
    .filter((step) => !declared.includes(step))
    .map((step): Task => ({ step, value, scope: new BrowserScope(field, name, scan) }));
  const named = declared[0]?.options.of as string | undefined;
  const confirms = named !== undefined || CONFIRMING.test(name);
  if (!confirms && !declared.length) return tasks;

  const otherName =
    named ?? (confirms ? name.replace(CONFIRMING, '') : name.replace(/\]?$/, '_confirmation$&'));
  const controls = scan.named(otherName);
  const other = controls[0] && fieldOf(controls[0]);
  // A confirming control that has no wrapper has no place for an error, so its target shows it.
  if (!controls.length || (!confirms && other)) return tasks;

  const otherValue = valueOfName(controls, scan);
  const scope = confirms ? new BrowserScope(other, otherName, scan) : new BrowserScope(field, name, scan);
  scope.confirmation = (confirms ? value : otherValue) ?? '';
  scope.readOthers = true;
  const steps =
    declared.length || !other
      ? declared
      : stepsOf(other.host).filter((step) => step.name === 'confirmation' && !step.options.of);
  const moot =
    confirms &&
    steps.length > 0 &&
    (other
      ? other.showsError || isPlainlyInvalid(other, scan.read(other), scan)
      : controls.some(nativeError));
  return [...tasks, ...steps.map((step) => ({ step, value: confirms ? otherValue : value, scope, moot }))];
}
