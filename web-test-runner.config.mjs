import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { launcherFor } from './test/support/launchers.js';
import { relay } from './test/support/relay.js';
import { tallyReporter } from './test/support/tally.js';
import { windowSizePlugin } from './test/support/window-size.js';

const endpoint = relay();

/** With `ENTRY`, such as `src/core.ts` or a bundle, the tests get that in place of the main entry. */
const { ENTRY } = process.env;
const otherEntry = {
  name: 'other-entry',
  serve: ({ path }) => (ENTRY && path === '/src/index.ts' ? `export * from '/${ENTRY}';` : undefined),
};

export default {
  files: 'test/*/*.browser.test.js',
  hostname: '127.0.0.1',
  nodeResolve: { exportConditions: ['production'] },
  // Real keys and focus need the one page that has the browser's attention.
  concurrency: 1,
  concurrentBrowsers: 1,
  browserStartTimeout: 90_000,
  testsFinishTimeout: 300_000,
  testFramework: { config: { timeout: 10_000 } },
  browsers: [await launcherFor(process.env.BROWSER_ENGINE ?? 'chromium')],
  reporters: [defaultReporter({ reportTestProgress: Boolean(process.stdout.isTTY) }), tallyReporter()],
  middleware: [endpoint.middleware],
  plugins: [
    otherEntry,
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    endpoint.plugin,
    windowSizePlugin,
  ],
};
