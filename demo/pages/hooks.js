import { readForm } from '../http.js';
import { escape, notice, page, problems } from '../layout.js';

const TEMPLATE = `<template id="messages">
  <p slot="error:taken" class="with-icon">That name is taken. Is it yours? <a href="/profile">Sign in</a></p>
  <p slot="error:too_short" class="with-icon">Use at least <span data-param="count"></span> characters</p>
  <ul slot="error" class="with-icon" data-message></ul>
</template>`;

const FORMS = {
  template: ['A template, icons and a spinner', 'template="messages"'],
  before: ['Above the control, on leaving it', 'placement="before" show-errors="blur"'],
  bubble: ['A bubble', ''],
};

export function hookRoutes({ models: { member } }) {
  function form(look, result) {
    const [title, attributes] = FORMS[look];
    const field = (name, label) => `<div class="question"><label for="${look}_${name}">${label}</label>
<input id="${look}_${name}" name="member[${name}]" value="${escape(result?.values[name])}" autocomplete="off">
${problems(result?.errors[`member[${name}]`])}</div>`;
    return `<section class="card hook-${look}" aria-labelledby="${look}"><h2 id="${look}">${title}</h2>
<validated-form auto endpoint="/validations" model="member" rendered-errors=".problem" ${attributes}>
<form action="/hooks?form=${look}" method="post">${field('username', 'Username')}${field('email', 'Email')}
<div class="actions"><button>Try it</button></div></form></validated-form></section>`;
  }

  function show(ctx, result) {
    const forms = Object.keys(FORMS).map((look) => form(look, look === ctx.query.form ? result : undefined));
    page(ctx, {
      title: 'Design hooks',
      lead: `Try <code>ada</code>, <code>x</code> and <code>ada@gmial.com</code>. There is no script here, only a template and
<a href="/hooks.css">hooks.css</a>. See it <a href="/hooks?dir=rtl">from right to left</a>.`,
      status: result?.valid === false ? 422 : 200,
      wide: true,
      body: `<link rel="stylesheet" href="/hooks.css">${TEMPLATE}${notice(result?.valid && 'That would do. This page saves nothing.')}
<div class="columns" dir="${ctx.query.dir === 'rtl' ? 'rtl' : 'ltr'}">${forms.join('')}</div>`,
    });
  }

  return [
    ['GET', '/hooks', (ctx) => show(ctx)],
    ['POST', '/hooks', async (ctx) => show(ctx, await member.validate(await readForm(ctx)))],
  ];
}
