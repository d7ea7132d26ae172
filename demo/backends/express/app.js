// PORT=3000 node demo/backends/express/app.js
import { fileURLToPath } from 'node:url';
import express from 'express';
import { defineModel } from 'validated-form/server';
import { createValidationListener } from 'validated-form/server/node';

const users = [{ username: 'ada', age: 36 }];
const user = defineModel('user', {
  username: {
    length: { minimum: 3 },
    uniqueness: {
      taken: (name) => users.some(({ username }) => username === name),
      message: 'That name is taken.',
    },
  },
  age: { numericality: { only_integer: true, greater_than_or_equal_to: 13 } },
});

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const app = express().use(express.urlencoded({ extended: true }));

app.post('/check', createValidationListener({ models: [user] }));

app.post('/users', async (request, response) => {
  const { valid, errors, values } = await user.validate(request.body ?? {});
  if (!valid) return response.status(422).json({ errors });
  users.push({ ...values, age: Number(values.age) });
  response.redirect(303, '/users');
});

app.get('/users', (_request, response) => response.json(users));
app.get('/', (_request, response) => response.sendFile('form.html', { root: path('..') }));
app.use('/dist', express.static(path('../../../dist')));
app.listen(process.env.PORT ?? 3000, '127.0.0.1');
