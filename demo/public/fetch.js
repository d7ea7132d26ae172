const validated = document.querySelector('validated-form');
const form = validated.querySelector('form');
const outcome = document.querySelector('#outcome');

// This listener hears only of submits that have passed the local rules.
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  outcome.textContent = '';
  const request = { method: 'POST', body: new FormData(form), headers: { Accept: 'application/json' } };
  const response = await fetch(form.action, request).catch(() => undefined);

  if (response?.status === 422) {
    validated.setErrors(await response.json());
    validated.focusErrors();
  } else if (response?.ok) {
    form.reset();
    outcome.textContent = `Booked, as number ${(await response.json()).id}.`;
  } else {
    outcome.textContent = 'The booking could not be sent. Please try again.';
  }
});
