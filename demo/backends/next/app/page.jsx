import { revalidatePath } from 'next/cache';
import { user, users } from '../user.js';
import { SignupForm } from './signup-form.jsx';

export const dynamic = 'force-dynamic';

async function signUp(_previous, formData) {
  'use server';
  const { valid, errors, values } = await user.validate(formData);
  if (!valid) return { errors, values };
  users.push(values.username);
  revalidatePath('/');
  return {};
}

export default function Page() {
  return (
    <>
      <SignupForm signUp={signUp} />
      <p id="users">{users.join(', ')}</p>
    </>
  );
}
