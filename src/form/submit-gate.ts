import type { Checker } from './checker.js';
import { fingerprint, formMember, formOf } from './controls.js';
import { Demand, summarise } from './demand.js';
import { ValidatedRefusedEvent } from './events.js';
import type { Presenter } from './presenter.js';
import type { Scan } from './scan.js';
import type { ValidationResult } from './types.js';

/** How long a repeat of a submit counts as a double click. */
const REPEAT_MS = 1000;

/** How often a script may change the entries between a verdict and its submit before the submit just goes. */
const MAX_RECHECKS = 2;

interface Held {
  demand: Demand;
  submitter: HTMLElement | null;
  rechecks: number;
  /** The values that were cleared to go, once the verdict is in. */
  cleared?: string;
  timer?: ReturnType<typeof setTimeout>;
}

/** Decides each submit: it passes, is refused, or is held until its verdict is in and then sent again. */
export class SubmitGate {
  readonly #look: () => Scan;
  readonly #checker: Checker;
  readonly #presenter: Presenter;
  #held: Held | undefined;
  /** The check that goes on after a refusal, so that the server's errors join the local ones. */
  #afterRefusal: Demand | undefined;
  #resuming: Held | undefined;
  #passed: { at: number; values: string; submitter: HTMLElement | null } | undefined;

  constructor(look: () => Scan, checker: Checker, presenter: Presenter) {
    this.#look = look;
    this.#checker = checker;
    this.#presenter = presenter;
  }

  get holding(): boolean {
    return this.#held !== undefined;
  }

  onSubmit(event: SubmitEvent): void {
    const { submitter } = event;
    const scan = this.#look();
    const resumed = this.#resuming;
    this.#resuming = undefined;
    let values: string | undefined;
    const current = (): string => (values ??= fingerprint(scan.values));
    const stop = (): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const pass = (): void => {
      this.#passed = { at: performance.now(), values: current(), submitter };
      this.#presenter.flush();
    };

    const last = this.#passed;
    if (
      last &&
      performance.now() - last.at < REPEAT_MS &&
      sameButton(last.submitter, submitter) &&
      last.values === current()
    )
      return stop();
    this.withdraw();
    if (submitter?.hasAttribute('formnovalidate')) return pass();
    if (resumed && (resumed.cleared === current() || resumed.rechecks >= MAX_RECHECKS)) return pass();

    const demand = new Demand('submit');
    this.#checker.demand(demand, scan);
    if (demand.result && this.#admits(demand.result, scan)) return pass();
    stop();
    if (demand.result) return this.#refuse(demand.result, submitter);

    const formErrors = demand.formErrors(scan, undefined);
    const sofar = summarise(scan.fields, formErrors, false);
    if (sofar.status === 'invalid') {
      this.#afterRefusal = demand;
      this.#presenter.notices.add(formErrors, scan.fields);
      return this.#refuse(sofar, submitter);
    }
    const held: Held = { demand, submitter, rechecks: resumed ? resumed.rechecks + 1 : 0 };
    demand.onResult = (result) => this.#held === held && this.#decide(held, result);
    this.#held = held;
    this.#presenter.flush();
  }

  /** The person has edited or reset the form, or it has left the page: nothing is sent until they submit again. */
  withdraw(): void {
    for (const demand of [this.#held?.demand, this.#afterRefusal]) if (demand) this.#checker.withdraw(demand);
    clearTimeout(this.#held?.timer);
    this.#held = this.#afterRefusal = undefined;
  }

  /** As `withdraw`, and the next submit is no repeat. */
  reset(): void {
    this.withdraw();
    this.#passed = undefined;
  }

  #admits({ status }: ValidationResult, scan: Scan): boolean {
    return status === 'valid' || (status === 'unavailable' && !scan.settings.blocks);
  }

  #decide(held: Held, result: ValidationResult): void {
    const scan = this.#look();
    if (!this.#admits(result, scan)) {
      this.#held = undefined;
      return this.#refuse(result, held.submitter);
    }
    held.cleared = fingerprint(scan.values);
    // In a new task: a form ignores `requestSubmit` while a key press's own submit is still unwinding.
    held.timer = setTimeout(() => {
      const { form } = scan;
      this.#held = undefined;
      this.#resuming = held;
      if (form?.isConnected) submitWith(form, held.submitter);
      this.#resuming = undefined;
      this.#presenter.flush();
    });
  }

  #refuse(result: ValidationResult, submitter: HTMLElement | null): void {
    const { host, settings } = this.#look();
    this.#presenter.notices.blocked = result.status === 'unavailable';
    this.#presenter.focusErrors(settings.summary);
    host.dispatchEvent(new ValidatedRefusedEvent(result, submitter));
  }
}

/** Two buttons make the same submit unless they differ in what they send, or where. */
function sameButton(one: HTMLElement | null, other: HTMLElement | null): boolean {
  return ['name', 'value', 'formaction', 'formmethod'].every(
    (name) => (one?.getAttribute(name) ?? '') === (other?.getAttribute(name) ?? ''),
  );
}

/** Submits with the clicked button, even if the page has since disabled or replaced it. */
function submitWith(form: HTMLFormElement, submitter: HTMLElement | null): void {
  const gone = submitter && (formOf(submitter) !== form || submitter.matches(':disabled'));
  const standIn = gone ? (submitter.cloneNode() as HTMLElement) : undefined;
  if (standIn) {
    for (const name of ['disabled', 'form', 'id']) standIn.removeAttribute(name);
    standIn.style.display = 'none';
    formMember(form, 'append').call(form, standIn);
    // Libraries such as Turbo read the submitter after the event.
    setTimeout(() => standIn.remove());
  }
  formMember(form, 'requestSubmit').call(form, standIn ?? submitter);
}
