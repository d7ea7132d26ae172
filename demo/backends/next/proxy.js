import { answerCheck } from 'validated-form/server';
import { user } from './user.js';

// A Server Action can't answer a check, so it is answered on the way there.
export const proxy = (request) => answerCheck(request, user);
export const config = { matcher: '/' };
