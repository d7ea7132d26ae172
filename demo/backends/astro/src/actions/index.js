import { defineAction } from 'astro:actions';
import { user, users } from '../user.js';

export const server = {
  signUp: defineAction({
    accept: 'form',
    async handler(form) {
      const { valid, errors, values } = await user.validate(form);
      if (valid) users.push(values.username);
      return { valid, errors, values };
    },
  }),
};
