import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { startDevServer } from '@web/dev-server';
import { createValidationListener } from 'validated-form/server/node';
import { openStore } from './database.js';
import { delegate, router } from './http.js';
import { createLimiter } from './limiter.js';
import { defineModels } from './models.js';
import { checkoutRoutes } from './pages/checkout.js';
import { filmRoutes } from './pages/films.js';
import { homeRoutes } from './pages/home.js';
import { hookRoutes } from './pages/hooks.js';
import { playgroundRoutes } from './pages/playground.js';
import { profileRoutes } from './pages/profile.js';
import { recipeRoutes } from './pages/recipes.js';
import { signupRoutes } from './pages/signup.js';
import { stylingRoutes } from './pages/styling.js';

/** By the name of their file. */
const PAGES = {
  home: homeRoutes,
  signup: signupRoutes,
  films: filmRoutes,
  checkout: checkoutRoutes,
  styling: stylingRoutes,
  hooks: hookRoutes,
  recipes: recipeRoutes,
  profile: profileRoutes,
  playground: playgroundRoutes,
};

async function serveSource(ctx, name) {
  ctx.type = 'text/plain';
  ctx.body = await readFile(new URL(`${name}.js`, import.meta.url), 'utf8');
}

async function serveBundle(ctx, name) {
  ctx.type = name.endsWith('.css') ? 'text/css' : 'text/javascript';
  ctx.body = await readFile(fileURLToPath(import.meta.resolve(`validated-form/dist/${name}`)));
}

export async function startDemo({ port, database, redisUrl, checksPerMinute = 600 }) {
  const store = openStore(database);
  const models = defineModels(store);
  const { rateLimiter, close } = await createLimiter(redisUrl, checksPerMinute);
  const check = createValidationListener({ models: Object.values(models), rateLimiter });
  const app = { store, models, rateLimiter, check };

  const routes = [
    [
      'GET',
      /^\/(validated-form\.(?:min\.js|full\.min\.js|lazy\.js|html\.js|live\.js|debug\.js|css))$/,
      serveBundle,
    ],
    ['POST', '/validations', delegate(check)],
    [
      'GET',
      new RegExp(`^/source/(models|submission|pages/(?:${Object.keys(PAGES).join('|')}))\\.js$`),
      serveSource,
    ],
    ...Object.entries(PAGES).flatMap(([name, routesOf]) =>
      routesOf(app).map(([method, path, handle]) => [
        method,
        path,
        (ctx, ...groups) => {
          ctx.state.route = name;
          return handle(ctx, ...groups);
        },
      ]),
    ),
  ];
  const server = await startDevServer({
    config: {
      port,
      hostname: '127.0.0.1',
      rootDir: fileURLToPath(new URL('public', import.meta.url)),
      middleware: [router(routes)],
    },
    readCliArgs: false,
    readFileConfig: false,
    logStartMessage: false,
  });

  return {
    url: `http://127.0.0.1:${server.server.address().port}/`,
    store,
    async stop() {
      await server.stop();
      close();
      store.close();
    },
  };
}
