import { createValidationListener } from 'validated-form/server/node';
import { delegate, readForm, seeOther } from '../http.js';
import { escape, fieldsOf, notice, page, problems, table } from '../layout.js';
import { submissionField, submissionKey } from '../submission.js';

/** The rows as they were typed, under their own keys, so that errors by submitted name find them again. */
function typedRows(form) {
  const keys = [...form.keys()].flatMap((name) => /^movie\[roles\]\[(\w+)\]\[name\]$/.exec(name)?.[1] ?? []);
  const typed = (key, attribute) => form.get(`movie[roles][${key}][${attribute}]`);
  return keys
    .filter((key) => !typed(key, '_destroy'))
    .map((key) => [key, { name: typed(key, 'name'), actor: typed(key, 'actor') }]);
}

/** By the film's status. Enter presses the first button, which therefore keeps that status. */
const BUTTONS = {
  draft: `<button name="status" value="draft">Save as a draft</button>
<button name="status" value="published" class="quiet">Publish</button>`,
  published: `<button name="status" value="published">Save</button>
<button name="status" value="draft" class="quiet">Make it a draft</button>`,
};

export function filmRoutes({ store, models: { movie }, rateLimiter }) {
  const checkStored = createValidationListener({
    models: [movie],
    rateLimiter,
    load: (request) => store.movie(Number(/\d+/.exec(request.url))),
    // The demo has no accounts, so anyone may edit any film that exists.
    authorize: (_request, record) => record !== undefined,
  });

  function row(key, role, errors) {
    const field = (attribute) =>
      movie.field(`roles[${key}][${attribute}]`, { value: role[attribute], errors });
    return `<div class="row">${field('name')}${field('actor')}
<button type="button" class="quiet" data-remove hidden>Remove</button>
<noscript><label><input type="checkbox" name="movie[roles][${key}][_destroy]" value="1"> Remove</label></noscript></div>`;
  }

  function show(
    ctx,
    record,
    { values = record, errors = {}, rows = Object.entries(record?.roles ?? [{}]), date } = {},
  ) {
    const field = fieldsOf(movie, { values, errors });
    const path = record ? `/films/${record.id}` : '/films';
    page(ctx, {
      title: record ? `Edit ${record.title}` : 'Add a film',
      lead: record
        ? 'Its own title is fine. Another film’s is taken.'
        : 'Try <code>Alien</code>, 31 February, or one role twice.',
      script: 'rows.js',
      status: Object.keys(errors).length ? 422 : 200,
      body: `<validated-form class="card" endpoint="${record ? path : ''}/validations" model="movie" rendered-errors=".problem">
<form action="${path}" method="post">${record ? '' : submissionField()}
${problems(errors['movie[roles]']?.map((message) => `Roles ${message}`))}
${field('title')}
${field('released_on', { type: 'date-parts', value: date ?? values?.released_on, wrapper: { class: 'parts' } })}
<div class="pair">${field('genre', { type: 'select' })}${field('minutes', { attributes: { inputmode: 'numeric' } })}</div>
<fieldset class="group"><legend>Cast</legend>
<div id="rows">${rows.map(([key, role]) => row(key, role, errors)).join('\n')}</div>
<template id="row">${row('NEW', {})}</template>
<button type="button" class="quiet" id="add-row" hidden>Add a role</button>
</fieldset>
<div class="actions">
${BUTTONS[record?.status ?? 'draft']}
<noscript><button name="add_row" value="1" class="quiet" formnovalidate>Add a role</button></noscript>
</div>
</form>
</validated-form>`,
    });
  }

  async function save(ctx, record) {
    const form = await readForm(ctx);
    const typed = {
      rows: typedRows(form),
      date: [1, 2, 3].map((part) => form.get(`movie[released_on(${part}i)]`)),
    };
    const { valid, values, errors } = await movie.validate(form, { record });
    if (form.has('add_row'))
      return show(ctx, record, { ...typed, values, rows: [...typed.rows, [Date.now(), {}]] });

    const status = form.get('status') === 'published' ? 'published' : 'draft';
    const write = () => valid && store.saveMovie(record?.id, { ...values, status });
    const id = record ? write() : store.once(await submissionKey(form), write);
    // Someone may have taken the title since it was validated. The model then finds that out for itself.
    if (!id)
      return show(ctx, record, {
        ...typed,
        ...(valid ? await movie.validate(form, { record }) : { values, errors }),
      });
    seeOther(ctx, `/films?saved=${id}`);
  }

  function list(ctx) {
    const saved = store.movie(Number(ctx.query.saved) || 0);
    const rows = store
      .movies()
      .map(({ id, title, released_on, status }) => [
        `<a href="/films/${id}/edit">${escape(title)}</a>`,
        escape(released_on),
        status,
      ]);
    page(ctx, {
      title: 'Films',
      lead: '<a href="/films/new">Add a film</a>, or follow a title to edit it.',
      body:
        notice(saved && `Saved ${saved.title}.`) +
        table('Stored films', ['Title', 'Released', 'Status'], rows),
    });
  }

  const withRecord = (handle) => (ctx, id) =>
    handle(ctx, store.movie(Number(id)) ?? ctx.throw(404, 'There is no such film.'));
  return [
    ['GET', '/films', list],
    ['GET', '/films/new', (ctx) => show(ctx)],
    ['POST', '/films', (ctx) => save(ctx)],
    // After a failed save, the address has no `/edit`.
    ['GET', /^\/films\/(\d+)(?:\/edit)?$/, withRecord(show)],
    ['POST', /^\/films\/(\d+)$/, withRecord(save)],
    ['POST', /^\/films\/\d+\/validations$/, delegate(checkStored)],
  ];
}
