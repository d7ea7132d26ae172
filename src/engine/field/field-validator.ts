import { toggle } from '../../collections/sets.js';
import { isBlank } from '../../rules/value.js';
import type { Outbox } from '../events.js';
import {
  findingsOf,
  hasServerErrorForValue,
  IDLE,
  isDecisive,
  isEvaluated,
  showsError,
  stateOf,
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
import { NO_MESSAGES } from '../results.js';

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
  readonly rules: LocalRules;
  /** The empty fields that were validated with the whole form, while nobody could see them. */
  readonly #unseen = new Set<FieldId>();

  constructor(fields: FieldStore, outbox: Outbox) {
    this.#fields = fields;
    this.#outbox = outbox;
    this.rules = new LocalRules(fields, outbox);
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
    this.rules.cancel(field, false);
    this.#fields.set(field, toEdited(this.#fields.get(field), correcting));
    this.debounce(page.read(field).debounce);
  }

  /** Forgets a field's verdict. */
  reset(field: FieldId): void {
    this.rules.cancel(field, true);
    this.#unseen.delete(field);
    if (this.#fields.active.has(field)) this.#fields.set(field, IDLE);
  }

  /** The form is changing, and may reveal such a field. It is then new to the person, and mustn't arrive with an error. */
  forgetUnseen(): void {
    for (const field of this.#unseen) if (!showsError(this.#fields.get(field))) this.reset(field);
    this.#unseen.clear();
  }

  /** Stops waiting for any verdict. Unless all is to be forgotten, the server's on a field's very value stays. */
  stop(forget: boolean): void {
    for (const [field, status] of this.#fields.active) {
      const { local, server } = findingsOf(status);
      if (
        !forget &&
        !local.pending &&
        status.kind === 'checking' &&
        server?.signature === status.reading.signature
      )
        this.#fields.set(field, { ...status, kind: 'validated' });
      else if (forget || local.pending || stateOf(status) === 'pending') this.reset(field);
    }
  }

  /** Has the server's errors in the fields' present values stand, though those are being checked again. */
  keepServerErrors(): void {
    for (const [field, status] of this.#fields.active)
      if (isEvaluated(status) && status.kind !== 'validated' && hasServerErrorForValue(status))
        this.#fields.set(field, { ...status, kind: 'validated' });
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
    const fields = this.#fields;
    const waiting = [...fields.debouncing];
    for (const field of waiting) {
      const reading = page.read(field);
      if (!reading.willValidate) {
        this.reset(field);
        continue;
      }
      const status = fields.get(field);
      const history = fields.history(field);
      // In the middle of a composition, errors may go but none may come.
      const local = history.composing ? findingsOf(status).local : this.rules.run(field, page, true);
      fields.set(field, toEvaluated(status, reading, local, history.signature === reading.signature));
      const isUnused = !history.editedAt && !isDecisive(local) && isBlank(reading.value);
      toggle(this.#unseen, field, isUnused && reading.isOutOfSight);
      history.signature = reading.signature;
      history.dirty = history.composing;
      this.#resetIfComposing(field);
    }
    return waiting.some((field) => fields.get(field).kind === 'checking');
  }

  /** Runs a field's local rules again, unless it is waiting for that anyway. */
  reevaluate(field: FieldId, page: Page): void {
    const fields = this.#fields;
    const status = fields.get(field);
    if (!isEvaluated(status)) return;
    if (fields.isOutdated(field, page)) return this.schedule(field, status.trigger, 0);
    if (fields.history(field).composing) return;
    const local = this.rules.run(field, page, false);
    fields.set(field, withLocalResult(status, local));
    const isOpenAgain = isDecisive(status.local) && !isDecisive(local);
    if (isOpenAgain && page.read(field).sent) this.schedule(field, status.trigger, 0);
  }

  /** With `only`, the reply reaches no other field. */
  applyReply({ snapshot, verdict, sentAt, isQuiet }: Reply, page: Page, only?: ReadonlySet<FieldId>): void {
    const fields = this.#fields;
    for (const [field, status] of fields.active) {
      const { editedAt, composing = false } = fields.history(field);
      if (!isEvaluated(status) || editedAt > sentAt || only?.has(field) === false) continue;
      if (isQuiet && status.kind !== 'checking' && !showsError(status)) continue;
      const { signature, sent } = page.read(field);
      // Such a control comes back empty from a failed submit, and its error is about what it held.
      const isBeyondChecks =
        status.kind === 'validated' && status.server?.ofSubmit && page.read(field).privacy;
      if (snapshot.signatures.get(field) !== signature) {
        this.schedule(field, status.trigger, page.settings.debounce);
      } else if (sent && !isBeyondChecks) {
        const messages = verdict?.fields.get(field) ?? NO_MESSAGES;
        fields.set(field, verdict ? toValidated(status, messages, composing) : toUnavailable(status));
        this.#resetIfComposing(field);
      } else if (status.kind === 'checking') {
        // It has stopped being sent since it asked.
        this.schedule(field, status.trigger, 0);
      }
    }
  }

  /** Shows messages that came with the page, or with the reply to a real submit. */
  setServerMessages(field: FieldId, messages: ServerResult, trigger: string, page: Page): void {
    const reading = page.read(field);
    this.rules.cancel(field, true);
    this.#fields.set(field, fromServer(reading, messages, trigger));
    Object.assign(this.#fields.history(field), { signature: reading.signature, dirty: false });
  }

  /** Tells whether the field had local errors, and now has none. */
  #dropFixedErrors(field: FieldId, page: Page): boolean {
    const status = this.#fields.get(field);
    if (status.kind === 'idle' || !status.local.errors.length) return false;
    const local = this.rules.withoutFixedErrors(status.local, page.read(field), page);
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
