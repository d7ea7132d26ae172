import type { Field } from '../dom/field.js';
import { noVerdict, type ValidationResult } from '../engine/results.js';

type Validate = (fields: readonly Field[]) => Promise<ValidationResult>;

/** A page may call `validate()` on every field at once. All calls but the first then share one look at the form. */
export class FieldValidations {
  readonly #validate: Validate;
  /** The calls that have followed the first in this tick. */
  #batch: { fields: Field[]; result: Promise<ValidationResult | undefined> } | undefined;

  constructor(validate: Validate) {
    this.#validate = validate;
  }

  /** Never rejects. */
  async add(field: Field): Promise<ValidationResult> {
    if (this.#batch) {
      this.#batch.fields.push(field);
      return shareOf(field, await this.#batch.result);
    }
    const fields: Field[] = [];
    const result = Promise.resolve().then(() => {
      this.#batch = undefined;
      return fields.length ? this.#validate(fields).catch(noVerdict) : undefined;
    });
    this.#batch = { fields, result };
    return this.#validate([field]).catch(noVerdict);
  }
}

function shareOf({ display }: Field, whole: ValidationResult | undefined): ValidationResult {
  const { state, reading, message } = display;
  if (state === 'invalid' && reading)
    return { status: 'invalid', fields: { [reading.name]: [...message.messages] }, form: [] };
  const hasNoVerdict = state === 'unavailable' || (state === 'idle' && whole?.status === 'unavailable');
  return hasNoVerdict ? noVerdict() : { status: 'valid', fields: {}, form: [] };
}
