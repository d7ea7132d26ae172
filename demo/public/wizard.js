import './one-click.js';

const form = document.querySelector('validated-form');
const steps = [...form.querySelectorAll('.step')];
const [back, next, book] = ['#back', '#next', '#book'].map((id) => form.querySelector(id));
let current = 0;

function show(index) {
  current = index;
  steps.forEach((step, each) => (step.hidden = each !== index));
  back.hidden = index === 0;
  next.hidden = index === steps.length - 1;
  book.hidden = book.disabled = !next.hidden;
}

function goTo(index) {
  show(index);
  steps[index].querySelector('h2').focus();
}

async function advance() {
  const from = current;
  const { status } = await form.validate(steps[from]);
  if (current !== from) return;
  // An outage is no verdict: the real submit will have the last word.
  if (status === 'invalid') form.focusErrors();
  else goTo(from + 1);
}

next.addEventListener('click', advance);
back.addEventListener('click', () => goTo(current - 1));
form.addEventListener(
  'keydown',
  ({ key, target }) => key === 'Enter' && target.matches('input') && !next.hidden && advance(),
);

// A refused submit fires `invalid` on each control in error, the first one first.
form.addEventListener(
  'invalid',
  () => {
    const first = steps.findIndex((step) => step.querySelector('[aria-invalid=true]'));
    if (first >= 0) show(first);
  },
  { capture: true },
);

// After a failed save, start where the error is. One about the whole form stands above the last step.
const failed = steps.findIndex((step) => step.querySelector('[error]'));
if (failed >= 0) show(failed);
else show(form.querySelector('.problem') ? steps.length - 1 : 0);
