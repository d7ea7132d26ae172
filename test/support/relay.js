import { text } from 'node:stream/consumers';

/**
 * Lets a test in the browser play the server, over real HTTP. A request to `/endpoint/<id>` is held, handed to
 * the test through `/relay/<id>/next`, and answered with whatever the test posts to `/relay/<id>/reply`.
 */
export function relay() {
  const channels = new Map();

  function channelFor(id) {
    if (!channels.has(id)) channels.set(id, { unseen: [], held: [], wake() {}, closed: false });
    return channels.get(id);
  }

  async function hold(channel, ctx) {
    const body = await text(ctx.req).catch(() => '');
    ctx.respond = false;
    ctx.status = 200;
    if (channel.closed) return ctx.res.writeHead(503).end();
    channel.unseen.push({
      number: channel.held.push(ctx.res) - 1,
      method: ctx.method,
      url: ctx.url,
      headers: ctx.headers,
      body,
    });
    channel.wake();
  }

  const actions = {
    async next(channel) {
      if (!channel.unseen.length && !channel.closed) await new Promise((resolve) => (channel.wake = resolve));
      return channel.unseen.splice(0);
    },
    reply(channel, { number, status, headers, body, drop }) {
      const response = channel.held[number];
      if (response.headersSent) return;
      // Half a reply, because a browser quietly repeats a request that gets none.
      if (drop) response.writeHead(200, { 'content-length': 99 }).write('{', () => response.destroy());
      else response.writeHead(status, headers).end(body);
    },
    // A Precognition check outlives its test. Any other status would have it log an error during the next one.
    close(channel) {
      channel.closed = true;
      channel.wake();
      for (const response of channel.held) if (!response.headersSent) response.writeHead(503).end();
    },
  };

  return async (ctx, next) => {
    const [, kind, id, action] = ctx.path.split('/');
    if (kind === 'endpoint') return hold(channelFor(id), ctx);
    if (kind !== 'relay') return next();
    ctx.body = (await actions[action](channelFor(id), JSON.parse(await text(ctx.req)))) ?? {};
  };
}
