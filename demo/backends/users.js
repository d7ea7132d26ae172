// The model and the store that the Node recipes share.
import { readFileSync } from 'node:fs';
import { defineModel } from 'validated-form/server';

export const users = [{ username: 'ada', age: 36 }];

export const user = defineModel('user', {
  username: {
    length: { minimum: 3 },
    uniqueness: {
      taken: (name) => users.some(({ username }) => username === name),
      message: 'That name is taken.',
    },
  },
  age: { numericality: { only_integer: true, greater_than_or_equal_to: 13 } },
});

/** Stores a real submit, or gives its errors. */
export async function signUp(body) {
  const { valid, errors, values } = await user.validate(body ?? {});
  if (valid) users.push({ ...values, age: Number(values.age) });
  return valid ? undefined : errors;
}

export const page = readFileSync(new URL('form.html', import.meta.url), 'utf8');
export const bundle = readFileSync(new URL('../../dist/validated-form.min.js', import.meta.url), 'utf8');
