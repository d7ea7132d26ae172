import { answerCheck } from 'validated-form/server';
import { user } from '../lib/user.js';

// SvelteKit routes a check here, because it asks for JSON, and the real submit to the action.
export const POST = async ({ request }) =>
  (await answerCheck(request, user)) ?? new Response(null, { status: 405 });
