import type { Outbox, RuleCall, RuleOutcome } from '../events.js';
import {
  findingsOf,
  hasServerErrorForValue,
  IDLE,
  isDecisive,
  isEvaluated,
  showsError,
  stateOf,
  type Evaluated,
  type FieldStatus,
  type ServerResult,
} from './field-status.js';
import type { FieldStore } from './field-store.js';
import {
  fromServer,
  toDebouncing,
  toEdited,
  toEvaluated,
  toUnavailable,
  toValidated,
  withLocalResult,
} from './field-transitions.js';
import { LocalRules } from './local-rules.js';
import type { FieldId, Page } from '../page.js';
import type { Reply } from '../form/request-channel.js';
import { NO_MESSAGES, type Verdict } from '../results.js';

/**
 * Moves the fields of one form through their states, behind one debounce. Nothing else sets a field's status.
 *
 * A reply reaches a field only if the field wasn't edited after the request left, and still holds that value.
 */
export class FieldValidator {
  /** Whether the debounce is running. */
  waiting = false;
  readonly #fields: FieldStore;
  readonly #outbox: Outbox;
  readonly #rules: LocalRules;

  constructor(fields: FieldStore, outbox: Outbox) {
    this.#fields = fields;
    this.#outbox = outbox;
    this.#rules = new LocalRules(fields, outbox);
  }

  /** Restarts the debounce, or with no delay stops it. */
  debounce(delay?: number): void {
    this.waiting = delay !== undefined;
    this.#outbox.commands.push({ type: 'setTimer', timer: 'debounce', delay });
  }

