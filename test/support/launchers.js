import { chromeLauncher, puppeteerCore } from '@web/test-runner-chrome';
import { chromiumOptions, UNWATCHED_NETWORK } from './chromium.js';
import { WebKitLauncher } from './webkit-launcher.js';

function firefox() {
  const extraPrefsFirefox = {
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
  };
  const executablePath = process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr';
  return chromeLauncher({
    puppeteer: puppeteerCore,
    launchOptions: { browser: 'firefox', executablePath, extraPrefsFirefox },
  });
}

const LAUNCHERS = {
  chromium: async () =>
    chromeLauncher({ launchOptions: { ...(await chromiumOptions()), ...UNWATCHED_NETWORK } }),
  firefox,
  webkit: () => new WebKitLauncher(),
};

export async function launcherFor(engine) {
  if (!LAUNCHERS[engine])
    throw new Error(`BROWSER_ENGINE must be one of ${Object.keys(LAUNCHERS).join(', ')}`);
  return Object.assign(await LAUNCHERS[engine](), { name: engine });
}
