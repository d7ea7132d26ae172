import { words } from '../protocol/names.js';
import { isBlank } from '../rules/value.js';
import type { Checker } from './checker.js';
import { controlsIn } from './controls.js';
import { fieldsOf } from './directory.js';
import { labelOf } from './labels.js';
import { LocalRules } from './local-rules.js';
import type { Reading } from './reading.js';
import type { Scan } from './scan.js';
import { milliseconds, type Settings } from './settings.js';
import type { FieldHost, FieldState, Message } from './types.js';

/**
 * Where a field stands:
 *
 *     quiet ──edit──▶ due ──pause over──▶ asked ──reply──▶ judged
 *                      ▲  └──nothing to ask the server──────▶ │
 *                      └────────────────edit──────────────────┘
 */
export type Phase = 'quiet' | 'due' | 'asked' | 'judged';

/** What the server said of one field. */
export interface Remote {
  errors: readonly string[];
  warnings: readonly string[];
  success: readonly string[];
}

export const SILENCE: Remote = { errors: [], warnings: [], success: [] };

const NO_MESSAGE: Message = { kind: undefined, messages: [] };

/** How a field's element is drawn. */
export interface FieldView {
  /** The box that a message appears in. */
  readonly box: Element | undefined;
  /** Makes the DOM agree with the field, whatever it held. Tells whether the message differs from the last. */
  draw(field: Field): boolean;
}

/** One field's standing. The checker moves it; its state and its message follow from it. */
export class Field {
  readonly host: FieldHost;
  readonly view: FieldView;
  /** The checker that last dealt with it. */
  owner: Checker | undefined;
  phase: Phase = 'quiet';
  /** The checker's clock at its last edit. */
  editedAt = 0;
  /** Its signature when it was last looked at. */
  seen: string | undefined;
  /** Edited since it was last judged. */
  changed = false;
  composing = false;
  /** What asked for its current or coming verdict. */
  trigger = '';
  /** The reading that it was last judged on. */
  reading: Reading | undefined;
  /** Whether that verdict includes the server's. */
  checked = false;
  remote: Remote = SILENCE;
  /** The signature that `remote` is about. */
  remoteFor: string | undefined;
  /** Its last check gave no verdict. */
  outage = false;
  /** It was valid, and is being judged again on the same value. */
  passed = false;
  /** Its next verdict is to be reported even if it equals the last. */
  owesResult = false;
  /** The last verdict that was reported: its messages as one text, and its state. */
  reported = '';
  reportedState: FieldState | undefined;
  /** It showed an error when the present pause began. */
  rechecking = false;
  /** The errors that came with the page, while they stand. */
  pageErrors: readonly string[] | undefined;
  #local: LocalRules | undefined;

  constructor(host: FieldHost, view: FieldView) {
    this.host = host;
    this.view = view;
  }

