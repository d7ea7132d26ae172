import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Type as OlderType } from '@sinclair/typebox';
import { boolean, integer, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { createInsertSchema, createUpdateSchema } from 'drizzle-zod';
import { Schema } from 'effect';
import { Type } from 'typebox';
import { defineModel } from '../../dist/server/index.js';

test('Effect gets dates, big integers and files from a form', async () => {
  const fields = { on: Schema.Date, count: Schema.BigInt, scan: Schema.File, age: Schema.Number };
  const model = defineModel('m', Schema.toStandardSchemaV1(Schema.Struct(fields)));
  const form = new FormData();
  for (const [name, value] of new URLSearchParams('on=2030-01-02&count=12&age=3')) form.append(name, value);
  form.append('scan', new File(['x'], 'a.txt'));
  const { errors, values } = await model.validate(form);
  assert.deepEqual(errors, {});
  assert.deepEqual(
    [values.on, values.count, values.age, values.scan.name],
    [new Date('2030-01-02'), 12n, 3, 'a.txt'],
  );
});

test('a schema that cannot be used is told why', () => {
  for (const box of [Type, OlderType])
    assert.throws(
      () => defineModel('m', box.Object({ a: box.String() })),
      /TypeBox schemas are not supported/,
    );
  assert.throws(() => defineModel('m', Schema.Struct({ a: Schema.String })), /toStandardSchemaV1/);
});

test("drizzle-zod's update can clear a column, and leaves the unsent ones alone", async () => {
  const users = pgTable('users', {
    name: text().notNull(),
    bio: text(),
    age: integer(),
    admin: boolean().notNull().default(false),
    seen: timestamp(),
  });
  const update = await defineModel('m', createUpdateSchema(users)).validate(
    new URLSearchParams('bio=&age='),
    { sentOnly: true },
  );
  assert.deepEqual([update.errors, update.values], [{}, { bio: null, age: null }]);

  const data = { name: 'Ada', bio: null, age: 36, seen: new Date(0) };
  const insert = createInsertSchema(users);
  assert.deepEqual((await defineModel('m', insert).validate(data)).values, insert.parse(data));
});
