// PORT=3000 node demo/backends/one-route/hono.js
import { serve } from '@hono/node-server';
import { getConnInfo } from '@hono/node-server/conninfo';
import { Hono } from 'hono';
import { csrf } from 'hono/csrf';
import { cloneRawRequest } from 'hono/request';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { answerCheck, isCheck } from 'validated-form/server';
import { bundle, page } from './page.js';
import { user, users } from './user.js';

const app = new Hono().use(csrf());

const limiter = new RateLimiterMemory({ points: 10, duration: 60 });
const limit = async (c, next) => {
  if (isCheck(c.req.raw)) return next();
  return limiter.consume(getConnInfo(c).remote.address).then(next, () => c.body(null, 429));
};
const refuseBots = async (c, next) => ((await c.req.parseBody()).homepage ? c.body(null, 403) : next());

app.post('/', limit, refuseBots, async (c) => {
  if (isCheck(c.req.raw)) {
    const reply = await answerCheck(await cloneRawRequest(c.req), user);
    return c.newResponse(reply.body, reply);
  }

  const result = await user.validate(await c.req.parseBody({ all: true }));
  if (!result.valid) return c.html(page(result), 422);
  users.push(result.values.username);
  return c.redirect('/', 303);
});

app.get('/', (c) => c.html(page()));
app.get('/validated-form.min.js', (c) => c.body(bundle, 200, { 'content-type': 'text/javascript' }));
serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000), hostname: '127.0.0.1' });
