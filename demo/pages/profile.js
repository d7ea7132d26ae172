import { createUpdateListener } from 'validated-form/server/node';
import { PROFILE_COLUMNS } from '../database.js';
import { delegate } from '../http.js';
import { escape, page } from '../layout.js';

/** The demo has no sessions: everyone is the first member. No other page mentions that name, as it can change. */
const SIGNED_IN = 1;

export function profileRoutes({ store, models: { user }, rateLimiter }) {
  const update = createUpdateListener({
    model: user,
    writable: PROFILE_COLUMNS,
    rateLimiter,
    load: (request) => store.user(Number(/\d+/.exec(request.url))),
    authorize: (_request, record) => record.id === SIGNED_IN,
    save({ id }, changes, previous) {
      const [[column, value]] = Object.entries(changes);
      return store.changeUser(id, column, value, previous[column]) ? store.user(id) : null;
    },
  });

  function show(ctx) {
    const record = store.user(SIGNED_IN);
    const item = (
      name,
      label,
      more = '',
    ) => `<dt>${label}</dt><dd><validated-editable endpoint="/users/${record.id}" name="${name}"
 label="${label}" rules="${escape(JSON.stringify(user.rulesFor(name)))}" ${more}>${escape(record[name])}</validated-editable></dd>`;
    page(ctx, {
      title: 'Your profile',
      lead: 'Click a value to change it. Try the username <code>grace</code>, or edit one value in two windows.',
      bundle: 'validated-form.full.min.js',
      body: `<dl class="card">${item('username', 'Username')}${item('nickname', 'Nickname', 'placeholder="Add a nickname"')}
${item('bio', 'About you', 'multiline placeholder="Say a few words"')}</dl>`,
    });
  }

  return [
    ['GET', '/profile', show],
    ['PATCH', /^\/users\/\d+$/, delegate(update)],
  ];
}
