import { escape } from '../layout.js';

/** A booking form as a form builder would write it, with its own error markup and none of our tags. */
export function ordinaryForm(_field, { values = {}, errors = {} } = {}) {
  const errorsOf = (attribute) =>
    (errors[`booking[${attribute}]`] ?? [])
      .map((message) => `<ul class="errorlist"><li>${escape(message)}</li></ul>`)
      .join('');
  const text = (attribute, label) => `<div class="field"><label for="booking_${attribute}">${label}</label>
<input id="booking_${attribute}" name="booking[${attribute}]" value="${escape(values[attribute])}">${errorsOf(attribute)}</div>`;
  const showings = ['Matinee', 'Evening', 'Midnight'].map(
    (showing) =>
      `<label><input type="radio" name="booking[showing]" value="${showing}"${showing === values.showing ? ' checked' : ''}> ${showing}</label>`,
  );
  return `${text('name', 'Your name')}${text('email', 'Email')}${text('title', 'Film')}${text('seats', 'Seats')}
<div class="field choices"><fieldset><legend>Showing</legend>${showings.join('')}</fieldset>${errorsOf('showing')}</div>
<div class="actions"><button>Book</button><button class="quiet" formnovalidate>Post without checking</button></div>`;
}
