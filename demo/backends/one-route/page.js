import { readFileSync } from 'node:fs';
import { user, users } from './user.js';

export const bundle = readFileSync(
  new URL(import.meta.resolve('validated-form/dist/validated-form.min.js')),
  'utf8',
);

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The form, with the errors of a failed submit if there was one. */
export const page = ({ errors, values } = {}) => `<!doctype html>
<html lang="en">
<title>Sign up</title>
<script type="module" src="/validated-form.min.js"></script>
<validated-form protocol="precognition">
  <form method="post">${user.field('username', { name: 'username', value: values?.username, errors })}<button>Sign up</button></form>
</validated-form>
<p id="users">${escape(users.join(', '))}</p>
</html>`;
