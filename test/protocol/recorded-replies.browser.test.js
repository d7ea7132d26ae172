import { expect } from '@open-wc/testing';
import { loadFixture, logged, setUp } from '../support/harness.js';

const recorded = JSON.parse(await loadFixture('backends.json'));

function markupFor(names) {
  const wrap = (name) =>
    `<validated-input>${`<input name="${name}" value="x">`.repeat(names.filter((each) => each === name).length)}</validated-input>`;
  return [...new Set(names)].map(wrap).join('');
}

async function read({ name = '', fields, model, request, response }) {
  const precognition = name.startsWith('laravel-precognition') ? 'protocol="precognition"' : '';
  const attributes = `${model ? `model="${model}"` : ''} encoding="${request?.encoding ?? 'urlencoded'}" ${precognition}`;
  const { host } = await setUp(markupFor(fields), { answer: () => response, attributes });
  const result = await host.validate();
  if (response.status === 201 || result.status === 'unavailable') logged.splice(0);
  return result.status === 'unavailable'
    ? { unavailable: true }
    : { fields: result.fields, form: result.form.sort() };
}

const sorted = (reading) => (reading.form ? { ...reading, form: [...reading.form].sort() } : reading);

describe('recorded replies', () => {
  it('has all 128', () => expect(recorded).to.have.length(128));

  for (const each of recorded) {
    it(each.name, async () => {
      const reading = await read(each);
      const second =
        each.alsoAcceptable && JSON.stringify(sorted(each.alsoAcceptable)) === JSON.stringify(reading);
      expect(reading).to.deep.equal(sorted(second ? each.alsoAcceptable : each.expect));
    });
  }
});

