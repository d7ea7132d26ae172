import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const ELSEWHERE = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Puppeteer's options for `CHROME_PATH`, an installed Chrome, or else the Chromium that npm installed. */
export async function chromiumOptions() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.CHROME_PATH ?? [...onPath, ...ELSEWHERE].find((path) => existsSync(path));
  const args = [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
    '--disable-gpu',
  ];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  if (installed) return { executablePath: installed, headless: true, args };

  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath(), headless: 'shell', args };
}

/** Puppeteer's options for tests that look at no request. To report each one costs more than to make it. */
export const UNWATCHED_NETWORK = { networkEnabled: false, issuesEnabled: false };

export async function launchChromium(more = {}) {
  const { launch } = await import('puppeteer-core');
  const options = await chromiumOptions();
  return launch({ ...options, ...more, args: [...options.args, ...(more.args ?? [])] });
}
