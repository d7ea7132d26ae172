import { fingerprint } from '../../protocol/fingerprint.js';
import { hidePasswords } from '../../protocol/hide-passwords.js';
import { getOrInsert } from '../../collections/maps.js';
import { reasonOf } from '../../protocol/reason.js';
import { isAsyncFunction } from '../../rules/step.js';
import type { Finding } from '../../rules/rule.js';
import type { Outbox, RuleCall, RuleOutcome } from '../events.js';
import { findingsOf, type LocalError, type LocalResult } from './field-status.js';
import type { FieldStore } from './field-store.js';
import type { FieldId, FieldReading, FieldRule, Page } from '../page.js';
import { tasksFor, type RuleScope, type Task } from './rule-tasks.js';

/** One run of one rule. An asynchronous one is remembered, so that it isn't asked the same thing twice. */
interface Run {
  signature: string;
  scope: RuleScope;
  call?: RuleCall;
  outcome?: RuleOutcome;
}

/** What a rule has to say at a submit, where it can't be waited for. */
export type Standing = 'passed' | 'error' | 'asyncError' | 'unanswered' | 'failed';

/** Nothing can be said of a value that hasn't reached its control. */
const UNKNOWN: LocalResult = { errors: [], previousErrors: [], undecided: true };

/** Runs the native constraints and `rules` of a form's fields. */
export class LocalRules {
  readonly #fields: FieldStore;
  readonly #outbox: Outbox;
  readonly #asyncRuns = new WeakMap<FieldId, Map<FieldRule, Run>>();

  constructor(fields: FieldStore, outbox: Outbox) {
    this.#fields = fields;
    this.#outbox = outbox;
  }

  /** Runs every rule of a field. `retry` calls again the asynchronous ones that failed. */
  run(field: FieldId, page: Page, retry: boolean): LocalResult {
    const reading = page.read(field);
    if (reading.unsynced) return UNKNOWN;
    const { local: earlier } = findingsOf(this.#fields.get(field));
    const errors: LocalError[] = [];
    const previousErrors: LocalError[] = [];
    const result: Partial<LocalResult> = {};
    for (const task of tasksFor(reading, page, this.#fields)) {
      if (task.targetInvalid) {
        result.targetInvalid = result.dependent = true;
        continue;
      }
      const { scope, call, outcome } = this.#runOnce(field, task, page, retry, errors.length > 0);
      result.dependent ||= scope.readOthers;
      if (!outcome) {
        // While a rule is still out, its earlier errors stay up.
        result.pending = true;
        previousErrors.push(
          ...[...earlier.errors, ...earlier.previousErrors].filter(({ step }) => step === task.step),
        );
      } else if ('failure' in outcome) {
        result.failure = `the rule "${task.step.name}" failed: ${outcome.failure}`;
      } else if (outcome.finding) {
        errors.push(...inWords(task, outcome.finding, call !== undefined));
      } else {
        result.undecided = true;
      }
    }
    if (result.failure && (retry || !earlier.failure))
      this.#outbox.notifications.push({ type: 'unavailable', failure: { reason: result.failure } });
    return { ...result, previousErrors, errors: withNativeError(errors, reading) };
  }

  /** What the rules of all fields come to, up to the first `error`. It shows nothing, and calls no `async` function. */
  peek(page: Page): Set<Standing> {
    const found = new Set<Standing>();
    for (const field of page.fields) {
      const reading = page.read(field);
      if (!reading.willValidate || reading.unsynced) continue;
      if (reading.nativeError) found.add('error');
      for (const task of tasksFor(reading, page, this.#fields))
        if (!task.targetInvalid && !found.has('error')) found.add(this.#peekAt(field, task, page));
      if (found.has('error')) break;
    }
    return found;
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

  #peekAt(field: FieldId, task: Task, page: Page): Standing {
    const earlier = this.#asyncRuns.get(field)?.get(task.step);
    const wasAsked = earlier && isAboutPresentValues(earlier, field, page);
    if (!wasAsked && isAsyncFunction(task.step.rule?.check)) return 'unanswered';
    const { call, outcome } = this.#runOnce(field, task, page, false, false);
    if (!outcome) return 'unanswered';
    if ('failure' in outcome) return 'failed';
    if (!outcome.finding?.length) return 'passed';
    return call ? 'asyncError' : 'error';
  }

  /** Runs a rule, unless an asynchronous run about the same values is still out or has answered. */
  #runOnce(field: FieldId, { step, value, scope }: Task, page: Page, retry: boolean, invalid: boolean): Run {
    const { signature } = page.read(field);
    const runs = this.#asyncRuns.get(field);
    const earlier = runs?.get(step);
    if (earlier) {
      const isRetried = retry && earlier.outcome && 'failure' in earlier.outcome;
      if (isAboutPresentValues(earlier, field, page) && !isRetried) return earlier;
      runs?.delete(step);
      if (!earlier.outcome) earlier.scope.abort();
    }

    const run: Run = { signature, scope };
    try {
      const answer = step.run(value, scope, invalid);
      if (answer instanceof Promise) {
        run.call = { field, answer, signal: scope.signal };
        getOrInsert(this.#asyncRuns, field, () => new Map()).set(step, run);
        this.#outbox.commands.push({
          type: 'awaitRule',
          call: run.call,
          timeout: page.settings.requestTimeout,
        });
      } else {
        run.outcome = { finding: answer };
      }
    } catch (error) {
      run.outcome = { failure: reasonOf(error) };
    }
    return run;
  }
}

function isAboutPresentValues({ signature, scope }: Run, field: FieldId, page: Page): boolean {
  if (signature !== page.read(field).signature) return false;
  return !scope.readOthers || fingerprint(scope.values) === fingerprint(page.values);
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
  const passwords = scope.isPassword && typeof value === 'string' ? [value] : [];
  return failures.map((failure) => {
    const error = step.describe(failure, value, scope);
    return { ...error, message: hidePasswords(error.message, passwords), step, async };
  });
}

/** Rules speak in the server's words, so they outrank a native constraint; but not input that cannot be read. */
function withNativeError(errors: LocalError[], reading: FieldReading): LocalError[] {
  if (errors.length && !reading.badInput) return errors;
  const { nativeError } = reading;
  return nativeError ? [nativeError] : errors;
}
