// One of the contenders on PORT. Each judges ten texts that must be 3 to 40 characters, and reports every error.
import { createServer } from 'node:http';

const NAMES = Array.from({ length: 10 }, (_, index) => `field${index}`);
const each = (rule) => Object.fromEntries(NAMES.map((name) => [name, rule]));
const port = Number(process.env.PORT);

const SERVERS = {
  'node:http echo'() {
    createServer((request, response) => {
      const chunks = [];
      request.on('data', (chunk) => chunks.push(chunk));
      request.on('end', () =>
        response
          .setHeader('content-type', 'application/json')
          .end(JSON.stringify(JSON.parse(Buffer.concat(chunks)))),
      );
    }).listen(port, '127.0.0.1');
  },

  async 'validated-form'() {
    const { defineModel } = await import('../../dist/server/index.js');
    const { createValidationListener } = await import('../../dist/server/node.js');
    const models = [defineModel('form', each({ presence: true, length: { minimum: 3, maximum: 40 } }))];
    createServer(createValidationListener({ models })).listen(port, '127.0.0.1');
  },

  async 'Fastify with Ajv'() {
    const app = (await import('fastify')).default({ ajv: { customOptions: { allErrors: true } } });
    const body = {
      type: 'object',
      required: NAMES,
      properties: each({ type: 'string', minLength: 3, maxLength: 40 }),
    };
    // Answering with the errors ourselves spares Fastify its slower error handler.
    app.post('/check', { schema: { body }, attachValidation: true }, ({ validationError }, reply) => {
      reply.send({
        errors: Object.fromEntries(
          (validationError?.validation ?? []).map(({ instancePath, message }) => [instancePath, [message]]),
        ),
      });
    });
    await app.listen({ port, host: '127.0.0.1' });
  },

  async 'Hono with zod'() {
    const [{ Hono }, { serve }, { z }] = await Promise.all([
      import('hono'),
      import('@hono/node-server'),
      import('zod'),
    ]);
    const schema = z.object(each(z.string().min(3).max(40)));
    const app = new Hono().post('/check', async (c) => {
      const { error } = schema.safeParse(await c.req.json());
      return c.json({ errors: error ? z.flattenError(error).fieldErrors : {} });
    });
    serve({ fetch: app.fetch, port, hostname: '127.0.0.1' });
  },
};

await SERVERS[process.argv[2]]();
