import { randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { readForm, seeOther } from '../http.js';
import { escape, fieldsOf, notice, page, table } from '../layout.js';
import { submissionField, submissionKey } from '../submission.js';

async function hash(password) {
  const salt = randomBytes(16).toString('hex');
  return `${salt}:${(await promisify(scrypt)(password, salt, 32)).toString('hex')}`;
}

export function signupRoutes({ store, models }) {
  const account = models.user.pick('username', 'email', 'password', 'terms');
  const validate = (form) => Promise.all([account.validate(form), models.address.validate(form)]);

  function show(ctx, results = []) {
    const user = fieldsOf(account, results[0]);
    const address = fieldsOf(models.address, results[1]);
    const newPassword = { type: 'password', attributes: { autocomplete: 'new-password' } };
    page(ctx, {
      title: 'Join the film club',
      lead: 'The usernames <code>ada</code> and <code>grace</code> are taken, and <code>admin</code> is reserved.',
      status: results.length ? 422 : 200,
      body: `<validated-form class="card" endpoint="/validations" model="user address">
<form action="/signup" method="post">${submissionField()}
${user('username', { attributes: { autocomplete: 'username', autocapitalize: 'none' } })}
${user('email', { attributes: { autocomplete: 'email', inputmode: 'email' } })}
<div class="pair">${user('password', newPassword)}${user('password_confirmation', { ...newPassword, label: 'Repeat password' })}</div>
<div class="pair">${address('city')}${address('postcode', { label: 'Postcode (optional)' })}</div>
${user('terms', { type: 'checkbox' })}
<div class="actions">
<button name="plan" value="free">Join for free</button>
<button name="plan" value="pro" class="quiet">Join as a patron</button>
</div>
</form>
</validated-form>`,
    });
  }

  async function create(ctx) {
    const form = await readForm(ctx);
    const [user, address] = await validate(form);
    const isValid = user.valid && address.valid;
    const plan = form.get('plan') === 'pro' ? 'pro' : 'free';
    const member = isValid && { ...user.values, plan, passwordHash: await hash(user.values.password) };
    // A repeat finds its own name taken, so it is looked for whatever the verdict.
    const id = store.once(await submissionKey(form), () => isValid && store.addUser(member, address.values));
    // Someone may have taken the name since it was validated. The model then finds that out for itself.
    if (!id) return show(ctx, isValid ? await validate(form) : [user, address]);
    seeOther(ctx, `/members?joined=${id}`);
  }

  function list(ctx) {
    const joined = store.user(Number(ctx.query.joined) || 0);
    const rows = store.users().map(({ username, plan, city }) => [username, plan, city].map(escape));
    page(ctx, {
      title: 'Members',
      lead: '<a href="/signup">Sign up another</a>',
      body:
        notice(joined && `Welcome, ${joined.username}.`) +
        table('Stored members', ['Username', 'Plan', 'City'], rows),
    });
  }

  return [
    ['GET', '/signup', (ctx) => show(ctx)],
    ['POST', '/signup', create],
    ['GET', '/members', list],
  ];
}
