import type { FieldId, Page } from '../page.js';

/** What has been edited in a form, and what was last sent. */
export class EditLog {
  /** Goes up at each edit. A check that left at a lower count is out of date. */
  count = 0;
  /** How many of those edits were of a field. */
  ofFields = 0;
  /** Whether the person has edited the form since it was loaded or reset, or else it has just been sent as valid. */
  phase: 'untouched' | 'edited' | 'sent' = 'untouched';
  /** The fields that the person has edited since the last submit or reset. */
  #edited = new WeakSet<FieldId>();
  /** The fields' signatures in the last submit that passed. */
  #sent: ReadonlyMap<FieldId, string> | undefined;

  wasEdited(field: FieldId): boolean {
    return this.#edited.has(field);
  }

  recordEdit(field: FieldId | undefined): void {
    this.phase = 'edited';
    if (field) this.#edited.add(field);
  }

  /** After a submit, with what it has sent, or after a reset. */
  startOver(phase: 'untouched' | 'sent', sent?: ReadonlyMap<FieldId, string>): void {
    this.phase = phase;
    this.#edited = new WeakSet();
    this.#sent = sent;
  }

  /** The fields that have been given another value since the last submit. */
  retyped(page: Page): FieldId[] {
    const sent = this.#sent;
    return sent
      ? page.fields.filter((field) => this.wasEdited(field) && sent.get(field) !== page.read(field).signature)
      : [];
  }
}
