import { defineModel } from 'validated-form/server';

export const users = ['ada'];

export const user = defineModel('user', {
  username: {
    presence: true,
    uniqueness: { taken: (name) => users.includes(name), message: 'That name is taken.' },
    // Only the real submit finds this, as it might find a name that was taken a moment ago.
    exclusion: { in: ['root'], on: 'submit' },
  },
});
