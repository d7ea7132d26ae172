// PORT=3000 node demo/backends/express/app.js
import express from 'express';
import { createValidationListener } from 'validated-form/server/node';
import { bundle, page, signUp, user, users } from '../users.js';

const app = express().use(express.urlencoded({ extended: true }));

app.post('/check', createValidationListener({ models: [user] }));

app.post('/users', async (request, response) => {
  const errors = await signUp(request.body);
  if (errors) response.status(422).json({ errors });
  else response.redirect(303, '/users');
});

app.get('/users', (_request, response) => response.json(users));
app.get('/', (_request, response) => response.send(page));
app.get('/dist/validated-form.min.js', (_request, response) => response.type('js').send(bundle));
app.listen(process.env.PORT ?? 3000, '127.0.0.1');
