'use client';
import { useActionState, useEffect } from 'react';

export function SignupForm({ signUp }) {
  const [{ errors, values }, action] = useActionState(signUp, {});
  // After hydration, so that React finds the markup as the server wrote it.
  useEffect(() => void import('validated-form'), []);
  return (
    <validated-form protocol="precognition">
      <form action={action}>
        <validated-input error={errors?.username?.[0]}>
          <label>
            Username <input name="username" defaultValue={values?.username} />
          </label>
        </validated-input>
        <button>Sign up</button>
      </form>
    </validated-form>
  );
}
