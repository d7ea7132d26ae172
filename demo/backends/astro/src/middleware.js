import { answerCheck } from 'validated-form/server';
import { user } from './user.js';

// An action runs before its page, and after the middleware.
export async function onRequest({ request, routePattern }, next) {
  const reply = routePattern === '/' && (await answerCheck(request, user));
  return reply || next();
}
