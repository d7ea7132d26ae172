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
};

const results = {};
for (const [name, [declared, body]] of Object.entries(CASES)) {
  const handler = createValidationHandler({
    models: [defineModel('m', declared)],
    limits: { replyLength: 1e7 },
  });
  const headers = {
    'x-requested-with': 'test',
    ...(typeof body === 'string' && { 'content-type': 'application/json' }),
  };
  const response = await handler(new Request('http://127.0.0.1/', { method: 'POST', headers, body }));
  results[name] = /limits\.\w+/.exec(await response.text())?.[0] ?? response.status;
}
console.log(JSON.stringify(results));
