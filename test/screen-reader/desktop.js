import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromiumOptions } from '../support/chromium.js';

const {
  SPEECH_LOG,
  XDG_DATA_HOME,
  CHROME_PATH = '/usr/bin/chromium',
  FIREFOX_PATH = '/usr/bin/firefox-esr',
} = process.env;
const speech = () => readFileSync(SPEECH_LOG, 'utf8');

/** Gives what Orca says from the start of an action until it has been quiet for a while. */
export async function heard(action, { quiet = 1800, until = '' } = {}) {
  const from = speech().length;
  await action();
  let said = '';
  for (let since = Date.now(), deadline = since + 20_000; Date.now() < deadline; await sleep(100)) {
    const now = speech().slice(from);
    if (now !== said) [said, since] = [now, Date.now()];
    if (said.includes(until) && Date.now() - since > quiet) return said;
  }
  throw new Error(`Orca never said "${until}". It said: ${said}`);
}

// The keys go through the X server, because Orca listens there.
export const press = (...keys) => execFileSync('xdotool', ['key', '--delay', '400', ...keys]);

export function type(text, delay = 100) {
  execFileSync('xdotool', ['type', '--delay', `${delay}`, text.trimEnd()]);
  // Typed, a line break is the key Linefeed, which Firefox ignores.
  if (text.endsWith('\n')) press('Return');
}

/** Starts a window manager and Orca, and gives a function that ends them. */
export async function startOrca() {
  mkdirSync(join(XDG_DATA_HOME, 'orca'));
  cpSync(new URL('speech_log.py', import.meta.url), join(XDG_DATA_HOME, 'orca/orca-customizations.py'));
  writeFileSync(SPEECH_LOG, '');
  const start = (command, ...args) => spawn(command, args, { stdio: 'ignore' });
  const children = [start('openbox'), start('/usr/libexec/at-spi-bus-launcher', '--launch-immediately')];
  await sleep(1000);
  await heard(() => children.push(start('orca')), { until: 'reader on', quiet: 0 });
  // Orca may hang on a polite signal, while the launcher needs one to end its own bus.
  return () => children.forEach((child) => child.kill(child.spawnfile === 'orca' ? 'SIGKILL' : 'SIGTERM'));
}

const FIREFOX_OFF = [
  'browser.aboutwelcome.enabled',
  'browser.preonboarding.enabled',
  'browser.shell.checkDefaultBrowser',
  'browser.search.suggest.enabled',
  'datareporting.policy.dataSubmissionEnabled',
  'network.captive-portal-service.enabled',
  'network.connectivity-service.enabled',
];
const FIREFOX_ON = ['network.dns.disabled', 'termsofuse.bypassNotification'];

/** The command for each browser. They run as a person's would: Firefox tells Orca nothing under automation. */
const COMMANDS = {
  Firefox(profile) {
    const lines = [...FIREFOX_OFF, ...FIREFOX_ON].map(
      (name) => `user_pref("${name}", ${FIREFOX_ON.includes(name)});`,
    );
    writeFileSync(join(profile, 'user.js'), lines.join('\n'));
    return [FIREFOX_PATH, '--no-remote', '--profile', profile];
  },
  async Chromium(profile) {
    const offline = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
    const own = [
      '--force-renderer-accessibility',
      '--password-store=basic',
      `--user-data-dir=${profile}`,
      offline,
    ];
    return [CHROME_PATH, ...(await chromiumOptions()).args, ...own];
  },
};

export const BROWSERS = Object.keys(COMMANDS);

/** Starts a browser, and gives a function that ends it. */
export async function startBrowser(name) {
  const profile = join(XDG_DATA_HOME, name);
  mkdirSync(profile);
  const [command, ...args] = await COMMANDS[name](profile);
  const browser = spawn(command, [...args, 'about:blank'], { stdio: 'ignore' });
  const stop = () => browser.kill() && once(browser, 'exit');
  try {
    await heard(() => {}, { until: ' ', quiet: 3000 });
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}

/** Goes to a page by the address bar. */
export async function goTo(url) {
  await heard(() => press('ctrl+l'), { quiet: 500 });
  await heard(() => type(`${url}/`, 30), { quiet: 500 });
  press('Return');
}
