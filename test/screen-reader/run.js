// Runs the screen-reader tests on a virtual desktop of their own.
// They need Debian's orca at-spi2-core dbus-x11 xdotool openbox xvfb xauth firefox-esr chromium.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const home = mkdtempSync(join(tmpdir(), 'orca-'));
const env = {
  ...process.env,
  HOME: home,
  XDG_RUNTIME_DIR: home,
  XDG_DATA_HOME: home,
  XDG_CONFIG_HOME: home,
  SPEECH_LOG: join(home, 'speech.log'),
  GNOME_ACCESSIBILITY: '1',
  ACCESSIBILITY_ENABLED: '1',
  GSETTINGS_BACKEND: 'memory',
  LANG: 'C.UTF-8',
};
const tests = [
  process.execPath,
  '--test',
  '--test-reporter=spec',
  ...process.argv.slice(2),
  'test/screen-reader/orca.test.js',
];
const { status } = spawnSync('xvfb-run', ['-a', 'dbus-run-session', '--', ...tests], {
  env,
  stdio: ['ignore', 'inherit', 'ignore'],
});
rmSync(home, { recursive: true, force: true, maxRetries: 5 });
process.exit(status ?? 1);