describe('other shapes', () => {
  const UNAVAILABLE = { unavailable: true };
  const VALID = { fields: {}, form: [] };
  const on = (fields, ...form) => ({ fields, form });
  const onEmail = on({ email: ['bad'] });
  const shapes = [
    ['strings for lists', 'email', 422, { email: 'bad' }, onEmail],
    ['strings in a wrapper', 'message', 422, { errors: { message: 'bad' } }, on({ message: ['bad'] })],
    [
      'fields named like the members of an issue',
      'name message',
      422,
      { errors: { name: 'bad', message: 'worse' } },
      on({ name: ['bad'], message: ['worse'] }),
    ],
    [
      'bare strings for fields named like headings',
      'name title',
      422,
      { name: 'bad', title: 'worse' },
      on({ name: ['bad'], title: ['worse'] }),
    ],
    [
      'a nested envelope',
      'email',
      400,
      { error: { code: 'E', message: 'Invalid', details: [{ field: 'email', message: 'bad' }] } },
      onEmail,
    ],
    ['errors under data', 'email', 422, { success: false, data: { errors: { email: ['bad'] } } }, onEmail],
    [
      'an echo under data, beside the errors',
      'email',
      400,
      { data: { email: 'y' }, error: [{ path: ['email'], message: 'bad' }], success: false },
      onEmail,
    ],
    ['an echo beside the errors', 'email name', 422, { name: 'y', errors: { email: ['bad'] } }, onEmail],
    [
      'a path that starts at the body',
      'email',
      400,
      { issues: [{ path: ['body', 'email'], message: 'bad' }] },
      onEmail,
    ],
    [
      'issues under a name of their own',
      'email',
      422,
      { problems: [{ field: 'email', message: 'bad' }] },
      onEmail,
    ],
    [
      'issues alone in an envelope',
      'email',
      400,
      { error: { errors: [{ field: 'email', message: 'bad' }] } },
      onEmail,
    ],
    ['bare errors beside a status', 'email', 422, { status: 422, email: ['bad'] }, onEmail],
    [
      'a refused token as an error of the form',
      'email',
      422,
      { errors: [{ message: 'The CSRF token is invalid.' }] },
      UNAVAILABLE,
    ],
    ['a 201 that echoes only lists', 'tags[]', 201, { tags: ['y'] }, VALID],
    ['JSend', 'email', 200, { status: 'fail', data: { email: 'bad' } }, onEmail],
    ['a lone issue', 'email', 422, { field: 'email', message: 'bad' }, onEmail],
    ['a bare list of issues', 'email', 400, [{ propertyName: 'Email', errorMessage: 'bad' }], onEmail],
    ['a bare list of issues at 200', 'email', 200, [{ path: ['email'], message: 'bad' }], onEmail],
    ['Grape', 'email', 400, [{ params: ['email'], messages: ['bad'] }], onEmail],
    [
      'an issue with only a code',
      'email',
      422,
      { message: 'Validation Failed', errors: [{ resource: 'User', field: 'email', code: 'bad' }] },
      onEmail,
    ],
    [
      'Hapi',
      'email',
      400,
      {
        statusCode: 400,
        error: 'Bad Request',
        message: 'bad',
        validation: { source: 'payload', keys: ['email'] },
      },
      onEmail,
    ],
    [
      'classic ASP.NET',
      'Email',
      400,
      { Message: 'The request is invalid.', ModelState: { 'model.Email': ['bad'] } },
      on({ Email: ['bad'] }),
    ],
    [
      "Symfony's form tree",
      'f[email] f[name]',
      422,
      {
        title: 'Validation Failed',
        errors: [{ message: 'whole' }],
        children: { email: { errors: [{ message: 'bad' }] }, name: { errors: [] } },
      },
      on({ 'f[email]': ['bad'] }, 'whole'),
    ],
    ['react-hook-form', 'email', 422, { errors: { email: { type: 'pattern', message: 'bad' } } }, onEmail],
    [
      'Mongoose',
      'email',
      400,
      {
        errors: {
          email: {
            name: 'ValidatorError',
            message: 'bad',
            properties: { message: 'bad', path: 'email' },
            kind: 'x',
            path: 'email',
          },
        },
        name: 'ValidationError',
        message: 'failed',
      },
      onEmail,
    ],
    [
      'marshmallow',
      'email',
      422,
      { errors: { email: ['bad'], _schema: ['whole'] } },
      on({ email: ['bad'] }, 'whole'),
    ],
    ['a group error of DRF', 'a.b a.c', 400, { a: { non_field_errors: ['whole'] } }, on({}, 'whole')],
    [
      'a model prefix that the names lack',
      'email',
      422,
      { errors: { user: { email: ['bad'] } } },
      onEmail,
      'user',
    ],
    ['snake case for camel case', 'firstName', 422, { first_name: ['bad'] }, on({ firstName: ['bad'] })],
    ['several ids', 'post[tag_ids][]', 422, { tags: ['bad'] }, on({ 'post[tag_ids][]': ['bad'] }), 'post'],
    [
      'rows with strings',
      'rows[0][title] rows[1][title]',
      422,
      { errors: { rows: [null, { title: 'bad' }] } },
      on({ 'rows[1][title]': ['bad'] }),
    ],
    [
      'a key that only ends a name',
      'user[email] user[company][name]',
      422,
      { name: ['bad'] },
      on({}, 'bad'),
      'user',
    ],
    ['a key that only ends a hyphenated name', 'first-name email', 422, { name: ['bad'] }, on({}, 'bad')],
    ['a key that two models have', 'a[name] b[name]', 422, { name: ['bad'] }, on({}, 'bad'), 'a b'],
    ['a list error beside one row', 'items[0][qty]', 422, { items: ['bad'] }, on({}, 'bad')],
    [
      'a list error beside one row of one field',
      'items[0][sku] items[0][qty]',
      422,
      { items: ['bad'] },
      on({}, 'bad'),
    ],
    ['a row that is not there', 'items[0][qty]', 422, { 'items[3].qty': ['bad'] }, on({}, 'bad')],
    [
      'an attribute named like a wrapper',
      'title',
      422,
      { title: ['bad'], details: ['worse'] },
      on({ title: ['bad'] }, 'worse'),
    ],
    [
      'attributes named like noise',
      'title',
      422,
      { title: ['bad'], value: ['worse'] },
      on({ title: ['bad'] }, 'worse'),
    ],
    [
      'a string error for no input',
      'email',
      422,
      { email: 'bad', phone: 'worse' },
      on({ email: ['bad'] }, 'worse'),
    ],
    ['an error that looks like JSON', 'email', 422, { errors: { email: ['[1]'] } }, on({ email: ['[1]'] })],
    ['an error that repeats the value', 'email', 200, { errors: { email: ['x'] } }, on({ email: ['x'] })],
    [
      'fields named path and message',
      'path message',
      422,
      { errors: { path: ['bad'], message: ['worse'] } },
      on({ path: ['bad'], message: ['worse'] }),
    ],
    ['a sentence at 200', 'email', 200, { success: false, message: 'bad' }, on({}, 'bad')],
    ['a bare flag', 'email', 200, { valid: false }, UNAVAILABLE],
    ['false', 'email', 200, false, UNAVAILABLE],
    ['errors that hold no text', 'email', 200, { errors: { email: [{ code: 7 }] } }, UNAVAILABLE],
    ['errors that are flags', 'email', 200, { errors: { email: true } }, UNAVAILABLE],
    [
      'an exception page as JSON',
      'email',
      422,
      {
        status: 422,
        error: 'Unprocessable Content',
        exception: '#<Token>',
        traces: { app: [{ id: 0, trace: 'a.rb' }] },
      },
      UNAVAILABLE,
    ],
    ['an empty 422', 'email', 422, { errors: {} }, UNAVAILABLE],
    ['an echo with lists', 'email tags[]', 200, { id: 1, email: 'x', tags: ['x'], roles: ['admin'] }, VALID],
    [
      'an echo with a list that the server changed',
      'email tags[]',
      200,
      { id: 1, email: 'x', tags: ['X'] },
      VALID,
    ],
    ['an echo under data', 'tags[]', 200, { data: { tags: ['x'] } }, VALID],
    [
      'an echo of fields named like a failure',
      'status error message',
      200,
      { status: 'x', error: 'x', message: 'x' },
      VALID,
    ],
    [
      'an echo with rows like issues',
      'items[0][name] items[0][description]',
      200,
      { items: [{ name: 'x', description: 'x' }] },
      VALID,
    ],
    ['a friendly message', 'email', 200, { message: 'Looks good', errors: null, error: null }, VALID],
    ['success with no errors', 'email', 200, { success: true, errors: [], warnings: [] }, VALID],
  ];
  for (const [name, fields, status, json, expected, model] of shapes) {
    it(name, async () =>
      expect(await read({ fields: fields.split(' '), model, response: { status, json } })).to.deep.equal(
        expected,
      ),
    );
  }
});
