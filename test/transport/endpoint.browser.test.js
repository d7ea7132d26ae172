import { expect, fixture } from '@open-wc/testing';
import {
  addMeta,
  afterTest,
  errors,
  field,
  fill,
  logged,
  manual,
  quietSpell,
  record,
  recordSubmits,
  serve,
  setUp,
  setUpWaiting,
  sleep,
  until,
} from '../support/harness.js';

const hidden = (name, value) => `<input type="hidden" name="${name}" value="${value}">`;

async function sent(content, attributes) {
  const { host, server } = await setUp(content, { attributes, answer: () => errors({}) });
  await host.validate();
  await server.close();
  return server.requests[0];
}

describe('the request', () => {
  it('is what a native submit would send, less the button and _method', async () => {
    const { method, query, headers, body } = await sent(
      `${hidden('_method', 'patch')}${field('movie[title]', '', 'value="Alien"')}<button name="go">Go</button>`,
      'model="movie" lang="de"',
    );
    expect([method, query.get('model'), body]).to.deep.equal(['POST', 'movie', 'movie%5Btitle%5D=Alien']);
    expect(headers).to.include({
      accept: 'application/json',
      'x-requested-with': 'XMLHttpRequest',
      'content-type': 'application/x-www-form-urlencoded',
      'content-language': 'de',
    });
  });

  it('expands names to nested JSON', async () => {
    const content = [
      field('a[b]', '', 'value="1"'),
      hidden('a[rows][7][x]', 'p'),
      hidden('a[rows][1700000000123][x]', 'q'),
      hidden('tags[]', 't'),
      hidden('ok', '0'),
      '<input type="checkbox" name="ok" value="1" checked><input type="checkbox" name="pick" value="x" checked><input type="checkbox" name="pick" value="y">',
      hidden('__proto__[x]', '1'),
    ];
    const { method, body } = await sent(content.join(''), 'encoding="json" method="patch"');
    expect([method, body]).to.deep.equal([
      'PATCH',
      '{"a":{"b":"1","rows":[{"x":"p"},{"x":"q"}]},"tags":["t"],"ok":"1","pick":["x"],"__proto__":{"x":"1"}}',
    ]);
  });

  it('keeps captchas, secrets, excluded and local fields out, and ignores errors about them', async () => {
    const names = ['g-recaptcha-response', 'card', 'code', 'old', 'mine', 'own'];
    const content =
      hidden(names[0], 't') +
      field('card', '', 'autocomplete="billing cc-number"') +
      field('code', '', 'autocomplete="one-time-code"') +
      field('old', '', 'autocomplete="current-password"') +
      field('mine') +
      field('own', 'local') +
      field('name');
    const { host, input, server, reaches } = await setUp(content, {
      attributes: 'exclude="mine"',
      answer: () => errors(Object.fromEntries(names.map((name) => [name, ['is blank']]))),
    });
    for (const name of ['card', 'code', 'old', 'own']) fill(input(name), 'x');
    await reaches('own', 'valid');
    expect(server.requests).to.deep.equal([]);
    expect((await host.validate()).status).to.equal('valid');
    host.include = 'old';
    expect((await host.validate()).fields).to.have.key('old');
    expect(server.requests.map(({ body }) => body)).to.deep.equal(['name=', 'old=x&name=']);
  });

  it('puts no password or token into a URL', async () => {
    const { url } = await sent(
      hidden('authenticity_token', 't') +
        field('pw', '', 'type="password" value="s"') +
        field('name', '', 'value="a b"'),
      'method="get" include="pw" model="user"',
    );
    expect(url.split('?')[1]).to.equal('model=user&name=a+b');
  });

  it("sends each framework's token as its header, read afresh", async () => {
    for (const [name, header] of [
      ['_token', 'x-csrf-token'],
      ['_csrf_token', 'x-csrf-token'],
      ['_csrf', 'x-csrf-token'],
      ['csrfmiddlewaretoken', 'x-csrftoken'],
      ['__RequestVerificationToken', 'requestverificationtoken'],
    ]) {
      expect((await sent(hidden(name, 'T') + field('a'), 'encoding="json"')).headers[header], name).to.equal(
        'T',
      );
    }
    const meta = addMeta('csrf-token', 'first');
    document.cookie = 'XSRF-TOKEN=a%3D';
    afterTest(() => (document.cookie = 'XSRF-TOKEN=; max-age=0'));
    const { host, server } = await setUp(hidden('authenticity_token', 'bound') + field('a'));
    await host.validate();
    meta.content = 'second';
    await host.validate();
    expect(
      server.requests.map(({ headers }) => [headers['x-csrf-token'], headers['x-xsrf-token']]),
    ).to.deep.equal([
      ['first', 'a='],
      ['second', 'a='],
    ]);
  });

  it("sends Spring's masked token, and never its raw cookie beside it", async () => {
    document.cookie = 'XSRF-TOKEN=raw';
    afterTest(() => (document.cookie = 'XSRF-TOKEN=; max-age=0'));
    const content = hidden('_csrf', 'masked') + field('a');
    const inBody = await sent(content);
    const asJson = await sent(content, 'encoding="json"');
    addMeta('_csrf', 'masked');
    addMeta('_csrf_header', 'X-XSRF-TOKEN');
    const byMeta = await sent(field('a'));
    expect([inBody, asJson, byMeta].map(({ headers }) => headers['x-xsrf-token'])).to.deep.equal([
      undefined,
      'masked',
      'masked',
    ]);
    expect(inBody.params.get('_csrf')).to.equal('masked');
  });

  for (const how of ['the attribute', 'a listener']) {
    it(`sends no token to another origin named by ${how}`, async () => {
      addMeta('csrf-token', 'page');
      const cors = {
        'access-control-allow-origin': origin,
        'access-control-allow-headers': '*',
        'content-type': 'application/json',
      };
      const { host, server } = await setUp(hidden('authenticity_token', 'form') + field('a'), {
        answer: () => ({ headers: cors, json: {} }),
      });
      const elsewhere = `http://localhost:${location.port}${server.url}`;
      if (how === 'a listener')
        host.addEventListener('validated-request', (event) => (event.url = elsewhere));
      else host.endpoint = elsewhere;
      expect((await host.validate()).status).to.equal('valid');
      expect([server.requests.at(-1).body, server.requests.at(-1).headers['x-csrf-token']]).to.deep.equal([
        'a=',
        undefined,
      ]);
    });
  }

  it("follows `credentials`, and Spring's own header name", async () => {
    document.cookie = 'mine=1';
    afterTest(() => (document.cookie = 'mine=; max-age=0'));
    addMeta('_csrf', 'T');
    addMeta('_csrf_header', 'X-Own-Token');
    const [usual, without] = [
      await sent(field('a')),
      await sent(field('a'), 'credentials="omit" method="put"'),
    ];
    expect([
      usual.headers.cookie,
      usual.headers['x-own-token'],
      without.headers.cookie,
      without.method,
    ]).to.deep.equal(['mine=1', 'T', undefined, 'PUT']);
  });

  it('can be changed or cancelled by a listener', async () => {
    const { host, server } = await setUp(field('a'));
    host.addEventListener(
      'validated-request',
      (event) => {
        event.headers.set('x-extra', '1');
        event.body.append('b', '2');
      },
      { once: true },
    );
    await host.validate();
    expect([server.requests[0].body, server.requests[0].headers['x-extra']]).to.deep.equal(['a=&b=2', '1']);
    host.addEventListener('validated-request', (event) => event.preventDefault());
    expect([(await host.validate()).status, server.requests.length]).to.deep.equal(['unavailable', 1]);
  });
});

