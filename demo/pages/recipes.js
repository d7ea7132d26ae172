import { readForm, seeOther } from '../http.js';
import { escape, fieldsOf, notice, page, problems, table } from '../layout.js';
import { submissionField, submissionKey } from '../submission.js';
import { ordinaryForm } from './ordinary-form.js';

const LIVE = 'endpoint="/validations" model="booking"';
const BOOK = '<div class="actions"><button>Book</button></div>';

const person = (field) =>
  field('name', { attributes: { autocomplete: 'name' } }) +
  field('email', { attributes: { inputmode: 'email' } });
const film = (field) => field('title', { hint: 'Alien and Metropolis are showing.' });
const seats = (field) =>
  field('seats', { attributes: { inputmode: 'numeric' } }) +
  field('showing', { type: 'radio', wrapper: { class: 'choices' } });

export const bookingFields = (field) => person(field) + film(field) + seats(field) + BOOK;

function wizard(field) {
  const steps = { You: person, 'The film': film, 'Your seats': seats };
  const sections = Object.entries(steps).map(
    ([title, fields], index) =>
      `<section class="step"><h2 tabindex="-1">Step ${index + 1} of 3: ${title}</h2>${fields(field)}</section>`,
  );
  return `${sections.join('')}<div class="actions">
<button type="button" id="next" hidden>Next</button><button id="book">Book</button>
<button type="button" id="back" class="quiet" hidden>Back</button></div>`;
}

const RECIPES = {
  auto: {
    title: 'One tag',
    lead: 'An ordinary form inside <code>&lt;validated-form auto&gt;</code>. Post it without checking to get the server’s own errors, then correct one.',
    attributes: `${LIVE} auto`,
    content: ordinaryForm,
  },
  html: {
    title: 'No JSON route',
    lead: 'With <code>reply="html"</code>, the server only renders its form again, and the errors are lifted out of that page.',
    attributes: 'auto protocol="precognition" reply="html"',
    content: ordinaryForm,
  },
  summary: {
    title: 'Error summary',
    lead: 'Press Book on the empty form, then follow a link.',
    attributes: `${LIVE} summary`,
  },
  warnings: {
    title: 'Warnings',
    lead: 'Try <code>ada@gmial.com</code>, or 10 seats. Neither stops the booking.',
    attributes: LIVE,
  },
  blur: {
    title: 'On leaving a field',
    lead: 'With <code>trigger="blur"</code>, a field is validated when you leave it, changed or not.',
    attributes: `${LIVE} trigger="blur"`,
  },
  wizard: {
    title: 'Wizard',
    lead: 'Next awaits <code>validate(step)</code>, which ignores the other steps.',
    attributes: LIVE,
    script: 'wizard.js',
    content: wizard,
  },
  fetch: {
    title: 'Submit by fetch',
    lead: 'This form has no endpoint. Book a film that isn’t showing: the page posts it, and passes the reply to <code>setErrors</code>.',
    attributes: '',
    script: 'fetch.js',
  },
};

export function recipeRoutes({ store, models: { booking } }) {
  function show(ctx, name, result) {
    const { attributes, content = bookingFields, ...rest } = RECIPES[name];
    page(ctx, {
      ...rest,
      status: result?.valid === false ? 422 : 200,
      body: `<validated-form class="card" ${attributes} rendered-errors=".problem"><form action="/recipes/${name}" method="post">${submissionField()}
${problems(result?.errors[''])}${content(fieldsOf(booking, result), result)}<p id="outcome" role="status"></p></form></validated-form>`,
    });
  }

  async function create(ctx, name) {
    const form = await readForm(ctx);
    const result = await booking.validate(form);
    if (ctx.get('Precognition')) {
      ctx.set('Precognition', 'true');
      return show(ctx, name, result);
    }
    const id = store.once(await submissionKey(form), () => result.valid && store.addBooking(result.values));
    if (ctx.accepts('html', 'json') === 'json') {
      ctx.status = id ? 201 : 422;
      ctx.body = id ? { id } : { errors: result.errors };
    } else if (id) {
      seeOther(ctx, `/bookings?booked=${id}`);
    } else {
      show(ctx, name, result);
    }
  }

  function list(ctx) {
    const rows = store
      .bookings()
      .map(({ name, title, seats, showing }) => [name, title, seats, showing].map(escape));
    page(ctx, {
      title: 'Bookings',
      lead: '<a href="/">Back to the examples</a>',
      body:
        notice(store.hasBooking(Number(ctx.query.booked) || 0) && 'Your seats are booked.') +
        table('Stored bookings', ['Name', 'Film', 'Seats', 'Showing'], rows),
    });
  }

  const path = new RegExp(`^/recipes/(${Object.keys(RECIPES).join('|')})$`);
  return [
    ['GET', path, (ctx, name) => show(ctx, name)],
    ['POST', path, create],
    ['GET', '/bookings', list],
  ];
}
