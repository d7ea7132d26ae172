import { text } from 'node:stream/consumers';

/**
 * Lets a test in the browser play the server, over real HTTP. The middleware holds a request to `/endpoint/<id>`.
 * Through the plugin's command, the test gets it with the action `next`, and answers it with `reply`.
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
    reply(channel, { number, status, headers, body, drop, endless, times }) {
      const response = channel.held[number];
      if (response.headersSent) return;
      // Half a reply, because a browser quietly repeats a request that gets none.
      if (drop) response.writeHead(200, { 'content-length': 99 }).write('{', () => response.destroy());
      else if (endless) response.writeHead(status, headers).write(body);
      else response.writeHead(status, headers).end(times ? body.repeat(times) : body);
    },
    close(channel) {
      channel.closed = true;
      channel.wake();
      for (const response of channel.held) if (!response.headersSent) response.writeHead(503).end();
    },
  };

  return {
    middleware(ctx, next) {
      const [, folder, id] = ctx.path.split('/');
      return folder === 'endpoint' ? hold(channelFor(id), ctx) : next();
    },
    plugin: {
      name: 'relay',
      async executeCommand({ command, payload }) {
        if (command !== 'relay') return undefined;
        const { id, action, details } = payload;
        // The test runner takes an empty result for an unknown command.
        return (await actions[action](channelFor(id), details)) ?? true;
      },
    },
  };
}
