// PORT=3000 node demo/backends/hono/app.js, from the top of the repository
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { csrf } from 'hono/csrf';
import { createValidationHandler, defineModel } from 'validated-form/server';
import { z } from 'zod';

const users = [{ username: 'ada', age: 36 }];
const isFree = async (name) => !users.some(({ username }) => username === name);
const user = defineModel(
  'user',
  z.object({ username: z.string().min(3).refine(isFree, 'That name is taken.'), age: z.int().min(13) }),
);

const check = createValidationHandler({ models: [user] });
const app = new Hono().use(csrf());

app.post('/check', (c) => check(c.req.raw));

app.post('/users', async (c) => {
  const { valid, errors, values } = await user.validate(await c.req.formData());
  if (!valid) return c.json({ errors }, 422);
  users.push(values);
  return c.redirect('/users', 303);
});

app.get('/users', (c) => c.json(users));
app.get('/', serveStatic({ path: 'demo/backends/form.html' }));
app.get('/dist/*', serveStatic({ root: '.' }));
serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000), hostname: '127.0.0.1' });
