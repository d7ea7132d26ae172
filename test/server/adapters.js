import { text as readText } from 'node:stream/consumers';
import { answerCheck, createUpdateHandler, createValidationHandler } from 'validated-form/server';
import { checkForm, createUpdateListener, createValidationListener } from 'validated-form/server/node';
import { listen } from '../support/browser.js';

const FORM = 'application/x-www-form-urlencoded';

function requestTo(url, body, { query = '', method = 'POST', type = FORM, headers, signal } = {}) {
  const all = {
    'x-requested-with': 'XMLHttpRequest',
    ...(type && !(body instanceof FormData) && { 'content-type': type }),
    ...headers,
  };
  return new Request(`${url}/check${query}`, {
    method,
    body,
    signal,
    duplex: 'half',
    headers: Object.entries(all).filter(([, value]) => value),
  });
}

async function readResponse(response) {
  const text = await response.text();
  return { status: response.status, headers: response.headers, text, json: text && JSON.parse(text) };
}

export function clientOf(url, send = fetch) {
  return Object.assign((body, options) => send(requestTo(url, body, options)).then(readResponse), { url });
}

/** For each adapter, a way to start each handler and get a function that calls it. */
export const ADAPTERS = {
  'Fetch API': {
    validation: async (_t, options) => clientOf('http://app.example', createValidationHandler(options)),
    update: async (_t, options) => clientOf('http://app.example', createUpdateHandler(options)),
    action: async (_t, model, options) =>
      clientOf(
        'http://app.example',
        async (request) =>
          (await answerCheck(request, model, options)) ?? Response.json({ saved: await request.text() }),
      ),
  },
  'node:http': {
    validation: async (t, options) => clientOf(await listen(t, createValidationListener(options))),
    update: async (t, options) => clientOf(await listen(t, createUpdateListener(options))),
    async action(t, model, options) {
      const check = checkForm(model, options);
      const save = async (request, response) =>
        response.end(JSON.stringify({ saved: await readText(request) }));
      return clientOf(
        await listen(t, (request, response) => check(request, response, () => save(request, response))),
      );
    },
  },
};

export const JSON_BODY = { type: 'application/json' };
