// Checks at a form's own action: checkForm for Node, and answerCheck for the Fetch API.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { answerCheck, defineModel } from 'validated-form/server';
import { ADAPTERS } from './adapters.js';

const car = defineModel('car', { model: { presence: true }, price: { inclusion: ['5 €'] } });
const CHECK = { headers: { precognition: 'true' } };

for (const [adapter, { action, validation }] of Object.entries(ADAPTERS)) {
  test(`${adapter}: answers a check, and passes any other request on with its body unread`, async (t) => {
    const call = await action(t, car);
    const { status, headers, json } = await call('model=&price=5+€', { ...CHECK, query: '?model=ford' });
    assert.deepEqual(
      [status, headers.get('precognition'), json.errors],
      [422, 'true', { model: ["can't be blank"] }],
    );
    for (const other of [{}, { headers: { precognition: 'false' } }])
      assert.deepEqual((await call('model=', other)).json, { saved: 'model=' });
  });

  test(`${adapter}: a GET check may have a field named model`, async (t) => {
    const call = await action(t, car);
    const { json } = await call(undefined, { ...CHECK, method: 'GET', query: '?model=T&price=5+€' });
    assert.deepEqual(json.errors, {});
  });

  test(`${adapter}: marks every refusal of a check, and none reaches the action`, async (t) => {
    const authorize = (request) => {
      if (request.url.includes('crash')) throw new Error('The database is down');
      return !request.url.includes('stranger');
    };
    const call = await action(t, car, { authorize, limits: { bodyBytes: 20 }, onError: () => {} });
    for (const [expected, body, options] of [
      [403, 'a=b', { query: '?stranger' }],
      [500, 'a=b', { query: '?crash' }],
      [413, 'a'.repeat(21)],
      [415, 'a=b', { type: 'text/plain' }],
      [405, 'a=b', { method: 'DELETE' }],
      [403, 'a=b', { headers: { precognition: 'TRUE', origin: 'https://other.example' } }],
    ]) {
      const { status, headers, json } = await call(body, { ...CHECK, ...options });
      assert.deepEqual([status, headers.get('precognition'), json.saved], [expected, 'true', undefined]);
    }
  });

  test(`${adapter}: lets a listed origin ask, and read the mark`, async (t) => {
    const origin = 'https://other.example';
    const call = await action(t, car, { origins: [origin] });
    const asking = { origin, 'access-control-request-headers': 'precognition,x-requested-with' };
    assert.equal((await call(undefined, { method: 'OPTIONS', headers: asking })).status, 204);
    const { headers } = await call('a=b', { headers: { precognition: 'true', origin } });
    assert.match(headers.get('access-control-expose-headers'), /precognition/);
  });

  test(`${adapter}: an endpoint of its own marks its reply to such a check, and no other`, async (t) => {
    const call = await validation(t, { models: [car] });
    assert.equal((await call('a=b', CHECK)).headers.get('precognition'), 'true');
    assert.equal((await call('a=b')).headers.get('precognition'), null);
  });

  test(`${adapter}: reads the euro sign of windows-1252`, async (t) => {
    const call = await validation(t, { models: [car] });
    const type = 'application/x-www-form-urlencoded; charset=windows-1252';
    assert.deepEqual((await call('model=T&price=5+%80', { type })).json.errors, {});
  });
}

test('answerCheck gives nothing for a real submit', async () => {
  const request = new Request('http://app.example/cars', { method: 'POST', body: 'a=b' });
  assert.deepEqual([await answerCheck(request, car), request.bodyUsed], [undefined, false]);
});
