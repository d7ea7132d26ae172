// PORT=3000 node demo/backends/koa/app.js
import { bodyParser } from '@koa/bodyparser';
import Koa from 'koa';
import { createValidationListener } from 'validated-form/server/node';
import { bundle, page, signUp, user, users } from '../users.js';

const app = new Koa().use(bodyParser());

const check = createValidationListener({ models: [user] });
app.use((ctx, next) => {
  if (ctx.path !== '/check') return next();
  ctx.respond = false;
  return check(Object.assign(ctx.req, { body: ctx.request.body }), ctx.res);
});

app.use(async (ctx) => {
  if (ctx.path === '/') return Object.assign(ctx, { type: 'html', body: page });
  if (ctx.path.startsWith('/dist/')) return Object.assign(ctx, { type: 'js', body: bundle });
  if (ctx.method !== 'POST') return (ctx.body = users);
  const errors = await signUp(ctx.request.body);
  if (errors) return Object.assign(ctx, { status: 422, body: { errors } });
  ctx.status = 303;
  ctx.redirect('/users');
});
app.listen(process.env.PORT ?? 3000, '127.0.0.1');
