import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Values } from './model/declarations.js';
import { toNodeListener } from './http/node-adapter.js';
import { updateResponder, type UpdateOptions } from './http/update-responder.js';
import { withUploads, type ParsedRequest } from './http/uploads.js';
import { validationResponder, type ValidationOptions } from './http/validation-responder.js';

/** The endpoint of `<validated-form>`, for `node:http`, Express and the like. It changes nothing. */
export function createValidationListener<Native extends IncomingMessage = IncomingMessage, Stored = unknown>(
  options: ValidationOptions<Native, Stored>,
): (request: Native, response: ServerResponse) => Promise<void> {
  return toNodeListener(validationResponder(options));
}

/** The endpoint of `<validated-editable>`, for `node:http`, Express and the like. */
export function createUpdateListener<
  Native extends IncomingMessage = IncomingMessage,
  Stored extends object = Values,
>(options: UpdateOptions<Native, Stored>): (request: Native, response: ServerResponse) => Promise<void> {
  return toNodeListener(updateResponder(options));
}

/** A request's parsed body together with the files that multer or the like has taken out of it, for `validate()`. */
export function readForm(request: ParsedRequest): Promise<Record<string, unknown>> {
  return withUploads(request);
}
