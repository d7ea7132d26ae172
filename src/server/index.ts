import type { Values } from './model/declarations.js';
import { toFetchHandler } from './http/fetch-adapter.js';
import { updateResponder, type UpdateOptions } from './http/update-responder.js';
import { validationResponder, type ValidationOptions } from './http/validation-responder.js';

export type {
  FieldDeclaration,
  FieldDeclarations,
  ModelContext,
  ModelOptions,
  Validation,
} from './model/declarations.js';
export type { FieldOptions } from './markup/field-markup.js';
export type { Limits } from './model/limits.js';
export { defineModel } from './define-model.js';
export type { Model, ValidateOptions } from './model/model.js';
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
