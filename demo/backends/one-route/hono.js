// PORT=3000 node demo/backends/one-route/hono.js
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { csrf } from 'hono/csrf';
import { answerCheck } from 'validated-form/server';
import { bundle, page } from './page.js';
import { user, users } from './user.js';

const app = new Hono().use(csrf());

app.post('/', async (c) => {
  const reply = await answerCheck(c.req.raw, user);
  if (reply) return c.newResponse(reply.body, reply);

  const result = await user.validate(await c.req.formData());
  if (!result.valid) return c.html(page(result), 422);
  users.push(result.values.username);
  return c.redirect('/', 303);
});

app.get('/', (c) => c.html(page()));
app.get('/validated-form.min.js', (c) => c.body(bundle, 200, { 'content-type': 'text/javascript' }));
serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000), hostname: '127.0.0.1' });
