import type { Step } from '../rules/compile.js';
import type { Finding, RuleError } from '../rules/rule.js';
import { wordFailure } from '../rules/wording.js';
import { reasonOf } from './complain.js';
import { fingerprint } from './controls.js';
import type { Field } from './field.js';
import { nativeError } from './native-validity.js';
import type { Reading } from './reading.js';
import { tasksFor, type BrowserScope, type Task } from './rule-tasks.js';
import type { Scan } from './scan.js';

interface LocalError extends RuleError {
  /** None for a native constraint. */
  step?: Step;
  /** An asynchronous rule found it. */
  late?: boolean;
}

/** One call of an asynchronous rule. */
interface Call {
  signature: string;
  scan: Scan;
  scope: BrowserScope;
  outcome?: { finding: Finding } | { failure: string };
}

/** A field's native constraints and `rules`, and what they last found. */
export class LocalRules {
  errors: readonly LocalError[] = [];
  /** An asynchronous rule's earlier errors, which stay on show until it answers again. */
  lingering: readonly LocalError[] = [];
  pending = false;
  /** A rule was left to the server, or couldn't tell. */
  undecided = false;
  /** A confirmation's target is invalid. */
  moot = false;
  /** Why a rule gave no answer. */
  failure: string | undefined;
  /** Its verdict hangs on other fields. */
  dependent = false;
  readonly #field: Field;
  #calls: Map<Step, Call> | undefined;

  constructor(field: Field) {
    this.#field = field;
  }

  /** Whether these rules settle the matter, so that the server's word on this field isn't wanted. */
  get decides(): boolean {
    return this.errors.length > 0 || this.moot;
  }

  /** Runs every rule. `retry` calls again the asynchronous ones that failed; `onLate` hears when one answers. */
  judge(reading: Reading, scan: Scan, retry: boolean, onLate: () => void): void {
    const earlier = [...this.errors, ...this.lingering];
    const errors: LocalError[] = [];
    const lingering: LocalError[] = [];
    this.pending = this.undecided = this.moot = this.dependent = false;
    this.failure = undefined;

    for (const task of tasksFor(this.#field, reading, scan)) {
      const { step, scope, moot } = task;
      const call = moot
        ? undefined
        : this.#call(task, reading.signature, scan, retry, errors.length > 0, onLate);
      const outcome = call?.outcome;
      this.dependent ||= (call?.scope ?? scope).readOthers;
      if (moot) {
        this.moot = true;
      } else if (!outcome) {
        this.pending = true;
        lingering.push(...earlier.filter((error) => error.step === step));
      } else if ('failure' in outcome) {
        this.failure = `the rule "${step.name}" failed: ${outcome.failure}`;
      } else if (outcome.finding) {
        errors.push(...word(task, outcome.finding, this.#calls?.has(step)));
      } else {
        this.undecided = true;
      }
    }
    this.errors = withNative(errors, reading);
    this.lingering = lingering;
  }

  /** At a keystroke: drops the errors that are no longer found, and adds none. Tells whether any changed. */
  narrow(reading: Reading, scan: Scan): boolean {
    const { errors } = this;
    this.lingering = [...this.lingering, ...errors.filter(({ late }) => late)];

    const found: LocalError[] = errors.some(({ step }) => !step) ? withNative([], reading) : [];
    for (const task of tasksFor(this.#field, reading, scan)) {
      if (task.moot || !errors.some(({ step, late }) => step === task.step && !late)) continue;
      try {
        const finding = task.step.run(task.value, task.scope, false);
        if (finding instanceof Promise) finding.catch(() => undefined);
        else found.push(...word(task, finding ?? []));
      } catch {
        // The check after the pause reports it.
      }
    }
    this.errors = found.filter(({ type, step }) =>
      errors.some((error) => error.type === type && error.step === step),
    );
    return errors.some(({ message }, index) => message !== this.errors[index]?.message);
  }

  /** Aborts the rules that are still out. */
  cancel(): void {
    for (const [step, call] of this.#calls ?? []) {
      if (call.outcome) continue;
      this.#calls?.delete(step);
      call.scope.abort();
    }
    this.pending = false;
  }

  #call(
    task: Task,
    signature: string,
    scan: Scan,
    retry: boolean,
    invalid: boolean,
    onLate: () => void,
  ): Call {
    const { step, value, scope } = task;
    const earlier = this.#calls?.get(step);
    if (earlier) {
      const sameOthers =
        !earlier.scope.readOthers || fingerprint(earlier.scan.values) === fingerprint(scan.values);
      const failed = earlier.outcome && 'failure' in earlier.outcome;
      if (earlier.signature === signature && sameOthers && !(failed && retry)) return earlier;
      this.#calls?.delete(step);
      if (!earlier.outcome) earlier.scope.abort();
    }

    const call: Call = { signature, scan, scope };
    try {
      const finding = step.run(value, scope, invalid);
      if (finding instanceof Promise) this.#await(step, call, finding, onLate);
      else call.outcome = { finding };
    } catch (error) {
      call.outcome = { failure: reasonOf(error) };
    }
    return call;
  }

  #await(step: Step, call: Call, answer: Promise<Finding>, onLate: () => void): void {
    const { requestTimeout } = call.scan.settings;
    const finish = (outcome: NonNullable<Call['outcome']>): void => {
      clearTimeout(timer);
      if (call.outcome || this.#calls?.get(step) !== call) return;
      call.outcome = outcome;
      onLate();
    };
    const timer = setTimeout(() => {
      finish({ failure: `no answer in ${requestTimeout} ms` });
      call.scope.abort();
    }, requestTimeout);
    call.scope.signal.addEventListener('abort', () => clearTimeout(timer));
    (this.#calls ??= new Map()).set(step, call);
    answer.then(
      (finding) => finish({ finding }),
      (error: unknown) => finish({ failure: reasonOf(error) }),
    );
  }
}

function word({ step, value, scope }: Task, failures: NonNullable<Finding>, late = false): LocalError[] {
  return failures.map((failure) => ({ ...wordFailure(failure, step, value, scope), step, late }));
}

/** Rules speak in the server's words, so they outrank a native constraint; but not input that cannot be read. */
function withNative(errors: LocalError[], { controls }: Reading): LocalError[] {
  const unreadable = controls.find(({ validity }) => validity?.badInput);
  for (const control of unreadable ? [unreadable] : errors.length ? [] : controls) {
    const error = nativeError(control);
    if (error) return [error];
  }
  return errors;
}
