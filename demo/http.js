const MAX_BODY = 1024 * 1024;

/** Koa middleware for `[method, path or pattern, handler]` routes. A pattern's groups go to the handler. */
export function router(routes) {
  return async (ctx, next) => {
    const method = ctx.method === 'HEAD' ? 'GET' : ctx.method;
    for (const [wanted, path, handle] of routes) {
      const match =
        wanted === method && (typeof path === 'string' ? path === ctx.path && [path] : path.exec(ctx.path));
      if (!match) continue;
      // The dev server would otherwise keep a copy of each page.
      ctx.set('cache-control', 'no-store');
      return handle(ctx, ...match.slice(1));
    }
    return next();
  };
}

/** Hands a request to a `node:http` listener. */
export function delegate(listener) {
  return (ctx) => {
    ctx.respond = false;
    return listener(ctx.req, ctx.res);
  };
}

/** The entries of a real submit. */
export async function readForm(ctx) {
  // The demo has no sessions, so this stands in for a CSRF token.
  if (ctx.get('sec-fetch-site') === 'cross-site') ctx.throw(403, 'Submit from the demo’s own pages.');
  const chunks = [];
  let size = 0;
  for await (const chunk of ctx.req) {
    size += chunk.length;
    if (size > MAX_BODY) ctx.throw(413, 'The form is larger than 1 MiB.');
    chunks.push(chunk);
  }
  const body = new Response(Buffer.concat(chunks), { headers: { 'content-type': ctx.get('content-type') } });
  return body.formData().catch(() => ctx.throw(415, 'Send the form as urlencoded or multipart.'));
}

export function seeOther(ctx, path) {
  ctx.status = 303;
  ctx.redirect(path);
}
