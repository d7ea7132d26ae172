import { noVerdict, summarise, type Demand } from './demand.js';
import type { Endpoint } from './endpoint.js';
import { SILENCE, type Field, type Remote } from './field.js';
import { isSent } from './left-out.js';
import { Line, type Answer } from './line.js';
import type { Presenter } from './presenter.js';
import type { Scan } from './scan.js';
import { takeSnapshot } from './snapshot.js';
import { standingOf } from './standing.js';
import type { FormState, ValidationResult } from './types.js';

/**
 * The state machine of one form: one pause, one line to the server, and a clock that counts edits.
 *
 * - A reply reaches a field only if the field wasn't edited after the request left, and still holds that value.
 * - A field is pending only while the pause, the line or one of its own rules is, and each of those ends.
 * - A demand is answered only by a verdict on the entries as they stand.
 */
export class Checker {
  readonly #look: () => Scan;
  readonly #presenter: Presenter;
  readonly #line: Line;
  /** Every field that isn't quiet, and two parts of that set. */
  readonly #active = new Set<Field>();
  readonly #due = new Set<Field>();
  readonly #dependent = new Set<Field>();
  readonly #demands = new Set<Demand>();
  #clock = 0;
  #pause: ReturnType<typeof setTimeout> | undefined;
  /** Something outside any field has changed, which the verdicts on show may hang on. */
  #disturbed: 'edited' | 'rearranged' | undefined;
  /** The form's standing at its last verdict, if nothing has been edited since. */
  #standing: FormState = 'idle';

  constructor(look: () => Scan, endpoint: Endpoint, presenter: Presenter) {
    this.#look = look;
    this.#presenter = presenter;
    this.#line = new Line(endpoint, (answer) => this.#land(answer));
  }

