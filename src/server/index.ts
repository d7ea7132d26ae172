// Models, and handlers for the Fetch API.
import type { Values } from './model/declarations.js';
import { checkResponder, isForCheck, type CheckedModels, type CheckOptions } from './http/action-check.js';
import { fetchExchange, toFetchHandler } from './http/fetch-adapter.js';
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
export { isCheckRequest as isCheck } from './http/exchange.js';
export { defineModel } from './define-model.js';
export type { Model, ValidateOptions } from './model/model.js';
export type { CheckOptions, UpdateOptions, ValidationOptions };

/** Answers a check that has come to a form's own action. For any other request it gives nothing, and reads nothing. */
export async function answerCheck<Stored>(
  request: Request,
  model: CheckedModels,
  options: CheckOptions<Request, Stored> = {},
): Promise<Response | undefined> {
  if (!isForCheck(fetchExchange(request), options)) return undefined;
  return toFetchHandler(checkResponder(model, options))(request);
}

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
