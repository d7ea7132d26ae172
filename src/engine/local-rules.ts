import { fingerprint } from '../protocol/fingerprint.js';
import { reasonOf } from '../protocol/reason.js';
import type { Step } from '../rules/compile.js';
import type { Finding } from '../rules/rule.js';
import { wordFailure } from '../rules/wording.js';
import type { Outbox, RuleCall, RuleOutcome } from './events.js';
import { findingsOf, type LocalError, type LocalResult } from './field-status.js';
import type { FieldStore } from './field-store.js';
import type { FieldId, FieldReading, Page } from './page.js';
import { tasksFor, type RuleScope, type Task } from './rule-tasks.js';

/** One run of one rule. An asynchronous one is remembered, so that it isn't asked the same thing twice. */
interface Run {
  signature: string;
  scope: RuleScope;
  call?: RuleCall;
  outcome?: RuleOutcome;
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
    if (reading.lagging) return UNKNOWN;
    const { local: earlier } = findingsOf(this.#fields.get(field));
    const errors: LocalError[] = [];
    const previousErrors: LocalError[] = [];
    let pending = false;
    let undecided = false;
    let targetInvalid = false;
    let dependent = false;
    let failure: string | undefined;

    for (const task of tasksFor(reading, page, this.#fields)) {
      const run = task.targetInvalid
        ? undefined
        : (this.#reusableRun(field, task, page, retry) ?? this.#start(field, task, page, errors.length > 0));
      const outcome = run?.outcome;
      dependent ||= (run ?? task).scope.readOthers;
      if (!run) {
        targetInvalid = true;
      } else if (!outcome) {
        pending = true;
        previousErrors.push(
          ...[...earlier.errors, ...earlier.previousErrors].filter(({ step }) => step === task.step),
        );
      } else if ('failure' in outcome) {
        failure = `the rule "${task.step.name}" failed: ${outcome.failure}`;
      } else if (outcome.finding) {
        errors.push(...inWords(task, outcome.finding, run.call !== undefined));
      } else {
        undecided = true;
      }
    }
    if (failure && (retry || !earlier.failure))
      this.#outbox.notifications.push({ type: 'unavailable', failure: { reason: failure } });
    const all = withNativeError(errors, reading);
    return { errors: all, previousErrors, pending, undecided, targetInvalid, dependent, failure };
  }

  /** At a keystroke: drops the errors that are no longer found, and adds none. */
  withoutFixedErrors(local: LocalResult, reading: FieldReading, page: Page): LocalResult {
    if (reading.lagging) return UNKNOWN;
    const { errors, previousErrors } = local;
    const found = errors.some(({ step }) => !step) ? withNativeError([], reading) : [];
    for (const task of tasksFor(reading, page, this.#fields)) {
      if (task.targetInvalid || !errors.some(({ step, async }) => step === task.step && !async)) continue;
      try {
        const finding = task.step.run(task.value, task.scope, false);
        if (finding instanceof Promise) finding.catch(() => undefined);
        else found.push(...inWords(task, finding ?? []));
      } catch {
        // The run after the debounce reports it.
      }
    }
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
    const { signature, scope, outcome } = run;
    const sameOthers = !scope.readOthers || fingerprint(scope.values) === fingerprint(page.values);
    const failed = outcome && 'failure' in outcome;
    if (signature === page.read(field).signature && sameOthers && !(failed && retry)) return run;
    runs?.delete(step);
    if (!outcome) scope.abort();
    return undefined;
  }

  #start(field: FieldId, { step, value, scope }: Task, page: Page, invalid: boolean): Run {
    const run: Run = { signature: page.read(field).signature, scope };
    try {
      const answer = step.run(value, scope, invalid);
      if (answer instanceof Promise) {
        const call = (run.call = { field, answer, signal: scope.signal });
        this.#asyncRuns.set(field, (this.#asyncRuns.get(field) ?? new Map<Step, Run>()).set(step, run));
        this.#outbox.commands.push({ type: 'awaitRule', call, timeout: page.settings.requestTimeout });
      } else {
        run.outcome = { finding: answer };
      }
    } catch (error) {
      run.outcome = { failure: reasonOf(error) };
    }
    return run;
  }
}

function inWords({ step, value, scope }: Task, failures: NonNullable<Finding>, async = false): LocalError[] {
  return failures.map((failure) => ({ ...wordFailure(failure, step, value, scope), step, async }));
}

/** Rules speak in the server's words, so they outrank a native constraint; but not input that cannot be read. */
function withNativeError(errors: LocalError[], reading: FieldReading): LocalError[] {
  const error = (reading.badInput || !errors.length) && reading.nativeError;
  return error ? [error] : errors;
}