  get state(): FormState {
    if (this.#due.size || this.#line.flight) return 'pending';
    let invalid = this.#presenter.notices.any;
    for (const field of this.#active) {
      if (field.local.pending) return 'pending';
      invalid ||= field.errors.length > 0;
    }
    return invalid ? 'invalid' : this.#standing;
  }

  /** The value has changed. `judged` says whether to judge it after the pause. */
  edit(field: Field, scan: Scan, judged: boolean): void {
    field.editedAt = this.#tick();
    field.changed = true;
    if (judged) {
      field.local.cancel();
      field.remote = { ...field.remote, success: [] };
      // In a run of keystrokes the field is due already, and looks as it did.
      if (field.phase !== 'due' || field.passed) this.#makeDue(field, 'input');
      field.passed = false;
      this.#wait(field.pause(scan.settings));
    } else {
      this.#quiet(field);
    }
    this.narrow(field, scan);
  }

  /** Drops the local errors that an edit has mended: the field's own, and those that hang on it. */
  narrow(field: Field | undefined, scan: Scan): void {
    for (const each of new Set([field, ...this.#dependent])) {
      if (!each?.local.errors.length || !each.local.narrow(scan.peek(each), scan)) continue;
      // Its verdict is open until the server has seen the new pair of values.
      if (each !== field && !each.local.errors.length)
        this.schedule(each, 'input', each.pause(scan.settings));
      this.#presenter.touch(each);
    }
    if (this.#dependent.size && this.#pause === undefined) this.#wait(scan.settings.debounce);
    this.#presenter.flush();
  }

  /** Something else has changed: a control with no wrapper, or the rows. What is on show is looked at again. */
  disturb(scan: Scan, edited: boolean): void {
    if (edited) this.#tick();
    if (this.#active.size || this.#presenter.notices.any) {
      this.#disturbed = edited ? 'edited' : (this.#disturbed ?? 'rearranged');
      if (edited || this.#pause === undefined) this.#wait(scan.settings.debounce);
    }
    this.narrow(undefined, scan);
  }

  /** Makes a field due, and restarts the pause. */
  schedule(field: Field, trigger: string, delay: number): void {
    this.#makeDue(field, trigger);
    this.#wait(delay);
  }

  /** Ends the pause and judges every field that is due. */
  check(scan = this.#look(), demand?: Demand): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    for (const field of [...this.#due]) {
      for (const companion of field.companions(scan))
        if (!this.#due.has(companion)) this.#makeDue(companion, field.trigger);
    }
    const disturbed = this.#disturbed;
    this.#disturbed = undefined;
    const refreshes =
      (disturbed === 'edited' || (disturbed && (this.#line.answer ?? this.#line.flight))) &&
      this.#showsServerVerdict();
    let asks = this.#judgeDue(scan) || (scan.settings.remote && Boolean(refreshes || demand));
    if (asks || disturbed) {
      // Values set by a script, and fields disabled or destroyed, come with no event.
      for (const field of this.#active) if (field.hasDrifted(scan)) this.#makeDue(field, field.trigger);
      asks = this.#judgeDue(scan) || asks;
    }
    if (asks) this.#ask(scan, demand);
    this.#settle(scan);
  }

  /** Starts on a demand. If it can be met at once, it has its `result` when this returns. */
  demand(demand: Demand, scan = this.#look()): void {
    this.#demands.add(demand);
    demand.startedAt = this.#clock;
    for (const field of demand.fieldsIn(scan)) {
      field.composing = false;
      this.#makeDue(field, demand.trigger);
    }
    if (demand.whole) this.#presenter.notices.open();
    this.check(scan, demand);
  }

  /** Nobody is waiting for it any more. The fields still get their verdicts. */
  withdraw(demand: Demand): void {
    this.#demands.delete(demand);
  }

  /** Shows errors that came another way: with the page, or in the reply to a real submit. */
  impose(errors: ReadonlyMap<Field, Remote>, scan: Scan, trigger: string): void {
    for (const [field, remote] of errors) {
      this.#quiet(field);
      this.#claim(field);
      field.editedAt = this.#tick();
      field.impose(remote, scan.peek(field), trigger);
    }
    this.#line.answer = undefined;
  }

  /** Stops all waiting. With `forget`, every verdict goes as well. */
  stop(forget: boolean): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#disturbed = undefined;
    this.#line.hangUp();
    this.#line.answer = undefined;
    this.#tick();
    for (const field of this.#active)
      if (forget || field.state === 'pending' || field.local.pending) this.#quiet(field);
    for (const demand of this.#demands) this.#meet(demand, noVerdict());
  }

  /** A field has left the page, or this form. */
  release(field: Field): void {
    this.#quiet(field);
    field.owner = undefined;
    this.#standing = 'idle';
    this.#presenter.flushSoon();
    // A demand may have been waiting for it. One look later serves however many leave.
    if (this.#demands.size && this.#pause === undefined) this.#wait(0);
  }

  #showsServerVerdict(): boolean {
    return (
      this.#presenter.notices.any ||
      [...this.#active].some(({ checked, remote }) => checked || remote.errors.length)
    );
  }

  #tick(): number {
    this.#standing = 'idle';
    return ++this.#clock;
  }

  #wait(delay: number): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.check(), delay);
  }

  #claim(field: Field): void {
    if (field.owner !== this) field.owner?.release(field);
    field.owner = this;
    this.#active.add(field);
    this.#presenter.touch(field);
  }

  #makeDue(field: Field, trigger: string): void {
    this.#claim(field);
    this.#due.add(field);
    field.fallDue(trigger);
  }

  #quiet(field: Field): void {
    for (const set of [this.#active, this.#due, this.#dependent]) set.delete(field);
    field.quiet();
    this.#presenter.touch(field);
  }

  /** Runs the local rules of the fields that are due, and tells whether any of them needs the server. */
  #judgeDue(scan: Scan): boolean {
    let asks = false;
    for (const field of this.#due) {
      this.#due.delete(field);
      const reading = scan.read(field);
      if (!reading.controls.length) {
        this.#quiet(field);
        continue;
      }
      field.takeUp(reading);
      // In the middle of a composition, errors may go but none may come.
      if (!field.composing) this.#judgeLocally(field, scan, true);
      field.awaitServer(isSent(reading, scan));
      if (field.composing && !field.showsError) this.#quiet(field);
      asks ||= field.checked;
    }
    return asks;
  }

  #judgeLocally(field: Field, scan: Scan, retry: boolean): void {
    const { local } = field;
    const failed = local.failure;
    local.judge(scan.read(field), scan, retry, () => {
      const now = this.#look();
      // If the field is due again, the coming check picks the answer up.
      if (field.phase !== 'due') this.#rejudge(field, now);
      this.#settle(now);
    });
    if (local.dependent) this.#dependent.add(field);
    if (local.failure && (retry || !failed)) this.#presenter.reportOutage(local.failure);
    this.#presenter.touch(field);
  }

  /** Runs a judged field's local rules again, unless its value has been changed behind our back. */
  #rejudge(field: Field, scan: Scan): void {
    const { decides } = field.local;
    if (field.hasDrifted(scan)) return this.schedule(field, field.trigger, 0);
    if (field.composing) return;
    this.#judgeLocally(field, scan, false);
    if (field.local.decides) field.hear(SILENCE, field.seen);
    else if (decides && isSent(scan.read(field), scan)) this.schedule(field, field.trigger, 0);
  }

  #ask(scan: Scan, demand: Demand | undefined): void {
    const snapshot = takeSnapshot(scan);
    const known = this.#line.ask({ snapshot, sentAt: this.#clock }, demand?.trigger);
    if (known) this.#apply(known, scan);
  }

  #land(answer: Answer): void {
    const scan = this.#look();
    this.#apply(answer, scan);
    if (answer.reason) this.#presenter.reportOutage(answer.reason, answer.response);
    this.#settle(scan);
  }

  #apply({ snapshot, sentAt, placed }: Answer, scan: Scan): void {
    for (const field of this.#active) {
      if (field.phase === 'due' || field.editedAt > sentAt) continue;
      const reading = scan.read(field);
      const { signature } = reading;
      if (snapshot.scan.earlier(field)?.signature !== signature) {
        this.schedule(field, field.trigger, scan.settings.debounce);
        continue;
      }
      if (!isSent(reading, scan)) {
        if (field.phase === 'asked') this.schedule(field, field.trigger, 0);
        continue;
      }

      field.receive(placed && (placed.fields.get(field) ?? SILENCE), signature);
      this.#presenter.touch(field);
      if (field.composing && !field.showsError) this.#quiet(field);
    }
    if (sentAt === this.#clock) this.#presenter.notices.refresh(placed?.form ?? []);
  }

  /** Ends a transition: brings dependent fields up to date, meets the demands that can be met, and draws. */
  #settle(scan: Scan): void {
    for (const field of this.#dependent) if (field.phase !== 'due') this.#rejudge(field, scan);
    const { flight, answer } = this.#line;
    const met: [Demand, ValidationResult][] = [];

    for (const demand of flight || this.#due.size ? [] : this.#demands) {
      const fields = demand.fieldsIn(scan);
      if (fields.some((field) => field.phase !== 'quiet' && field.local.pending)) continue;
      if (demand.mustRestart(scan, answer, this.#clock)) return this.demand(demand);

      const formErrors = demand.formErrors(scan, scan.settings.remote ? answer?.placed : undefined);
      this.#presenter.notices.show(formErrors, fields);
      met.push([demand, summarise(fields, formErrors, scan.settings.remote && !answer?.placed)]);
    }

    if (!flight && !this.#due.size && this.#active.size)
      this.#standing = standingOf(this.#active, answer, scan);
    for (const [demand] of met) this.#demands.delete(demand);
    this.#presenter.flush();
    for (const [demand, result] of met) this.#meet(demand, result);
  }

  #meet(demand: Demand, result: ValidationResult): void {
    this.#demands.delete(demand);
    demand.result = result;
    demand.onResult?.(result);
  }
}
