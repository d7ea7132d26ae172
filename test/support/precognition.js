// Laravel's own client, as a page would use it.
import { createValidator } from 'laravel-precognition';

/** Gives a function that validates the named fields of `data`, and gives all the errors that the client then holds. */
export function laravelClient(url, headers) {
  let data;
  const validator = createValidator((client) => client.post(url, data, { headers }), {}).setTimeout(0);
  return (next, ...only) =>
    new Promise((resolve, reject) => {
      data = next;
      const done = () => resolve(validator.errors());
      const fail = ({ status }) => reject(new Error(`The server answered ${status}`));
      validator.validate({ only, onValidationError: done, onSuccess: done, onForbidden: fail });
    });
}
