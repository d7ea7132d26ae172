// PORT=3000 node demo/backends/one-route/fastify.js
import Fastify from 'fastify';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { checkForm, isCheck } from 'validated-form/server/node';
import { bundle, page } from './page.js';
import { user, users } from './user.js';

const app = Fastify();
// @fastify/formbody does this too.
app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, async (_, text) =>
  Object.fromEntries(new URLSearchParams(text)),
);

const limiter = new RateLimiterMemory({ points: 10, duration: 60 });
const limit = async (request, reply) => {
  if (!isCheck(request)) await limiter.consume(request.ip).catch(() => reply.code(429).send());
};
const schema = { body: { type: 'object', properties: { username: { type: 'string', minLength: 3 } } } };

app.post('/', { onRequest: [limit, checkForm(user)], schema }, async (request, reply) => {
  const result = await user.validate(request.body);
  if (!result.valid) return reply.code(422).type('text/html').send(page(result));
  users.push(result.values.username);
  return reply.redirect('/', 303);
});

app.get('/', (_request, reply) => reply.type('text/html').send(page()));
app.get('/validated-form.min.js', (_request, reply) => reply.type('text/javascript').send(bundle));
await app.listen({ port: process.env.PORT ?? 3000, host: '127.0.0.1' });
