// Checks that come to a form's own action, beside its real submits.
import { CHECK_HEADER } from '../../protocol/wire.js';
import type { Model } from '../model/model.js';
import { isCheck, type Exchange, type Responder } from './exchange.js';
import { validationResponder, type ValidationOptions } from './validation-responder.js';

/** The options of `answerCheck` and `checkForm`: those of a validation handler, less `models`. */
export type CheckOptions<Native, Stored = unknown> = Omit<ValidationOptions<Native, Stored>, 'models'>;

/** The model that the action saves, or several. */
export type CheckedModels = Pick<Model, 'name'> | readonly Pick<Model, 'name'>[];

export function checkResponder<Native, Stored>(
  models: CheckedModels,
  options: CheckOptions<Native, Stored>,
): Responder<Native> {
  return validationResponder({ ...options, models: [models].flat() }, { atAction: true });
}

/** Whether a request is a check, or a browser on a listed origin asking leave to send one. */
export function isForCheck(
  exchange: Exchange<unknown>,
  { origins }: { origins?: readonly string[] },
): boolean {
  if (exchange.method !== 'OPTIONS' || !origins?.length) return isCheck(exchange);
  return (
    exchange.header('access-control-request-headers')?.toLowerCase().includes(CHECK_HEADER) ??
    isCheck(exchange)
  );
}
