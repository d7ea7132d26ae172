import type { Values } from './declarations.js';
import { toFetchHandler } from './fetch-door.js';
import { updateResponder, type UpdateOptions } from './update-responder.js';
import { validationResponder, type ValidationOptions } from './validation-responder.js';

export type {
  FieldDeclaration,
  FieldDeclarations,
  ModelContext,
  ModelOptions,
  Validation,
} from './declarations.js';
export type { FieldOptions } from './field-markup.js';
export type { Limits } from './limits.js';
export { defineModel, type Model, type ValidateOptions } from './model.js';
export type { UpdateOptions, ValidationOptions };

/** The endpoint of `<validated-form>`, for any server that speaks the Fetch API. It changes nothing. */
export function createValidationHandler<Stored>(
  options: ValidationOptions<Request, Stored>,
): (request: Request) => Promise<Response> {
  return toFetchHandler(validationResponder(options));
}

/** The endpoint of `<validated-editable>`, for any server that speaks the Fetch API. */
export function createUpdateHandler<Stored extends object = Values>(
  options: UpdateOptions<Request, Stored>,
): (request: Request) => Promise<Response> {
  return toFetchHandler(updateResponder(options));
}