describe('an outage', () => {
  const outages = {
    hangs: [manual, /no answer in 200 ms/],
    fails: [() => ({ status: 500, json: { errors: { a: ['no'] } } }), /500/],
    'drops the line': [() => ({ drop: true }), /reached|no answer/],
    'answers with a sign-in page': [
      () => ({ headers: { 'content-type': 'text/html' }, body: '<p>Sign in' }),
      /page/,
    ],
    redirects: [() => ({ status: 302, headers: { location: '/package.json' } }), /redirect/],
    'refuses with a 400 of ours': [
      () => ({ status: 400, json: { type: 'urn:validated-form:refusal', detail: 'Bad JSON.' } }),
      /Bad JSON/,
    ],
  };
  for (const [what, [answer, reason]] of Object.entries(outages)) {
    it(`is unavailable, and the submit goes, when the endpoint ${what}`, async () => {
      const { host, form, submits, wrapper } = await setUpWaiting(field('a'), {
        answer,
        attributes: what === 'hangs' ? 'request-timeout="200"' : '',
      });
      const events = record(host, 'validated-unavailable');
      form.requestSubmit();
      await until(() => submits.length);
      expect([host.state, wrapper('a').state, wrapper('a').messages, events.length]).to.deep.equal([
        'unavailable',
        'unavailable',
        [],
        1,
      ]);
      expect(events[0].reason).to.match(reason);
      expect(logged.splice(0)).to.have.length(what.includes('sign-in page') ? 1 : 0);
    });
  }

  it('blocks with a visible message if asked to', async () => {
    const { form, server, submits, texts } = await setUp(field('a'), {
      answer: () => ({ status: 503 }),
      attributes: 'when-unavailable="block"',
    });
    form.requestSubmit();
    await until(() => texts('unavailable').length);
    expect([
      texts('unavailable')[0].startsWith("The form couldn't be checked"),
      submits.length,
    ]).to.deep.equal([true, 0]);
    server.answer = () => errors({});
    form.requestSubmit();
    await until(() => submits.length);
    expect(texts('unavailable')).to.deep.equal([]);
  });

  it('backs off as Retry-After says, while the real submit still goes', async () => {
    const { host, form, server, submits } = await setUp(field('a'), {
      answer: () => ({ status: 429, headers: { 'retry-after': '1' } }),
    });
    await host.validate();
    form.requestSubmit();
    await until(() => submits.length);
    expect(server.requests).to.have.length(1);
    await sleep(1050);
    await host.validate();
    expect(server.requests).to.have.length(2);
  });

  it('stops checking an endpoint that answers 201', async () => {
    const { host, server } = await setUp(field('a'), { answer: () => ({ status: 201, json: { id: 1 } }) });
    expect([
      (await host.validate()).status,
      (await host.validate()).status,
      server.requests.length,
    ]).to.deep.equal(['valid', 'unavailable', 1]);
    expect(logged.splice(0).join()).to.match(/^error: [^,]*201/);
  });

  it("stops at the first redirect from the action's own path, however fast the person types", async () => {
    const server = serve(manual);
    const host = await fixture(
      `<validated-form endpoint="${server.url}?validate=1" debounce="0"><form action="${server.url}" method="post">${field('a')}</form></validated-form>`,
    );
    for (const value of ['c', 'ca', 'car']) {
      fill(host.querySelector('input'), value);
      await sleep(30);
    }
    await (await server.request(0)).reply({ status: 303, headers: { location: '/package.json' } });
    await until(() => host.state === 'unavailable');
    expect([(await host.validate()).status, server.requests.length]).to.deep.equal(['unavailable', 1]);
    expect(logged.splice(0).join()).to.match(/^error: [^,]*redirect/);
  });

  it("goes on checking at the action's own path while that answers", async () => {
    const server = serve();
    const host = await fixture(
      `<validated-form endpoint="${server.url}?validate=1"><form action="${server.url}" method="post">${field('a', '', 'value="taken"')}</form></validated-form>`,
    );
    for (const _ of [1, 2]) expect((await host.validate()).status).to.equal('invalid');
  });

  const page = { 'content-type': 'text/html' };
  const mistakes = {
    404: [{ status: 404 }, /404.*route/],
    405: [{ status: 405, headers: page, body: '<h1>No' }, /405.*POST/],
    HTML: [{ headers: page, body: '<h1>Home' }, /JSON/],
    "Django's 403": [{ status: 403, headers: page, body: '<h1>Forbidden' }, /CSRF/],
    "Laravel's 419": [{ status: 419, json: { message: 'CSRF token mismatch.' } }, /CSRF/],
    "Rails's 422": [{ status: 422, headers: page, body: '<h1>InvalidAuthenticityToken' }, /CSRF/],
    'a refused token among its errors': [errors({ csrf_token: ['The CSRF token is missing.'] }), /CSRF/],
  };
  for (const [what, [reply, remedy]] of Object.entries(mistakes)) {
    it(`warns once, with the remedy, of an endpoint that answers ${what}`, async () => {
      const { host } = await setUp(field('a'), { answer: () => reply });
      for (const _ of [1, 2]) expect((await host.validate()).status).to.equal('unavailable');
      const [warning, ...more] = logged.splice(0);
      expect(warning).to.match(/^warn/).and.match(remedy);
      expect(more).to.deep.equal([]);
    });
  }

  it("refuses the form's own action as an endpoint", async () => {
    const server = serve();
    const host = await fixture(
      `<validated-form endpoint="${server.url}"><form action="${server.url}#x" method="post">${field('a')}</form></validated-form>`,
    );
    expect([(await host.validate()).status, server.requests.length]).to.deep.equal(['unavailable', 0]);
    expect(logged.splice(0)).to.have.length(1);
  });
});

