import { fingerprint } from '../../protocol/fingerprint.js';
import { reasonOf } from '../../protocol/reason.js';
import type { Step } from '../../rules/step.js';
import type { Finding } from '../../rules/rule.js';
import { wordFailure } from '../../rules/wording.js';
import type { Outbox, RuleCall, RuleOutcome } from '../events.js';
import { findingsOf, type LocalError, type LocalResult } from './field-status.js';
import type { FieldStore } from './field-store.js';
import type { FieldId, FieldReading, Page } from '../page.js';
import { tasksFor, type RuleScope, type Task } from './rule-tasks.js';

/** One run of one rule. An asynchronous one is remembered, so that it isn't asked the same thing twice. */
interface Run {
  signature: string;
  scope: RuleScope;
  call?: RuleCall;
  outcome?: RuleOutcome;
}

/** A field's result, while its rules are being run. */
interface Gathered {
  errors: LocalError[];
  previousErrors: LocalError[];
  pending: boolean;
  undecided: boolean;
  targetInvalid: boolean;
  dependent: boolean;
  failure?: string;
}

/** Nothing can be said of a value that hasn't reached its control. */
const UNKNOWN: LocalResult = { errors: [], previousErrors: [], undecided: true };

/** Runs the native constraints and `rules` of a form's fields. */
export class LocalRules {
  readonly #fields: FieldStore;
  readonly #outbox: Outbox;
  readonly #asyncRuns = new WeakMap<FieldId, Map<Step, Run>>();

  constructor(fields: FieldStore, outbox: Outbox) {
    this.#fields = fields;
    this.#outbox = outbox;
  }

  /** Runs every rule of a field. `retry` calls again the asynchronous ones that failed. */
  run(field: FieldId, page: Page, retry: boolean): LocalResult {
    const reading = page.read(field);
    if (reading.unsynced) return UNKNOWN;
    const { local: earlier } = findingsOf(this.#fields.get(field));
    const result = emptyResult();
    for (const task of tasksFor(reading, page, this.#fields)) {
      if (task.targetInvalid) {
        result.targetInvalid = result.dependent = true;
        continue;
      }
      const run =
        this.#reusableRun(field, task, page, retry) ??
        this.#start(field, task, page, result.errors.length > 0);
      addRun(result, run, task, earlier);
    }
    const { failure } = result;
    const isNews = retry || !earlier.failure;
    if (failure && isNews)
      this.#outbox.notifications.push({ type: 'unavailable', failure: { reason: failure } });
    return { ...result, errors: withNativeError(result.errors, reading) };
  }

  /** At a keystroke: drops the errors that are no longer found, and adds none. */
  withoutFixedErrors(local: LocalResult, reading: FieldReading, page: Page): LocalResult {
    if (reading.unsynced) return UNKNOWN;
    const { errors, previousErrors } = local;
    const found = errors.some(({ step }) => !step) ? withNativeError([], reading) : [];
    const hadError = ({ step }: Task): boolean => errors.some((error) => error.step === step && !error.async);
    const tasks = tasksFor(reading, page, this.#fields).filter((task) => !task.targetInvalid);
    found.push(...tasks.filter(hadError).flatMap(errorsAtOnce));
    return {
      ...local,
      errors: found.filter(({ type, step }) => errors.some((old) => old.type === type && old.step === step)),
      previousErrors: [...previousErrors, ...errors.filter(({ async }) => async)],
    };
  }

  /** Takes an asynchronous rule's answer. Tells whether it was still wanted. */
  settle(call: RuleCall, outcome: RuleOutcome): boolean {
    const run = [...(this.#asyncRuns.get(call.field)?.values() ?? [])].find((each) => each.call === call);
    if (!run || run.outcome) return false;
    run.outcome = outcome;
    if ('failure' in outcome) run.scope.abort();
    return true;
  }

  /** Aborts a field's rules that are still out. With `forget`, the answers of the others go too. */
  cancel(field: FieldId, forget: boolean): void {
    const runs = this.#asyncRuns.get(field);
    for (const [step, { outcome, scope }] of runs ?? []) {
      if (forget || !outcome) runs?.delete(step);
      if (!outcome) scope.abort();
    }
  }

  #reusableRun(field: FieldId, { step }: Task, page: Page, retry: boolean): Run | undefined {
    const runs = this.#asyncRuns.get(field);
    const run = runs?.get(step);
    if (!run) return undefined;
    const isRetried = retry && hasFailed(run);
    if (!isRetried && isAboutPresentValues(run, field, page)) return run;
    runs?.delete(step);
    if (!run.outcome) run.scope.abort();
    return undefined;
  }

  #start(field: FieldId, { step, value, scope }: Task, page: Page, invalid: boolean): Run {
    const run: Run = { signature: page.read(field).signature, scope };
    try {
      const answer = step.run(value, scope, invalid);
      if (answer instanceof Promise) {
        const call = { field, answer, signal: scope.signal };
        run.call = call;
        this.#runsOf(field).set(step, run);
        this.#outbox.commands.push({ type: 'awaitRule', call, timeout: page.settings.requestTimeout });
      } else {
        run.outcome = { finding: answer };
      }
    } catch (error) {
      run.outcome = { failure: reasonOf(error) };
    }
    return run;
  }

  #runsOf(field: FieldId): Map<Step, Run> {
    const runs = this.#asyncRuns.get(field) ?? new Map<Step, Run>();
    this.#asyncRuns.set(field, runs);
    return runs;
  }
}

function hasFailed({ outcome }: Run): boolean {
  return outcome !== undefined && 'failure' in outcome;
}

function isAboutPresentValues({ signature, scope }: Run, field: FieldId, page: Page): boolean {
  if (signature !== page.read(field).signature) return false;
  return !scope.readOthers || fingerprint(scope.values) === fingerprint(page.values);
}

function emptyResult(): Gathered {
  return {
    errors: [],
    previousErrors: [],
    pending: false,
    undecided: false,
    targetInvalid: false,
    dependent: false,
  };
}

/** Adds what one rule has come to. While it is still out, its `earlier` errors are kept. */
function addRun(result: Gathered, { scope, call, outcome }: Run, task: Task, earlier: LocalResult): void {
  result.dependent ||= scope.readOthers;
  if (!outcome) {
    result.pending = true;
    const shown = [...earlier.errors, ...earlier.previousErrors];
    result.previousErrors.push(...shown.filter(({ step }) => step === task.step));
  } else if ('failure' in outcome) {
    result.failure = `the rule "${task.step.name}" failed: ${outcome.failure}`;
  } else if (outcome.finding) {
    result.errors.push(...inWords(task, outcome.finding, call !== undefined));
  } else {
    result.undecided = true;
  }
}

/** What a rule finds without being waited for. If it throws, the run after the debounce reports that. */
function errorsAtOnce(task: Task): LocalError[] {
  try {
    const finding = task.step.run(task.value, task.scope, false);
    if (!(finding instanceof Promise)) return inWords(task, finding ?? []);
    finding.catch(() => undefined);
    return [];
  } catch {
    return [];
  }
}

function inWords({ step, value, scope }: Task, failures: NonNullable<Finding>, async = false): LocalError[] {
  return failures.map((failure) => ({ ...wordFailure(failure, step, value, scope), step, async }));
}

/** Rules speak in the server's words, so they outrank a native constraint; but not input that cannot be read. */
function withNativeError(errors: LocalError[], reading: FieldReading): LocalError[] {
  if (errors.length && !reading.badInput) return errors;
  const { nativeError } = reading;
  return nativeError ? [nativeError] : errors;
}
