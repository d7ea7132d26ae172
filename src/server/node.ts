// The same handlers for `node:http`, Express and Fastify.
import type { IncomingMessage } from 'node:http';
import type { Values } from './model/declarations.js';
import { checkResponder, isForCheck, type CheckedModels, type CheckOptions } from './http/action-check.js';
import { NodeExchange, toNodeListener, type NodeRequest, type NodeResponse } from './http/node-adapter.js';
import { updateResponder, type UpdateOptions } from './http/update-responder.js';
import { withUploads, type ParsedRequest } from './http/uploads.js';
import { validationResponder, type ValidationOptions } from './http/validation-responder.js';

export { isCheckRequest as isCheck } from './http/exchange.js';

/**
 * Middleware for a form's own action, in Express and the like, or an `onRequest` hook in Fastify. It answers checks, and
 * passes any other request on with its body unread.
 */
export function checkForm<Native extends NodeRequest = IncomingMessage, Stored = unknown>(
  model: CheckedModels,
  options: CheckOptions<Native, Stored> = {},
): (request: Native, response: NodeResponse, next: (error?: Error) => void) => void {
  const respond = checkResponder(model, options);
  return (request, response, next) => {
    const exchange = new NodeExchange(request, response);
    if (!isForCheck(exchange, options)) return next();
    respond(exchange)
      .then((reply) => exchange.send(reply))
      .catch(next);
  };
}

/** The endpoint of `<validated-form>`, for `node:http`, Express and the like. It changes nothing. */
export function createValidationListener<Native extends NodeRequest = IncomingMessage, Stored = unknown>(
  options: ValidationOptions<Native, Stored>,
): (request: Native, response: NodeResponse) => Promise<void> {
  return toNodeListener(validationResponder(options));
}

/** The endpoint of `<validated-editable>`, for `node:http`, Express and the like. */
export function createUpdateListener<
  Native extends NodeRequest = IncomingMessage,
  Stored extends object = Values,
>(options: UpdateOptions<Native, Stored>): (request: Native, response: NodeResponse) => Promise<void> {
  return toNodeListener(updateResponder(options));
}

/** A request's parsed body together with the files that multer or the like has taken out of it, for `validate()`. */
export function readForm(request: ParsedRequest): Promise<Record<string, unknown>> {
  return withUploads(request);
}
