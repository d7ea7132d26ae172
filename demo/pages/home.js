import { readForm } from '../http.js';
import { code, escape, notice, page } from '../layout.js';

const PAGES = [
  ['/recipes/auto', 'One tag', 'An ordinary form, unchanged, with live errors.'],
  ['/signup', 'Sign up', 'Two models in one form, a taken username and a password confirmation.'],
  ['/films/new', 'Add a film', 'A date in three parts, rows that come and go, and two buttons.'],
  ['/films/1/edit', 'Edit a film', 'The film’s own title isn’t “taken”.'],
  ['/checkout', 'Checkout', 'A live total, and a country that changes the states.'],
  ['/profile', 'Click to edit', 'One attribute at a time, with conflicts caught.'],
  ['/styling', 'Styling', 'The default look, parts alone, and slots replaced.'],
  ['/hooks', 'Design hooks', 'A link for one error, a suggestion, icons, a spinner and a bubble.'],
  ['/recipes/html', 'No JSON route', 'The errors come from the form as the server renders it.'],
  ['/recipes/summary', 'Error summary', 'Every error as a link, after a refused submit.'],
  ['/recipes/wizard', 'Wizard', 'Next waits for the verdict on its own step.'],
  ['/recipes/warnings', 'Warnings', 'Advice from the server that never blocks.'],
  ['/recipes/blur', 'On leaving a field', 'Quiet until the person moves on.'],
  ['/recipes/fetch', 'Submit by fetch', 'The page posts for itself and hands over the errors.'],
  ['/playground', 'Playground', 'Each request and reply, with latency and failure at your command.'],
];

/** With the result of a submit, the fields have what was typed, and the server's errors. */
function form({ values = {}, errors = {} } = {}) {
  const attribute = (name, text) => (text ? ` ${name}="${escape(text)}"` : '');
  const error = (name) => attribute('error', errors[`member[${name}]`]?.join('\n'));
  const value = (name) => attribute('value', values[name]);
  return `<validated-form endpoint="/validations" model="member">
  <form action="/" method="post">
    <validated-input${error('username')}>
      <label for="username">Username</label>
      <input id="username" name="member[username]"${value('username')}>
      <span slot="error:taken">
        That name is taken. <a href="/profile">Sign in</a>
      </span>
    </validated-input>
    <validated-input${error('email')}>
      <label for="email">Email</label>
      <input id="email" name="member[email]"${value('email')}>
    </validated-input>
    <button>Try it</button>
  </form>
</validated-form>`;
}

export function homeRoutes({ models: { member } }) {
  const cards = PAGES.map(
    ([path, title, text]) => `<li><a href="${path}"><strong>${title}</strong><span>${text}</span></a></li>`,
  );
  const show = (ctx, result) =>
    page(ctx, {
      title: 'Write each rule once',
      lead: 'The server’s own verdicts appear as you type. Try <code>ada</code> and <code>ada@gmial.com</code>.',
      status: result?.valid === false ? 422 : 200,
      wide: true,
      body: `${notice(result?.valid && 'That would do. This page saves nothing.')}
<div class="columns"><div class="card">${form(result)}</div>${code(form())}</div>
<h2 class="more">More examples</h2><ul class="cards">${cards.join('')}</ul>`,
    });
  return [
    ['GET', '/', (ctx) => show(ctx)],
    ['POST', '/', async (ctx) => show(ctx, await member.validate(await readForm(ctx)))],
  ];
}
