import { fail } from '@sveltejs/kit';
import { user, users } from '../lib/user.js';

export const load = () => ({ users });

export const actions = {
  async default({ request }) {
    const { valid, errors, values } = await user.validate(await request.formData());
    if (!valid) return fail(422, { errors, values });
    users.push(values.username);
  },
};
