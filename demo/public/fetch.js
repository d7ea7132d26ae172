const validated = document.querySelector('validated-form');
const form = validated.querySelector('form');
const button = form.querySelector('button');
const outcome = document.querySelector('#outcome');

const valuesOf = (data) => new URLSearchParams(data).toString();

function tell(text, hasFailed) {
  outcome.textContent = text;
  outcome.classList.toggle('failed', hasFailed);
  outcome.scrollIntoView({ block: 'nearest' });
}

async function book() {
  const body = new FormData(form);
  const response = await fetch(form.action, {
    method: 'POST',
    body,
    headers: { Accept: 'application/json' },
  });
  if (response.status === 422) {
    validated.setErrors(await response.json());
    return validated.focusErrors();
  }
  if (!response.ok) throw new Error(`The server answered ${response.status}`);

  const booked = `Booked, as number ${(await response.json()).id}.`;
  // The person may have gone on typing meanwhile.
  const isUnchanged = valuesOf(new FormData(form)) === valuesOf(body);
  if (isUnchanged) form.reset();
  form.elements.submission_id.value = crypto.randomUUID();
  tell(isUnchanged ? booked : `${booked} What you have changed since is not part of that booking.`, false);
}

// This listener hears only of submits that have passed the local rules.
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  if (button.ariaBusy) return;
  button.ariaBusy = 'true';
  outcome.textContent = '';
  // The booking may have been stored though its reply was lost. The server knows a repeat by its `submission_id`.
  await book().catch(() =>
    tell('We could not confirm your booking. Press Book again: it is stored only once.', true),
  );
  button.ariaBusy = null;
});
