import { getOrInsert } from '../../collections/maps.js';
import { toggle } from '../../collections/sets.js';
import { DeferredErrors } from './deferred-errors.js';
import {
  errorsOf,
  findingsOf,
  IDLE,
  isRefusedByServer,
  toDisplay,
  type FieldStatus,
} from './field-status.js';
import type { FieldId, Page, Settings } from '../page.js';
import type { FieldDisplay } from '../results.js';

/** What the person has done to a field, whatever its status. */
export interface EditHistory {
  /** The form's count of edits at this field's last one. */
  editedAt: number;
  /** Its signature when it was last read. */
  signature?: string;
  /** It was edited after it was last validated. */
  dirty?: boolean;
  composing?: boolean;
}

/** The status of each field of one form. An idle field takes no memory here, and no time. */
export class FieldStore {
  /** Every field that isn't idle. */
  readonly active = new Map<FieldId, FieldStatus>();
  /** Parts of `active`, kept apart so that a keystroke needn't look through it. */
  readonly debouncing = new Set<FieldId>();
  readonly dependent = new Set<FieldId>();
  readonly invalid = new Set<FieldId>();
  readonly awaitingRule = new Set<FieldId>();
  readonly #changed = new Set<FieldId>();
  readonly #deferred = new DeferredErrors();
  #enforcedServerErrors = true;
  #histories = new WeakMap<FieldId, EditHistory>();

  get(field: FieldId): FieldStatus {
    return this.active.get(field) ?? IDLE;
  }

  set(field: FieldId, status: FieldStatus): void {
    if (status.kind === 'idle') this.active.delete(field);
    else this.active.set(field, status);
    const { local } = findingsOf(status);
    toggle(this.debouncing, field, status.kind === 'debouncing');
    toggle(this.dependent, field, local.dependent);
    toggle(this.invalid, field, errorsOf(status).length > 0);
    toggle(this.awaitingRule, field, local.pending);
    this.#changed.add(field);
  }

  history(field: FieldId): EditHistory {
    return getOrInsert(this.#histories, field, () => ({ editedAt: 0 }));
  }

  /** As after a reset: whatever each field holds is where it starts. */
  forgetEdits(): void {
    this.#histories = new WeakMap();
    this.#deferred.editing.clear();
  }

  /** Keeps a field's new errors out of sight, or shows them. */
  deferErrors(field: FieldId, defers: boolean): void {
    const { editing } = this.#deferred;
    if (editing.has(field) && !defers) this.#changed.add(field);
    toggle(editing, field, defers);
  }

  /** Whether a field's value differs from when it was last read, or it never was. */
  hasChanged(field: FieldId, page: Page): boolean {
    return this.history(field).signature !== page.read(field).signature;
  }

  /** Whether a field's value, or its being validated at all, has changed with no event to say so. */
  isOutdated(field: FieldId, page: Page): boolean {
    return this.hasChanged(field, page) || !page.read(field).willValidate;
  }

  /** Whether a field has been read before, and has another value now. */
  hasDrifted(field: FieldId, page: Page): boolean {
    return this.history(field).signature !== undefined && this.hasChanged(field, page);
  }

  /** How to draw each field whose status was set since the last call. */
  takeChanges(enforcesServerErrors: boolean, { showErrors }: Settings): [FieldId, FieldDisplay][] {
    if (enforcesServerErrors !== this.#enforcedServerErrors) {
      for (const [field, status] of this.active) if (isRefusedByServer(status)) this.#changed.add(field);
      this.#enforcedServerErrors = enforcesServerErrors;
    }
    const changes = Array.from(this.#changed, (field): [FieldId, FieldDisplay] => {
      const display = toDisplay(this.get(field), enforcesServerErrors);
      return [field, showErrors === 'blur' ? this.#deferred.filter(field, display) : display];
    });
    this.#changed.clear();
    return changes;
  }
}
