import { useActionState, useEffect, useRef } from 'react';
import type { ValidatedForm } from 'validated-form';
import 'validated-form/types/react';

type Outcome = { name: string; reply?: unknown };

async function save(_: Outcome, data: FormData): Promise<Outcome> {
  const name = String(data.get('name'));
  const response = await fetch('/users', { method: 'POST', body: new URLSearchParams({ name }) });
  return response.ok ? { name: '' } : { name, reply: await response.json() };
}

export function Signup() {
  const form = useRef<ValidatedForm>(null);
  const [outcome, action] = useActionState(save, { name: '' });

  // After hydration, so that React finds the markup that the server sent.
  useEffect(() => void import('validated-form'), []);

  // After React has reset the form. Each failure is a new object, so the same text shows again.
  useEffect(() => {
    if (outcome.reply) form.current?.setErrors(outcome.reply);
  }, [outcome]);

  return (
    <validated-form ref={form} endpoint="/check">
      <form action={action}>
        <validated-input>
          <label>
            Name <input name="name" defaultValue={outcome.name} required />
          </label>
        </validated-input>
        <button id="save">Save</button>
      </form>
    </validated-form>
  );
}