  /** Has a field validated when the debounce ends. A delay restarts that. */
  schedule(field: FieldId, trigger = findingsOf(this.#fields.get(field)).trigger, delay?: number): void {
    this.#fields.set(field, toDebouncing(this.#fields.get(field), trigger));
    if (delay !== undefined) this.debounce(delay);
  }

  /** Has a field's new value validated after its debounce. */
  scheduleEdit(field: FieldId, correcting: boolean, page: Page): void {
    this.#rules.cancel(field, false);
    this.#fields.set(field, toEdited(this.#fields.get(field), correcting));
    this.debounce(page.read(field).debounce);
  }

  /** The fields that a waiting field names in `with` are validated along with it. */
  scheduleCompanions(page: Page): void {
    const fields = this.#fields;
    for (const field of [...fields.debouncing]) {
      const { trigger } = findingsOf(fields.get(field));
      for (const companion of page.read(field).companions)
        if (!fields.debouncing.has(companion)) this.schedule(companion, trigger);
    }
  }

  /** Values set by a script, and fields disabled or destroyed, come with no event. */
  scheduleOutdated(page: Page): void {
    for (const field of this.#fields.active.keys())
      if (this.#fields.isOutdated(field, page)) this.schedule(field);
  }

  /** Forgets a field's verdict. */
  reset(field: FieldId): void {
    this.#rules.cancel(field, true);
    if (this.#fields.active.has(field)) this.#fields.set(field, IDLE);
  }

  resetAll(): void {
    for (const field of this.#fields.active.keys()) this.reset(field);
  }

  /** Stops waiting for any verdict. An error that the server has found in a field's very value stays. */
  abandonPending(): void {
    for (const [field, status] of this.#fields.active) {
      if (stateOf(status) !== 'pending' && !findingsOf(status).local.pending) continue;
      if (isKnownError(status)) this.#fields.set(field, { ...status, kind: 'validated' });
      else this.reset(field);
    }
  }

  /** Drops the local errors that an edit has fixed: the edited field's own, and those that depend on others. */
  clearFixedErrors(edited: FieldId | undefined, page: Page): void {
    const fields = this.#fields;
    if (edited) this.#dropFixedErrors(edited, page);
    for (const field of fields.dependent) if (field !== edited) this.recheckLocalErrors(field, page);
    if (fields.dependent.size && !this.waiting) this.debounce(page.settings.debounce);
  }

  /** Drops a field's local errors if something other than its own value has fixed them. */
  recheckLocalErrors(field: FieldId, page: Page): void {
    const isFixed = this.#dropFixedErrors(field, page);
    // Its verdict is then open until it has been validated again.
    if (isFixed) this.schedule(field, 'input', page.read(field).debounce);
  }

  /** Runs the local rules of the fields that were waiting, and tells whether any of them needs the server. */
  evaluate(page: Page): boolean {
    const waiting = [...this.#fields.debouncing];
    for (const field of waiting) this.#evaluateField(field, page);
    return waiting.some((field) => this.#fields.get(field).kind === 'checking');
  }

  /** Runs a field's local rules again, unless it is waiting for that anyway. */
  reevaluate(field: FieldId, page: Page): void {
    const fields = this.#fields;
    const status = fields.get(field);
    if (!isEvaluated(status)) return;
    if (fields.isOutdated(field, page)) return this.schedule(field, status.trigger, 0);
    if (fields.history(field).composing) return;
    const local = this.#rules.run(field, page, false);
    fields.set(field, withLocalResult(status, local));
    const isOpenAgain = isDecisive(status.local) && !isDecisive(local);
    if (isOpenAgain && page.read(field).sent) this.schedule(field, status.trigger, 0);
  }

  /** Tells whether the answer was still wanted. */
  settleRule(call: RuleCall, outcome: RuleOutcome, page: Page): boolean {
    const wanted = this.#rules.settle(call, outcome);
    if (wanted) this.reevaluate(call.field, page);
    return wanted;
  }

  applyReply(reply: Reply, page: Page): void {
    const fields = this.#fields;
    for (const [field, status] of fields.active) {
      if (isEvaluated(status) && fields.history(field).editedAt <= reply.sentAt)
        this.#applyToField(field, status, reply, page);
    }
  }

  /** Shows messages that came with the page, or with the reply to a real submit. */
  setServerMessages(field: FieldId, messages: ServerResult, trigger: string, page: Page): void {
    const reading = page.read(field);
    this.#rules.cancel(field, true);
    this.#fields.set(field, fromServer(reading, messages, trigger));
    Object.assign(this.#fields.history(field), { signature: reading.signature, dirty: false });
  }

  #evaluateField(field: FieldId, page: Page): void {
    const fields = this.#fields;
    const reading = page.read(field);
    if (!reading.willValidate) return this.reset(field);
    const status = fields.get(field);
    const history = fields.history(field);
    // In the middle of a composition, errors may go but none may come.
    const local = history.composing ? findingsOf(status).local : this.#rules.run(field, page, true);
    fields.set(field, toEvaluated(status, reading, local, history.signature === reading.signature));
    history.signature = reading.signature;
    history.dirty = history.composing;
    this.#resetIfComposing(field);
  }

  #applyToField(field: FieldId, status: Evaluated, { snapshot, verdict }: Reply, page: Page): void {
    const { signature, sent } = page.read(field);
    const isReplaced = snapshot.signatures.get(field) !== signature;
    if (isReplaced) return this.schedule(field, status.trigger, page.settings.debounce);
    if (sent) return this.#takeVerdict(field, status, verdict);
    // It has stopped being sent since it asked.
    if (status.kind === 'checking') this.schedule(field, status.trigger, 0);
  }

  #takeVerdict(field: FieldId, status: Evaluated, verdict: Verdict | undefined): void {
    const { composing = false } = this.#fields.history(field);
    const messages = verdict?.fields.get(field) ?? NO_MESSAGES;
    this.#fields.set(field, verdict ? toValidated(status, messages, composing) : toUnavailable(status));
    this.#resetIfComposing(field);
  }

  /** Tells whether the field had local errors, and now has none. */
  #dropFixedErrors(field: FieldId, page: Page): boolean {
    const status = this.#fields.get(field);
    if (status.kind === 'idle' || !status.local.errors.length) return false;
    const local = this.#rules.withoutFixedErrors(status.local, page.read(field), page);
    const changed = status.local.errors.some(
      ({ message }, index) => message !== local.errors[index]?.message,
    );
    if (changed) this.#fields.set(field, { ...status, local });
    return !local.errors.length;
  }

  /** A half-composed text is never called valid. */
  #resetIfComposing(field: FieldId): void {
    if (this.#fields.history(field).composing && !showsError(this.#fields.get(field))) this.reset(field);
  }
}

/** The field is only being checked again, on a value that the server has refused. */
function isKnownError(status: FieldStatus): status is Evaluated {
  return status.kind === 'checking' && !status.local.pending && hasServerErrorForValue(status);
}
