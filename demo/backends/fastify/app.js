// PORT=3000 node demo/backends/fastify/app.js
import Fastify from 'fastify';
import { createValidationListener } from 'validated-form/server/node';
import { bundle, page, signUp, user, users } from '../users.js';

const app = Fastify();
app.addContentTypeParser(
  'application/x-www-form-urlencoded',
  { parseAs: 'string' },
  async (_, text) => new URLSearchParams(text),
);

const check = createValidationListener({ models: [user] });
app.register(async (scope) => {
  // In this scope Fastify leaves the body unread.
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', (_request, _payload, done) => done(null));
  scope.post('/check', check);
});

app.post('/users', async (request, reply) => {
  const errors = await signUp(request.body);
  return errors ? reply.code(422).send({ errors }) : reply.redirect('/users', 303);
});

app.get('/users', async () => users);
app.get('/', (_request, reply) => reply.type('text/html').send(page));
app.get('/dist/validated-form.min.js', (_request, reply) => reply.type('text/javascript').send(bundle));
await app.listen({ port: process.env.PORT ?? 3000, host: '127.0.0.1' });
