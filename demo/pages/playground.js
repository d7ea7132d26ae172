import { setTimeout as sleep } from 'node:timers/promises';
import { delegate, readForm, seeOther } from '../http.js';
import { fieldsOf, page, problems } from '../layout.js';
import { submissionField, submissionKey } from '../submission.js';
import { bookingFields } from './recipes.js';

const FAILURES = {
  500: ['Answer 500', (ctx) => Object.assign(ctx, { status: 500, body: { error: 'Out of order' } })],
  429: [
    'Answer 429, pause 5 s',
    (ctx) => Object.assign(ctx, { status: 429, body: { error: 'Slow down' } }).set('retry-after', '5'),
  ],
  page: ['Answer with a sign-in page', (ctx) => (ctx.body = '<!doctype html><title>Sign in</title>')],
  drop: ['Drop the connection', delegate((request) => request.socket.destroy())],
  wrong: [
    'Refuse every booking, wrongly',
    (ctx) => Object.assign(ctx, { status: 422, body: { errors: { '': ['Card details are missing'] } } }),
  ],
  hang: ['Never answer', (ctx) => sleep(6000).then(() => (ctx.status = 504))],
};

export function playgroundRoutes({ store, models, check }) {
  const failures = Object.entries(FAILURES).map(
    ([value, [label]]) => `<option value="${value}">${label}</option>`,
  );
  const content = (result) => ({
    status: result ? 422 : 200,
    title: 'Playground',
    lead: 'Slow the endpoint down or break it, and watch what the form makes of that.',
    script: 'playground.js',
    wide: true,
    body: `<div class="columns">
<validated-form class="card" endpoint="/playground/validations" model="booking" rendered-errors=".problem">
<form action="/playground" method="post">${submissionField()}${problems(result?.errors[''])}${bookingFields(fieldsOf(models.booking, result))}</form></validated-form>
<section class="card" aria-labelledby="wire"><h2 id="wire">On the wire</h2>
<div class="knobs">
<label>Latency in ms <input id="latency" type="number" min="0" max="6000" step="100" value="0"></label>
<label>Failure <select id="failure"><option value="">None</option>${failures.join('')}</select></label>
<label>When unavailable <select id="when-unavailable"><option>submit</option><option>block</option></select></label>
<label>When pending <select id="when-pending"><option value="">default</option><option>submit</option><option>wait</option></select></label>
<label>When invalid <select id="when-invalid"><option value="">default</option><option>refuse</option><option>block</option><option>submit</option></select></label>
</div>
<p>The form is <code id="state">idle</code>.</p>
<ol id="log" reversed></ol></section></div>`,
  });

  async function create(ctx) {
    const form = await readForm(ctx);
    const result = await models.booking.validate(form);
    const id = store.once(await submissionKey(form), () => result.valid && store.addBooking(result.values));
    if (id) seeOther(ctx, `/bookings?booked=${id}`);
    else page(ctx, content(result));
  }

  async function misbehave(ctx) {
    await sleep(Math.min(Math.max(Number(ctx.query.latency) || 0, 0), 6000));
    const failure = Object.hasOwn(FAILURES, ctx.query.failure)
      ? FAILURES[ctx.query.failure][1]
      : delegate(check);
    await failure(ctx);
  }

  return [
    ['GET', '/playground', (ctx) => page(ctx, content())],
    ['POST', '/playground', create],
    ['POST', '/playground/validations', misbehave],
  ];
}
