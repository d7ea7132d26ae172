import { readForm, seeOther } from '../http.js';
import { page } from '../layout.js';

const SLOTS = `<p slot="error" class="bubble"><strong>Oops!</strong> It <span data-message></span>.</p>
<p slot="warning" class="bubble"><strong>Hmm.</strong> <span data-message></span></p>
<p slot="success" class="bubble"><strong>Lovely.</strong></p>
<p slot="pending" class="bubble">Asking the projectionist…</p>`;

const LOOKS = { plain: 'The default look', parts: 'Restyled through parts', slots: 'Slots replaced' };

export function stylingRoutes({ store, models: { booking } }) {
  function form(look, result) {
    const field = (attribute, options) => {
      const markup = booking.field(attribute, {
        id: `${look}_${attribute}`,
        value: result?.values[attribute],
        errors: result?.errors,
        ...options,
      });
      return look === 'slots' ? markup.replace(/<\/validated-input>$/, `${SLOTS}$&`) : markup;
    };
    return `<section class="card look-${look}" aria-labelledby="${look}"><h2 id="${look}">${LOOKS[look]}</h2>
<validated-form endpoint="/validations" model="booking"><form action="/styling/${look}" method="post">
${field('name')}${field('email')}${field('title', { wrapper: { success: 'That one is showing' } })}
<input type="hidden" name="booking[seats]" value="1"><input type="hidden" name="booking[showing]" value="Evening">
<div class="actions"><button>Book a seat</button></div></form></validated-form></section>`;
  }

  function show(ctx, failed, result) {
    page(ctx, {
      title: 'One form, three looks',
      lead: 'Leave the name out, and try <code>ada@gmial.com</code> and <code>Alien</code>. The CSS is in <a href="/looks.css">looks.css</a>.',
      status: result ? 422 : 200,
      wide: true,
      body: `<link rel="stylesheet" href="/looks.css">
<div class="columns">${Object.keys(LOOKS)
        .map((look) => form(look, look === failed ? result : undefined))
        .join('')}</div>`,
    });
  }

  async function create(ctx, look) {
    const result = await booking.validate(await readForm(ctx));
    if (result.valid) seeOther(ctx, `/bookings?booked=${store.addBooking(result.values)}`);
    else show(ctx, look, result);
  }

  return [
    // After a failed save, the address ends in the look's name.
    ['GET', /^\/styling(?:\/(?:plain|parts|slots))?$/, (ctx) => show(ctx)],
    ['POST', /^\/styling\/(plain|parts|slots)$/, create],
  ];
}
