import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Values } from './declarations.js';
import { toNodeListener } from './node-door.js';
import { updateResponder, type UpdateOptions } from './update-responder.js';
import { validationResponder, type ValidationOptions } from './validation-responder.js';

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