describe('Precognition', () => {
  async function precognitive(answer) {
    const server = serve(answer);
    const host = await fixture(
      `<validated-form protocol="precognition" debounce="0"><form action="${server.url}" method="post">${hidden('_method', 'put')}${field('a')}</form></validated-form>`,
    );
    return { host, server };
  }

  it("uses the form's own action and _method", async () => {
    const { host, server } = await precognitive(() => ({
      status: 422,
      headers: { precognition: 'true' },
      json: { message: 'No.', errors: { a: ['No.'] } },
    }));
    expect((await host.validate()).fields).to.deep.equal({ a: ['No.'] });
    const [{ url, body, headers }] = server.requests;
    expect([url, body, headers.precognition]).to.deep.equal([server.url, '_method=put&a=', 'true']);
  });

  it("posts to the page's own address where React has put a script in the action", async () => {
    const host = await fixture(
      `<validated-form protocol="precognition"><form action="javascript:throw 1">${field('a')}</form></validated-form>`,
    );
    const requests = [];
    host.addEventListener('validated-request', (event) => {
      requests.push([event.url, String(event.body)]);
      event.preventDefault();
    });
    await host.validate();
    expect(requests).to.deep.equal([[location.href, 'a=']]);
  });

  for (const [attribute, method] of [
    ['hx-post', 'POST'],
    ['data-hx-put', 'PUT'],
    ['action="/elsewhere" method="get" hx-patch', 'PATCH'],
    ['hx-method="post" hx-action', 'POST'],
    ['method="put" action', 'PUT'],
    ['action', 'GET'],
  ]) {
    it(`goes by ${method} to the address in ${attribute}`, async () => {
      const server = serve(() => ({ status: 204, headers: { precognition: 'true' } }));
      const host = await fixture(
        `<validated-form protocol="precognition"><form ${attribute}="${server.url}">${field('a')}</form></validated-form>`,
      );
      expect((await host.validate()).status).to.equal('valid');
      expect(server.requests.map((each) => [each.method, each.params.has('a')])).to.deep.equal([
        [method, true],
      ]);
    });
  }

  it("sends nothing for a form that doesn't say how it is sent", async () => {
    const host = await fixture(
      `<validated-form protocol="precognition"><form>${field('a')}</form></validated-form>`,
    );
    const requests = record(host, 'validated-request');
    expect([(await host.validate()).status, requests]).to.deep.equal(['unavailable', []]);
    expect(logged.splice(0).join()).to.match(/^error: .*action and method/);
  });

  it('stops for good at a reply without the header, even one that is no longer wanted', async () => {
    const { host, server } = await precognitive(manual);
    fill(host.querySelector('[name=a]'), 'x');
    const request = await server.request(0);
    host.clear();
    await request.reply({ status: 204 });
    await until(() => logged.length);
    expect((await host.validate()).status).to.equal('unavailable');
    await quietSpell();
    expect([server.requests.length, logged.splice(0).length]).to.deep.equal([1, 1]);
  });

  const marked = () => ({ status: 204, headers: { precognition: 'true' } });
  const doubts = {
    'a reply that is cut off': { drop: true },
    'no reply': undefined,
    'a redirect': { status: 302, headers: { location: '/posts/1' } },
    ...Object.fromEntries([500, 502, 503, 504].map((status) => [`an unmarked ${status}`, { status }])),
  };
  for (const [what, reply] of Object.entries(doubts)) {
    for (const earlier of [0, 1]) {
      it(`stops at ${what}, after ${earlier} marked replies`, async () => {
        const { host, server } = await precognitive(marked);
        if (earlier) await host.validate();
        [server.answer, host.requestTimeout] = [() => reply, reply ? 5000 : 300];
        for (const _ of [1, 2]) expect((await host.validate()).status).to.equal('unavailable');
        expect(server.requests).to.have.length(earlier + 1);
        expect(logged.splice(0).join()).to.match(/^error: .*has stopped checking/);
      });
    }
  }

  for (const reply of [{ status: 429 }, { status: 500, headers: { precognition: 'true' } }]) {
    it(`goes on after ${JSON.stringify(reply)}`, async () => {
      const { host, server } = await precognitive(() => reply);
      expect((await host.validate()).status).to.equal('unavailable');
      server.answer = marked;
      expect((await host.validate()).status).to.equal('valid');
    });
  }

  it('locks nobody out under when-unavailable="block" once checks have stopped', async () => {
    const { host } = await precognitive(() => ({ status: 503 }));
    const form = host.querySelector('form');
    const [submits, refusals] = [recordSubmits(form), record(host, 'validated-refused')];
    host.whenUnavailable = 'block';
    form.requestSubmit();
    await until(() => refusals.length);
    form.requestSubmit();
    await until(() => submits.length);
    expect(logged.splice(0)).to.have.length(1);
  });
});

describe('readReply', () => {
  it('gets a reply that is not JSON as text', async () => {
    const { host } = await setUp(field('a'), {
      answer: () => ({ status: 422, headers: { 'content-type': 'text/xml' }, body: '<a>bad</a>' }),
    });
    host.readReply = (text) => ({ errors: { a: [text.slice(3, -4)] } });
    expect((await host.validate()).fields).to.deep.equal({ a: ['bad'] });
  });
  it('reads a shape of its own, or leaves it to the built-in reader, or fails the check', async () => {
    const { host } = await setUp(field('a'), { answer: () => ({ json: { oops: 'a=bad' } }) });
    host.readReply = ({ oops }) => ({ errors: Object.fromEntries([oops.split('=')]) });
    expect((await host.validate()).fields).to.deep.equal({ a: ['bad'] });
    host.readReply = () => undefined;
    expect((await host.validate()).status).to.equal('valid');
    host.readReply = ({ missing }) => missing.errors;
    expect((await host.validate()).status).to.equal('unavailable');
  });
});
