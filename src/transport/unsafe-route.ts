// A check must never run the form's real action. Where one may have, checks stop: that costs only verdicts.
import { CHECK_HEADER } from '../protocol/wire.js';
import { sharesActionPath, type Target } from './check-request.js';

/** Statuses that a gateway or earlier middleware gives before any route has run. */
const BEFORE_THE_ROUTE = [401, 403, 408, 413, 419, 429];

/** Why a check that has left may have saved the form, if it may have. It has no `response` if none came. */
export function whyUnsafe(response: Response | undefined, target: Target): string | undefined {
  if (response?.status === 201)
    return "the endpoint answered 201, so it saves. Give checks a route that doesn't.";
  if (target.settings.precognition) return whyUnmarked(response);
  if (!sharesActionPath(target) || (response && response.type !== 'opaqueredirect')) return undefined;
  return `the form's own path ${response ? 'redirected' : 'gave no reply'}, so it may have saved. Give checks a route that doesn't.`;
}

/** Only the header shows that the action knew a check from a submit. An earlier reply may be an earlier release's. */
function whyUnmarked(response: Response | undefined): string | undefined {
  if (!response) return "a check got no reply, so it isn't known whether the real action ran.";
  const { status, headers } = response;
  if (headers.get(CHECK_HEADER) === 'true' || BEFORE_THE_ROUTE.includes(status)) return undefined;
  return status >= 500
    ? `the endpoint answered ${status} with no Precognition header, so it isn't known whether the real action ran. See the server's log.`
    : 'the reply has no Precognition header, so the real action may have run. Have the route answer checks: add checkForm(), check_form or the precognitive middleware.';
}
