import { isBlank } from '../../rules/value.js';
import type { Outbox } from '../events.js';
import type { FieldId, Page } from '../page.js';
import type { EditLog } from './edit-log.js';

/**
 * Decides when the errors that the server rendered into the page give way to ours. Each stays until its own field has
 * been edited, or a check that saw that field has given its verdict.
 */
export class Takeover {
  readonly #outbox: Outbox;
  readonly #edits: EditLog;
  /** The fields that the verdict had no say on, and whose rendered errors may therefore still be on show. */
  #beyondChecks: FieldId[] = [];

  constructor(edits: EditLog, outbox: Outbox) {
    this.#edits = edits;
    this.#outbox = outbox;
  }

  noteEdit(field: FieldId): void {
    if (!this.#beyondChecks.includes(field)) return;
    this.#beyondChecks = this.#beyondChecks.filter((each) => each !== field);
    this.#retire(this.#beyondChecks, false, true);
  }

  /** A check has given its verdict on the form as it stands. */
  withVerdict(page: Page): void {
    this.#beyondChecks = page.fields.filter(
      (field) => page.read(field).privacy && !this.#edits.wasEdited(field),
    );
    this.#retire(this.#beyondChecks, this.#mayBeAboutPrivateValue(page), true);
  }

  /** There is no verdict to be had. */
  withoutVerdict(page: Page): void {
    const unedited = page.fields.filter((field) => !this.#edits.wasEdited(field));
    this.#retire(unedited, this.#mayBeAboutPrivateValue(page), false);
  }

  /** As "Your card was declined" is. An empty file input is too common to be taken for the cause. */
  #mayBeAboutPrivateValue(page: Page): boolean {
    const suspects = page.fields.filter((field) => {
      const { privacy, value } = page.read(field);
      return privacy === 'secret' || (privacy && !isBlank(value));
    });
    return suspects.length > 0 && !suspects.some((field) => this.#edits.wasEdited(field));
  }

  #retire(standing: readonly FieldId[], wholeFormStands: boolean, isReplaced: boolean): void {
    this.#outbox.commands.push({ type: 'retireRenderedErrors', standing, wholeFormStands, isReplaced });
  }
}