  get local(): LocalRules {
    return (this.#local ??= new LocalRules(this));
  }

  get label(): string {
    return this.host.label ?? labelOf(controlsIn(this.host), this.host);
  }

  /** The errors that stand against its present value. An error that is merely still on show is not one. */
  get errors(): readonly string[] {
    if (this.phase === 'quiet' || this.phase === 'due') return [];
    const { errors, moot } = this.local;
    if (errors.length) return errors.map(({ message }) => message);
    return this.phase === 'asked' || this.outage || moot ? [] : this.remote.errors;
  }

  get state(): FieldState {
    if (this.phase === 'quiet') return 'idle';
    if (this.errors.length) return 'invalid';
    const { pending, failure, moot, undecided } = this.local;
    if (this.phase !== 'judged' || pending) return 'pending';
    if (this.outage || failure) return 'unavailable';
    return moot || (undecided && !this.checked) ? 'indeterminate' : 'valid';
  }

  get showsError(): boolean {
    return this.message.kind === 'error';
  }

  get message(): Message {
    if (this.phase === 'quiet') return NO_MESSAGE;
    const { local, remote } = this;
    const own = local.errors.length ? local.errors : local.lingering;
    if (own.length) return { kind: 'error', messages: own.map(({ message }) => message) };
    if (remote.errors.length && !local.moot) return { kind: 'error', messages: remote.errors };
    if (remote.warnings.length) return { kind: 'warning', messages: remote.warnings };

    const { state } = this;
    const praise = remote.success.length ? remote.success : this.host.success ? [this.host.success] : [];
    // An empty optional field is valid, but "That name is free" would be nonsense beside it.
    const filled = !isBlank(this.reading?.value ?? null);
    if (
      filled &&
      (state === 'valid' || (state === 'pending' && this.passed)) &&
      (praise.length || state === 'valid')
    )
      return { kind: 'success', messages: praise };
    return state === 'pending' ? { kind: 'pending', messages: [] } : NO_MESSAGE;
  }

  /** Whether its value, or its being judged at all, has changed with no event to say so. */
  hasDrifted(scan: Scan): boolean {
    const { signature, controls } = scan.read(this);
    return signature !== this.seen || controls.length === 0;
  }

  pause(settings: Settings): number {
    return milliseconds(this.host, 'debounce', this.host.debounce, settings.debounce);
  }

  triggers(settings: Settings): readonly string[] {
    return this.host.trigger ? words(this.host.trigger) : settings.triggers;
  }

  /** The fields that `with` names. */
  companions(scan: Scan): Field[] {
    return words(this.host.with).flatMap((name) => fieldsOf(scan.named(name)));
  }

  /** To `due`. */
  fallDue(trigger: string): void {
    this.passed = this.state === 'valid' || (this.passed && this.state === 'pending');
    this.phase = 'due';
    this.trigger = trigger;
  }

  /** The pause is over, and this is the value to judge. */
  takeUp(reading: Reading): void {
    this.passed &&= this.seen === reading.signature;
    this.reading = reading;
    this.seen = reading.signature;
    this.changed = this.composing;
    this.owesResult = true;
    this.rechecking = false;
  }

  /** After the local rules: to `asked` if the server sees it and they leave the matter open, or else to `judged`. */
  awaitServer(sent: boolean): void {
    this.checked = sent && !this.local.decides;
    this.phase = this.checked ? 'asked' : 'judged';
    if (!this.checked) this.hear(SILENCE, this.seen);
  }

  /** To `judged`, by the server's word on this very value, or by an outage. */
  receive(remote: Remote | undefined, signature: string): void {
    if (remote) {
      this.checked = !this.local.decides;
      // Behind a local error the server's would only resurface, stale, when that is mended.
      if (!this.checked) this.hear(SILENCE, signature);
      else if (!this.composing || !remote.errors.length) this.hear(remote, signature);
    } else if (this.phase === 'asked') {
      if (this.remoteFor !== signature) this.hear(SILENCE, signature);
      this.outage = true;
    }
    this.phase = 'judged';
  }

  /** To `judged`, by errors that came with the page or with the reply to a real submit. */
  impose(remote: Remote, reading: Reading | undefined, trigger: string): void {
    if (reading) this.takeUp(reading);
    this.phase = 'judged';
    this.trigger = trigger;
    this.hear(remote, this.seen);
  }

  /** Replaces what the server said. */
  hear(remote: Remote, signature: string | undefined): void {
    this.remote = remote;
    this.remoteFor = signature;
    this.outage = false;
  }

  /** As after a reset: whatever it holds is where it starts. */
  forgetEdits(): void {
    this.seen = undefined;
    this.changed = this.composing = false;
  }

  /** Forgets every verdict. */
  quiet(): void {
    this.#local?.cancel();
    this.#local = this.reading = undefined;
    this.phase = 'quiet';
    this.passed = this.owesResult = this.checked = this.rechecking = false;
    this.reported = '';
    this.hear(SILENCE, undefined);
  }
}
