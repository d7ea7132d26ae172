// The codes and params of a field's messages.
import { expect } from '@open-wc/testing';
import { errors, field, fill, record, setUp, type } from '../support/harness.js';

const plain = (issues) => issues.map(({ code, params }) => [code, params]);

describe('issues', () => {
  it("have a rule's type and params, also on the event and in the codes attribute", async () => {
    const rules = `rules='{"length": {"minimum": 3}, "format": "^[a-z]+$"}'`;
    const { host, wrapper, input, reaches } = await setUp(field('a', rules), { answer: null });
    const results = record(host, 'validated-result');
    fill(input('a'), '1');
    await reaches('a', 'invalid');
    const issues = [
      {
        kind: 'error',
        code: 'too_short',
        message: 'is too short (minimum is 3 characters)',
        params: { count: 3 },
      },
      { kind: 'error', code: 'invalid', message: 'is invalid', params: {} },
    ];
    expect([wrapper('a').issues, results.at(-1).issues]).to.deep.equal([issues, issues]);
    expect(wrapper('a').getAttribute('codes')).to.equal('too_short invalid');
    fill(input('a'), 'abc');
    expect([wrapper('a').issues, wrapper('a').hasAttribute('codes')]).to.deep.equal([[], false]);
  });

  for (const [control, text, code, params] of [
    ['required', '', 'valueMissing', {}],
    ['minlength="4"', 'ab', 'tooShort', { minlength: 4, count: 4 }],
    ['type="number" min="5"', '1', 'rangeUnderflow', { min: 5 }],
  ]) {
    it(`have the validity flag ${code}`, async () => {
      const { host, wrapper, input } = await setUp(field('a', '', control), { answer: null });
      await type(input('a'), text);
      await host.validate();
      expect(plain(wrapper('a').issues)).to.deep.equal([[code, params]]);
    });
  }

  const REPLIES = {
    'our own servers': [
      { errors: { a: ['no'] }, codes: { a: { no: { code: 'too_short', params: { count: 3 } } } } },
      ['too_short', { count: 3 }],
    ],
    "Django's get_json_data": [{ a: [{ message: 'no', code: 'unique' }] }, ['unique', {}]],
    'Django, with no code': [{ a: [{ message: 'no', code: '' }] }, [undefined, {}]],
    FastAPI: [
      {
        detail: [
          { loc: ['body', 'a'], msg: 'no', type: 'string_too_short', input: 'x', ctx: { min_length: 3 } },
        ],
      },
      ['string_too_short', { min_length: 3 }],
    ],
    'JSON:API': [
      {
        errors: [
          { source: { pointer: '/data/attributes/a' }, detail: 'no', code: 'short', meta: { count: 3 } },
        ],
      },
      ['short', { count: 3 }],
    ],
    zod: [
      {
        issues: [{ path: ['a'], message: 'no', code: 'too_small', minimum: 3, inclusive: true, input: 'x' }],
      },
      ['too_small', { minimum: 3, inclusive: true }],
    ],
    'an entry under a key': [
      { errors: { a: { message: 'no', code: 7, params: { count: 3, value: 'x' } } } },
      ['7', { count: 3 }],
    ],
    'an entry in a list': [
      { errors: [{ field: 'a', message: 'no', code: 'taken', params: { by: 'you' } }] },
      ['taken', { by: 'you' }],
    ],
    'express-validator, which has none': [
      { errors: [{ type: 'field', path: 'a', msg: 'no', value: 'x', location: 'body' }] },
      [undefined, {}],
    ],
    'codes in a shape that is not ours': [{ errors: { a: ['no'] }, codes: { a: 5 } }, [undefined, {}]],
  };
  for (const [source, [json, expected]] of Object.entries(REPLIES)) {
    it(`are read from ${source}, in a check and by setErrors`, async () => {
      const { host, wrapper } = await setUp(field('a'), { answer: () => ({ status: 422, json }) });
      await host.validate();
      expect([wrapper('a').messages, plain(wrapper('a').issues)]).to.deep.equal([['no'], [expected]]);
      host.clear();
      host.setErrors(JSON.stringify(json));
      expect(plain(wrapper('a').issues)).to.deep.equal([expected]);
    });
  }

  it('tell warnings and successes from errors', async () => {
    const answer = () =>
      errors({}, { warnings: { a: ['hm'] }, success: { b: ['ok'] }, codes: { a: { hm: { code: 'typo' } } } });
    const { host, wrapper } = await setUp(field('a') + field('b', '', 'value="x"'), { answer });
    expect((await host.validate()).status).to.equal('valid');
    expect([...wrapper('a').issues, ...wrapper('b').issues]).to.deep.equal([
      { kind: 'warning', code: 'typo', message: 'hm', params: {} },
      { kind: 'success', code: undefined, message: 'ok', params: {} },
    ]);
  });
});
