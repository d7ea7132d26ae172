// Run with a capped heap. Prints the status of a check with many rows, for each kind of model.
import * as v from 'valibot';
import { createValidationHandler, defineModel } from 'validated-form/server';
import { z } from 'zod';

const fields = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, make()]));
const zodRows = (count, make) => z.object({ rows: z.array(z.object(fields(count, make))) });
const json = (count, row) => JSON.stringify({ rows: Array(count).fill(row) });
const form = (count) =>
  new URLSearchParams(Array.from({ length: count }, (_, index) => [`rows[${index}][f0]`, '1']));

const list = (count, value) => new URLSearchParams(Array(count).fill(['c[]', value]));
const deep = (count) =>
  new URLSearchParams(Array.from({ length: count }, (_, index) => [`a${index}${'.b'.repeat(15)}`, '1']));
const numbers = { rows: { rows: fields(20, () => ({ numericality: true })) } };
const choices = v.object({ c: v.array(v.picklist(Object.keys(fields(250, () => {})))) });
const kinds = Object.keys(fields(250, () => {})).map((kind) =>
  v.object({ f0: v.literal(`kind-of-${kind}`) }),
);

const CASES = {
  zod: [zodRows(20, z.string), json(9990, {})],
  'zod, with boxes': [zodRows(20, z.boolean), json(9990, {})],
  'zod, as a form': [zodRows(20, z.string), form(9990)],
  'zod, in a record': [z.object({ rows: z.record(z.string(), z.object(fields(20, z.string))) }), form(9990)],
  valibot: [v.object({ rows: v.array(v.object(fields(20, v.string))) }), json(9990, {})],
  rules: [{ rows: { rows: fields(20, () => ({ presence: true })) } }, json(9990, { f0: 'x' })],
  'just within the limit': [zodRows(20, z.string), json(999, {})],
  'optional fields': [zodRows(60, () => z.string().optional()), form(9990)],
  'unticked boxes': [zodRows(20, z.boolean), form(2000)],
  numbers: [numbers, form(9990)],
  'optional rules': [{ rows: { rows: fields(40, () => ({})) } }, form(9990)],
  'wrong choices': [choices, list(9990, 'x')],
  'wrong tags': [v.object({ rows: v.array(v.variant('f0', kinds)) }), form(9990)],
  'texts for objects': [v.object({ c: v.array(v.union(kinds)) }), list(9990, 'x')],
  'objects for choices': [v.object({ rows: choices.entries.c }), form(9990)],
  'empty lists': [zodRows(40, () => z.array(z.string()).min(1)), form(9990)],
  'boxes to be ticked': [zodRows(40, () => z.literal(true)), form(9990)],
  'deep names, three at once': [{ name: {} }, deep(9999), 3],
  'numbers within the budget': [numbers, form(2100), 3],
  'right choices': [choices, list(9990, 'f7')],
  'wrong choices within the budget': [choices, list(2000, 'x'), 3],
  'deep names within the budget': [{ name: {} }, deep(2800), 3],
};

const results = {};
for (const [name, [declared, body, atOnce = 1]] of Object.entries(CASES)) {
  const handler = createValidationHandler({
    models: [defineModel('m', declared)],
    limits: { replyLength: 1e7 },
    authorize: async () => true,
  });
  const headers = {
    'x-requested-with': 'test',
    ...(typeof body === 'string' && { 'content-type': 'application/json' }),
  };
  const check = () => handler(new Request('http://127.0.0.1/', { method: 'POST', headers, body }));
  const [response] = await Promise.all(Array.from({ length: atOnce }, check));
  results[name] = /limits\.\w+/.exec(await response.text())?.[0] ?? response.status;
}
console.log(JSON.stringify(results));
